import type { IServiceProvider } from 'angular';
import { getOrCreate, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { hooksOf } from '../injector/InjectorHooks';
import { idleState, TAKEN_AT_ONCE, UI_ROUTER_SHAPES } from '../libraries/uiRouter';
import type { Catalogue } from '../modules/Catalogue';
import { copyForSandbox } from './copyForSandbox';
import { runInSandbox } from './runInSandbox';

export type Get = <Service = unknown>(name: string) => Service;

const BUILDING = Symbol('building');
/** Building these again would change what the sandbox has. */
const BUILT_ONCE = ['$injector', ...TAKEN_AT_ONCE, ...Object.keys(UI_ROUTER_SHAPES)];

/**
 * Calls real code on services that are built for that one call. So no trial changes another, or
 * the data that mocks are copied from.
 */
export class Trials {
  private built?: Map<string, unknown>;
  private readonly getLasting: Get;

  constructor(
    private readonly injector: Injector,
    private readonly providers: Injector,
    private readonly catalogue: Catalogue,
  ) {
    this.getLasting = injector.get;
    injector.get = (name: string) =>
      (this.built ? this.fresh(name) : this.getLasting(name)) as never;
    hooksOf(injector).redirect = () => this.built && ((name) => ({ value: this.fresh(name) }));
  }

  /** `act` also gets the names of the services that have been built for it so far. */
  run<T>(act: (get: Get, built: () => string[]) => T): T {
    const outer = this.built;
    const built = (this.built = new Map());
    try {
      return runInSandbox(() => act(this.injector.get, () => [...built.keys()] as string[]));
    } finally {
      this.built = outer;
    }
  }

  private fresh(name: string): unknown {
    const built = this.built as Map<string, unknown>;
    if (built.get(name) === BUILDING) throw new Error(`${name} depends on itself.`);
    return getOrCreate(built, name, () => {
      built.set(name, BUILDING);
      try {
        return this.build(name);
      } finally {
        built.delete(name);
      }
    });
  }

  private build(name: string): unknown {
    if (name === '$state') return idleState(this.getLasting(name));
    if (BUILT_ONCE.includes(name)) return this.getLasting(name);
    const isValue = this.catalogue.services.get(name)?.recipe === 'value';
    if (isValue || !this.providers.has(`${name}Provider`))
      return copyForSandbox(this.getLasting(name));
    const provider = this.providers.get<IServiceProvider>(`${name}Provider`);
    return this.injector.invoke(provider.$get as Callable, provider);
  }
}
