import type { IServiceProvider } from 'angular';
import type { Callable } from '../../core/objects';
import { moxError, nearMiss, suggest } from '../../core/errors';
import type { Injector, Provide } from '../../core/types';
import type { DeferredStart } from '../libraries/routers';
import { knownNames, type KnownNames } from '../modules/moduleIndex';
import type { QueuedModule } from '../modules/queues';
import { injectorName, withoutDirectiveSuffix } from '../injectorNames';

const SINGULAR: Record<keyof KnownNames, string> = {
  services: 'service',
  directives: 'directive',
  filters: 'filter',
  controllers: 'controller',
};

/** Makes the value that the injector gets for a service. It may call `buildReal` to get the real service. */
export type Builder = (buildReal: () => unknown) => unknown;

/**
 * Gives access to the spec's injector after the config blocks and before the run blocks. Calls such as
 * `mockServices` use it to replace services.
 */
export class Build {
  readonly $provide: Provide;
  private readonly replacements = new Map<string, Builder>();

  constructor(
    readonly injector: Injector,
    readonly providers: Injector,
    readonly modules: QueuedModule[],
    /** The router whose start has been deferred. Only `mox.subject` sets this. */
    readonly router?: DeferredStart,
  ) {
    this.$provide = providers.get<Provide>('$provide');
  }

  replace(name: string, builder: Builder): void {
    this.replacements.set(name, builder);
  }

  isReplaced(name: string): boolean {
    return this.replacements.has(name);
  }

  /** Builds a service for the injector. If the service has no replacement, the `otherwise` builder is used. */
  provide(name: string, buildPlain: () => unknown, otherwise?: Builder): unknown {
    const buildReal = (): unknown => this.withRouter(name, buildPlain);
    const builder = this.replacements.get(name) ?? otherwise;
    return builder ? builder(buildReal) : buildReal();
  }

  /**
   * Builds the mock that replaces a service. This is needed when `replace` is called while the injector is
   * already building that service, because `provide` has by then looked for a replacement and found none.
   */
  buildReplacement(name: string): unknown {
    return this.replacements.get(name)?.(() => this.buildByProvider(name));
  }

  /** Calls a service's provider as the injector would, but doesn't cache the result. */
  buildByProvider(name: string): unknown {
    const provider =
      this.router?.ownProviders.get(name) ??
      this.providers.get<IServiceProvider>(`${name}Provider`);
    return this.withRouter(name, () => this.injector.invoke(provider.$get as Callable, provider));
  }

  private withRouter(name: string, build: () => unknown): unknown {
    return this.router ? this.router.build(this.injector, name, build) : build();
  }

  isService(name: string): boolean {
    return this.providers.has(`${name}Provider`);
  }

  isConstant(name: string): boolean {
    return this.providers.has(name) && !this.isService(name);
  }

  /** Returns `card` for either `card` or `cardDirective`, if that directive is registered. */
  findDirective(name: string): string | undefined {
    return [name, withoutDirectiveSuffix(name)].find((bare) =>
      this.isService(injectorName('directive', bare)),
    );
  }

  unknownName(call: string, kind: keyof KnownNames, name: string, hint?: string): Error {
    const choices = suggest(name, knownNames(this.modules)[kind], `Loaded ${kind}`);
    return moxError(call, `no loaded module has a ${SINGULAR[kind]} "${name}".${choices}`, hint);
  }

  /**
   * Throws if `name` looks like a misspelling of a registered name. Such a typo would silently leave the real
   * code unmocked.
   */
  refuseTypo(call: string, kind: keyof KnownNames, name: string): void {
    const names = knownNames(this.modules)[kind];
    if (!names.includes(name) && nearMiss(name, names)) throw this.unknownName(call, kind, name);
  }
}
