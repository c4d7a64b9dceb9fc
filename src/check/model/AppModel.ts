import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { ScriptSearch } from '../ScriptSearch';
import { AppCode } from './AppCode';
import { readStartUp } from './readStartUp';
import { readViews } from './readViews';
import { readWrites, type WritesModel } from './readWrites';
import type { CodeModel } from './CodeModel';
import { UnitNames } from './UnitNames';

/**
 * Everything that the rules know about an app: its code, routes and templates, and the names on
 * each scope.
 */
export type AppModel = WritesModel;

function readCode(sandbox: SandboxInjector, roots: string[]): CodeModel {
  const code = new AppCode(sandbox, roots);
  return { sandbox, roots, code, names: new UnitNames(code), search: new ScriptSearch() };
}

/** Builds the model in stages, each of which adds to the result of the one before. */
export const readApp = (sandbox: SandboxInjector, roots: string[]): AppModel =>
  readWrites(readViews(readStartUp(readCode(sandbox, roots))));
