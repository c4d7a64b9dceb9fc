import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import type { ScriptSearch } from '../ScriptSearch';
import type { AppCode } from './AppCode';
import type { UnitNames } from './UnitNames';

/** The first stage of `AppModel`: the functions that the app registers with AngularJS. */
export interface CodeModel {
  sandbox: SandboxInjector;
  /** The modules that are checked. */
  roots: string[];
  code: AppCode;
  names: UnitNames;
  search: ScriptSearch;
}
