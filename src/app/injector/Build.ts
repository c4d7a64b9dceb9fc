import type { IServiceProvider } from 'angular';
import once from 'lodash-es/once';
import type { Callable } from '../../core/objects';
import { moxError, nearMiss, suggest } from '../../core/errors';
import type { Injector, Provide } from '../../core/types';
import type { DeferredStart } from '../libraries/routers';
import { knownNames, type KnownNames } from '../modules/moduleIndex';
import type { QueuedModule } from '../modules/queues';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import { injectorName, withoutDirectiveSuffix } from '../injectorNames';

const SINGULAR: Record<keyof KnownNames, string> = {
  services: 'service',
  directives: 'directive',
  filters: 'filter',
  controllers: 'controller',
};

/** Makes what the injector gets in place of a service. */
export type Builder = (buildReal: () => unknown) => unknown;

/** An injector while it is being built, as the verbs see it. */
export class Build {
  /** This is set when the first run block starts. */
  injector!: Injector;
  /** What to make in place of a service, by name. */
  readonly builders = new Map<string, Builder>();
  /** Builds each service that has no entry in `builders`. */
  fallback?: (name: string, buildReal: () => unknown) => unknown;
  /** This is set under isolation, so that a directive's definition can be read without building the directive. */
  sandbox?: SandboxInjector;
  /** The names that the spec's own config functions and objects have provided. */
  readonly providedBySpec = new Set<string>();
  readonly decoratorsOfSpec = new Map<string, unknown[]>();
  /** Under isolation, these build AngularJS's own services without the app's decorators. */
  readonly originals = new Map<string, () => unknown>();
  /** This is set under `subject`, which delays the router's start. */
  router?: DeferredStart;
  readonly $provide: Provide;

  constructor(
    readonly providers: Injector,
    readonly modules: QueuedModule[],
  ) {
    this.$provide = providers.get<Provide>('$provide');
  }

  provide(name: string, buildReal: () => unknown): unknown {
    const buildOwn = (): unknown => this.buildReal(name, buildReal);
    const builder = this.builders.get(name);
    if (builder) return builder(buildOwn);
    return this.fallback ? this.fallback(name, buildOwn) : buildOwn();
  }

  /** Calls a service's provider as the injector would, but doesn't keep the result. */
  buildByProvider(name: string): unknown {
    const provider =
      this.router?.ownProviders.get(name) ??
      this.providers.get<IServiceProvider>(`${name}Provider`);
    return this.buildReal(name, () => this.injector.invoke(provider.$get as Callable, provider));
  }

  private buildReal(name: string, build: () => unknown): unknown {
    return this.router ? this.router.build(this.injector, name, build) : build();
  }

  /** Remembers how to build a service without the app's changes. Call it before the app's modules are loaded. */
  keepOriginal(name: string): void {
    if (!this.isService(name)) return;
    const provider = this.providers.get<IServiceProvider>(`${name}Provider`);
    const get = provider.$get as Callable;
    // The original is built once, so that the app's decorators can be applied to it a second time.
    const build = once((): unknown => this.injector.invoke(get, provider));
    provider.$get = [() => build()];
    this.originals.set(name, build);
  }

  isService(name: string): boolean {
    return this.providers.has(`${name}Provider`);
  }

  isConstant(name: string): boolean {
    return this.providers.has(name) && !this.isService(name);
  }

  /** The name of the directive that `name` stands for, which may end in `Directive`. */
  findDirective(name: string): string | undefined {
    return [name, withoutDirectiveSuffix(name)].find((bare) =>
      this.isService(injectorName('directive', bare)),
    );
  }

  unknownName(call: string, kind: keyof KnownNames, name: string, hint?: string): Error {
    const choices = suggest(name, knownNames(this.modules)[kind], `Loaded ${kind}`);
    return moxError(call, `no loaded module has a ${SINGULAR[kind]} "${name}".${choices}`, hint);
  }

  /** Throws if a name is almost that of a loaded unit. Such a typo would silently leave the real unit unmocked. */
  refuseTypo(call: string, kind: keyof KnownNames, name: string): void {
    const names = knownNames(this.modules)[kind];
    if (!names.includes(name) && nearMiss(name, names)) throw this.unknownName(call, kind, name);
  }
}
