import { addStep, run } from './chain';
import type { Names, Step } from './Step';
import type { CheckedResults } from '../mocks/results';
import { backend } from './verbs/backend';
import { disableDirectives } from './verbs/disableDirectives';
import { fixture } from './verbs/fixture';
import { isolate, keep } from './verbs/isolate';
import { mockConstants, type ConstantsToMock } from './verbs/mockConstants';
import { mockControllers } from './verbs/mockControllers';
import { mockDirectives, type DirectiveToMock } from './verbs/mockDirectives';
import { mockFilters, type FilterToMock } from './verbs/mockFilters';
import { mockRouting } from './verbs/mockRouting';
import { mockServices, type ServiceToMock } from './verbs/mockServices';
import { mockTemplates, type TemplateToMock } from './verbs/mockTemplates';
import { module, type ModuleSource } from './verbs/module';
import { seed } from './verbs/seed';
import { setupResults } from './verbs/setupResults';
import { skipRunBlocks } from './verbs/skipRunBlocks';

/**
 * The methods of the chain, called verbs. Their order doesn't matter, and each can be repeated.
 *
 * @example
 * mox.module('shop').mockServices('CartService').run();
 */
export interface Verbs<Self> {
  /** Loads modules. Takes what `angular.mock.module` takes. */
  module(...modules: ModuleSource[]): Self;
  /**
   * Keeps the named services, directives or other parts real, and mocks the rest of the app. It also applies
   * `skipRunBlocks` and `mockRouting`.
   *
   * @example
   * mox.module('shop').isolate('cartSummary').run();
   */
  isolate(...subjects: Names): Self;
  /**
   * Keeps these services, directives or modules real under `isolate` and `subject`. Their dependencies are
   * still mocked. To keep a whole third-party library real, name its module. Under `subject`, naming one of
   * the library's services is enough.
   */
  keep(...names: Names): Self;
  /**
   * Skips the run blocks of these modules, or of all the app's modules if none is named. Any templates that
   * the skipped blocks put into `$templateCache` remain available.
   */
  skipRunBlocks(...modules: Names): Self;
  /** Stops ngRoute and ui-router from navigating, and from requesting templates. */
  mockRouting(): Self;
  /** Makes each filter a spy that returns its input, or the result given. */
  mockFilters(...filters: (FilterToMock | readonly FilterToMock[])[]): Self;
  /**
   * Mocks these services by replacing each method with a spy. If `moxConfig` has a factory for a service,
   * that factory makes the mock instead.
   */
  mockServices(...services: ServiceToMock[]): Self;
  /** Replaces constants. Config blocks get the replacements too. */
  mockConstants(...constants: ConstantsToMock): Self;
  mockConstant: this['mockConstants'];
  /** Keeps the bindings of these directives and components, and drops their behaviour. */
  mockDirectives(...directives: (DirectiveToMock | readonly DirectiveToMock[])[]): Self;
  /** Removes these directives, so that they match no element. */
  disableDirectives(...names: Names): Self;
  /** Replaces these controllers with empty ones. */
  mockControllers(...names: Names): Self;
  /** Puts mock templates into `$templateCache`. Also works after `run()`. */
  mockTemplates(...templates: (TemplateToMock | readonly TemplateToMock[])[]): Self;
  mockTemplate: this['mockTemplates'];
  /**
   * Sets what the mocks return. If a result is a function, it becomes the spy's implementation. Also works
   * after `run()`.
   *
   * @example
   * mox.setupResults(() => ({ CartService: { total: 12, load: promise([]) } }));
   */
  setupResults<Results extends object & CheckedResults<Results>>(getResults: () => Results): Self;
  /**
   * Starts the mock backend, `Facade`, before the app's run blocks. Use `define` to add routes: it is called
   * after the backend definitions that all specs share. The spec fails if an expected request is never made.
   */
  backend(define?: () => unknown): Self;
  /**
   * Loads the `zelda` module, and activates this fixture before the app's run blocks. A fixture is a named
   * scenario that overrides parts of a real service.
   */
  fixture(name: string): Self;
  /** Seeds everything that is random: data, errors and delays. */
  seed(seed: number): Self;
  run: typeof run;
}

const PARSERS: Record<Exclude<keyof Verbs<unknown>, 'run'>, (...args: never) => Step> = {
  module,
  mockServices,
  mockConstants,
  mockConstant: mockConstants,
  mockDirectives,
  disableDirectives,
  mockControllers,
  mockTemplates,
  mockTemplate: mockTemplates,
  setupResults,
  isolate,
  keep,
  skipRunBlocks,
  mockRouting,
  mockFilters,
  backend,
  fixture,
  seed,
};

/** Creates the verbs as functions that work without `this`. Each returns `self()`, so that calls can be chained. */
export function createVerbs<Self>(self: () => Self): Verbs<Self> {
  const verbs = Object.entries(PARSERS).map(([name, parse]) => [
    name,
    (...args: never): Self => {
      addStep(`mox.${name}`, () => Reflect.apply(parse, undefined, args) as Step);
      return self();
    },
  ]);
  return { ...Object.fromEntries(verbs), run } as Verbs<Self>;
}
