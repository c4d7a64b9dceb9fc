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

/** The spec's injector after its config blocks and before its run blocks, when the verbs replace its services. */
export class Build {
  readonly $provide: Provide;
  private readonly replacements = new Map<string, Builder>();

  constructor(
    readonly injector: Injector,
    readonly providers: Injector,
    readonly modules: QueuedModule[],
    /** Under `subject`, the router whose start has been deferred. */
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

  /** Builds a service for the injector. `otherwise` builds one that hasn't been replaced. */
  provide(name: string, buildPlain: () => unknown, otherwise?: Builder): unknown {
    const buildReal = (): unknown => this.withRouter(name, buildPlain);
    const builder = this.replacements.get(name) ?? otherwise;
    return builder ? builder(buildReal) : buildReal();
  }

  /** Builds a service's replacement, for a request that the injector had already passed to the real provider. */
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
