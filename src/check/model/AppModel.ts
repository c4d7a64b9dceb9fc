import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { ScriptSearch } from '../ScriptSearch';
import { AppCode } from './AppCode';
import { readStartUp } from './readStartUp';
import { readViews } from './readViews';
import { readWrites, type WritesModel } from './readWrites';
import type { CodeModel } from './CodeModel';
import { UnitNames } from './UnitNames';

/** One model of an app for all rules: its code, its routes, its templates, and what each scope holds. */
export type AppModel = WritesModel;

function readCode(sandbox: SandboxInjector, roots: string[]): CodeModel {
  const code = new AppCode(sandbox, roots);
  return { sandbox, roots, code, names: new UnitNames(code), search: new ScriptSearch() };
}

/** Each stage takes the last one's result, and adds to it. */
export const readApp = (sandbox: SandboxInjector, roots: string[]): AppModel =>
  readWrites(readViews(readStartUp(readCode(sandbox, roots))));
