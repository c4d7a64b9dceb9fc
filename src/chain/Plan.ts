import type { Bag } from '../core/objects';

/** What the verbs of a chain have asked for. `run()` carries it out in one fixed order. */
export class Plan {
  /** Each `module()` call's modules, under the marker that holds its place among plain ones. */
  readonly modules = new Map<unknown, unknown[]>();
  readonly services = new Map<string, unknown[]>();
  readonly constants = new Map<string, unknown>();
  readonly directives = new Map<string, Bag>();
  readonly disabledDirectives = new Set<string>();
  readonly controllers = new Set<string>();
  readonly templates = new Map<string, string>();
  readonly results: (() => unknown)[] = [];
  readonly filters = new Map<string, unknown>();
  readonly subjects = new Set<string>();
  readonly kept = new Set<string>();
  readonly skippedModules = new Set<string>();
  skipsAllRunBlocks = false;
  mocksRouting = false;
  backend?: (() => unknown)[];
  fixture?: string;
  seed?: number;
}
