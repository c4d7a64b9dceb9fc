import type * as ng from 'angular';
import type { AnyFunction } from './objects';

declare global {
  /**
   * A project's services by name. Extend it once to type `mox.inject`, `mox.get` and
   * `setupResults`.
   *
   * @example
   * interface MoxServices { CartService: CartService }
   */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface MoxServices {}

  /** The type declarations for Jasmine, Jest and the other test runners each add their spy type to this interface. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface MoxRunnerSpies<F extends AnyFunction> {}
}

type UnknownFunction = (...args: unknown[]) => unknown;

type Runners = keyof MoxRunnerSpies<UnknownFunction>;

/**
 * The test runner whose spy type is used. Jasmine's spy type is always declared, so Jasmine is chosen only if
 * the project has loaded the types for no other runner.
 */
type RunnerInUse = [Exclude<Runners, 'jasmine'>] extends [never]
  ? Runners
  : Exclude<Runners, 'jasmine'>;

/** The test runner's own spy, with the signature of `F`. */
export type Spy<F extends AnyFunction = UnknownFunction> = [Runners] extends [never]
  ? F
  : MoxRunnerSpies<F>[RunnerInUse];

/** A service that `MoxServices` doesn't declare: any member can be read or called. */
export interface Untyped {
  (...args: unknown[]): unknown;
  new (...args: unknown[]): Untyped;
  [member: string]: Untyped;
}

/** The mock of a service that `MoxServices` doesn't declare: any member is a spy. */
export type UntypedMock = Spy & UntypedMembers;
interface UntypedMembers {
  new (...args: unknown[]): UntypedMock;
  [member: string]: UntypedMock;
}

/**
 * Merges up to five overloads of a function into one signature. Plain inference would see only the last
 * overload.
 */
export type Merged<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
}
  ? (...args: A1 | A2 | A3 | A4 | A5) => R1 | R2 | R3 | R4 | R5
  : never;

/** `T` with a spy for each method. */
export type Mocked<T> = (T extends AnyFunction ? Spy<Merged<T>> : unknown) &
  (T extends new (...args: infer A) => infer I ? new (...args: A) => Mocked<I> : unknown) & {
    -readonly [K in keyof T]: T[K] extends AnyFunction ? Mocked<T[K]> : T[K];
  };

/** The types of the AngularJS services that specs use most. */
export interface AngularServices {
  $compile: ng.ICompileService;
  $controller: ng.IControllerService;
  $document: ng.IDocumentService;
  $filter: ng.IFilterService;
  $http: ng.IHttpService;
  $httpBackend: ng.IHttpBackendService;
  $injector: ng.auto.IInjectorService;
  $interpolate: ng.IInterpolateService;
  $interval: ng.IIntervalService;
  $location: ng.ILocationService;
  $log: ng.ILogService;
  $q: ng.IQService;
  $rootScope: ng.IRootScopeService;
  $templateCache: ng.ITemplateCacheService;
  $timeout: ng.ITimeoutService;
  $window: ng.IWindowService;
}

export type Injector = ng.auto.IInjectorService;
export type Provide = ng.auto.IProvideService;
export type Element = ng.IAugmentedJQuery;
