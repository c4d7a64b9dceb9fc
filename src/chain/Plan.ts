import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import type { QueuedModule } from '../app/modules/queues';
import type { Bag } from '../core/objects';
import type { Isolation } from '../isolation/Isolation';
import type { Policy } from '../isolation/policy';

/** The hooks that `mox.subject` runs while the injector is being built. */
export interface UnitPlan {
  name: string;
  /** Looks the subject up. This is called before the injector is made. */
  find(sandbox: SandboxInjector): void;
  /**
   * Returns the services that must stay real, the subject's controller functions, and the names of the
   * subject's locals.
   */
  parts(build: Build): { injectables: string[]; functions: unknown[]; locals: string[] };
  /**
   * Sets up the subject's locals, `$rootScope` values and route parameters. This is called after the mocks
   * are chosen, and before their results are set.
   */
  addMocks(build: Build, isolation: Isolation): void;
}

/** The hooks that `mox.visit` runs while the injector is being built. */
export interface VisitPlan {
  /** This is called before the injector is made. */
  prepare(graph: QueuedModule[]): { isStrictDi: boolean };
  /** This is called before the app's run blocks. */
  start(build: Build): void;
}

/**
 * The settings collected from a chain such as `mox.module(…).mockServices(…)`. `run()` applies the settings
 * in a fixed order, regardless of their order in the chain.
 */
export class Plan {
  /**
   * The modules that the chain loads. For a `mox.module()` call, the key is a marker: an empty config block
   * that holds the modules' position in angular-mocks' load order. For `mox.fixture()`, which loads `zelda`,
   * the key is the string `'mox.fixture'`.
   */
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
  /** This is set if the chain has `isolate` or `subject`. */
  policy?: Policy;
  /** This is set if the chain ends with `mox.subject`. */
  unit?: UnitPlan;
  visit?: VisitPlan;
  templateRoot?: string;
  skipsAllRunBlocks = false;
  mocksRouting = false;
  backend?: (() => unknown)[];
  fixture?: string;
  seed?: number;
}
