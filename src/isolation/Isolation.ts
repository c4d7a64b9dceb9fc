import type { IDirective, IHttpProvider, IServiceProvider } from 'angular';
import { hasMembers, hasOwn, isFunction, type Callable } from '../core/objects';
import { remember } from '../core/remember';
import { state } from '../runner/specState';
import { registrationIn } from '../app/moduleIndex';
import type { Aside } from '../app/aside/Aside';
import type { Build, Builder } from '../app/Build';
import { moxConfig } from '../mocks/factories';
import { registry } from '../mocks/registry';
import { useFactory } from '../mocks/useFactory';
import { buildExplained, explainFailure, isolationNotes } from '../diagnosis/explainFailure';
import { Imitator, isOnlyData } from './Imitator';
import { isolateDirective } from './isolateDirective';
import { besideShallowParents } from './shallowParents';

/** Decides, as an injector asks for each thing, whether it gets the real one or a mock. */
export class Isolation {
  /** The subjects and what is kept, by the names that the injector knows them by. */
  readonly real = new Set<string>();
  private readonly imitator: Imitator;
  /** True while something is built that stays real without being named, such as a filter. */
  private isForBystander = false;

  constructor(
    private readonly build: Build,
    private readonly aside: Aside,
    private readonly providedBySpec: ReadonlySet<string>,
  ) {
    this.imitator = new Imitator(aside, build.injector);
    state.shared.value(isolationNotes);
  }

  /** Makes `name` a mock, if it is a service that isolation mocks. Says whether it is one now. */
  mock(name: string): boolean {
    const mocks = registry();
    if (mocks.has(name)) return true;
    const { build } = this;
    const isMissing = !build.providers.has(name);
    if (!isMissing && !this.isMockable(name)) return false;

    if (hasOwn(moxConfig, name)) useFactory(build, name, []);
    if (isMissing || mocks.has(name)) return mocks.has(name);
    mocks.expect(name, () => build.injector.get(name));
    build.builders.set(name, () => this.imitate(name));
    this.dropInterceptor(name);
    return true;
  }

  /** For a name that no verb has claimed. */
  provide(name: string, buildReal: () => unknown): unknown {
    if (this.real.has(name)) {
      return this.during(false, () => buildExplained(name.replace(/Directive$/, ''), buildReal));
    }
    if (name === '$controller') return explaining(buildReal() as Callable);
    if (this.aside.catalogue.hasDirective(name) && !this.providedBySpec.has(name)) {
      const buildAdapted = (): IDirective[] =>
        (buildReal() as IDirective[]).map(besideShallowParents);
      // What an app adds to a directive of AngularJS, such as `input`, stays real with it.
      return this.isTheApps(name)
        ? this.directive(name, buildAdapted)
        : this.during(true, buildAdapted);
    }
    if (!this.isTheApps(name)) return this.during(true, buildReal);
    if (this.staysRealUnasked(name) || !this.mock(name)) return this.bystander(name, buildReal);

    // Asked for through `$injector`, so the injector had chosen the real provider before this mock.
    return (this.build.builders.get(name) as Builder)(() => {
      const provider = this.build.providers.get<IServiceProvider>(`${name}Provider`);
      return this.build.injector.invoke(provider.$get as Callable, provider);
    });
  }

  private isTheApps(name: string): boolean {
    return this.aside.catalogue.services.has(name) && !this.providedBySpec.has(name);
  }

  private isMockable(name: string): boolean {
    if (this.real.has(name) || !this.isTheApps(name) || name.endsWith('-animation')) return false;
    const { catalogue } = this.aside;
    if (catalogue.hasDirective(name)) return false;
    if (name.endsWith('Filter')) {
      const isFilter = registrationIn(this.build.modules, name)?.recipe === 'filter';
      if (isFilter || isFunction(this.aside.learn(name).real)) return false;
    }
    return (
      catalogue.services.get(name)?.recipe !== 'value' || !isOnlyData(this.aside.learn(name).real)
    );
  }

  /**
   * What stays real would break on mocks of these: `$http` on its interceptors, and a library's
   * filters and attribute directives on that library's own `$`-services.
   */
  private staysRealUnasked(name: string): boolean {
    const isLibrarys = name.startsWith('$') && (this.isForBystander || name === '$uiRouter');
    return isLibrarys || this.aside.catalogue.interceptors.includes(name);
  }

  private bystander(name: string, buildReal: () => unknown): unknown {
    const instance = this.during(true, () => explainFailure(name, buildReal));
    const isValue = this.aside.catalogue.services.get(name)?.recipe === 'value';
    if (isValue && hasMembers(instance)) state.shared.onEnd(remember(instance, true));
    return instance;
  }

  private directive(name: string, buildReal: () => IDirective[]): IDirective[] {
    const buildWhole = (): IDirective[] =>
      this.during(true, () => {
        // Its controller is built later, when nothing could tell whose it is.
        for (const dependency of this.aside.dependenciesOf(name)) {
          if (dependency.startsWith('$') && this.isTheApps(dependency))
            this.build.injector.get(dependency);
        }
        return explainFailure(name.replace(/Directive$/, ''), buildReal);
      });
    const outlines = this.aside.directives(name);
    if (outlines.length > 0) return isolateDirective(outlines, buildWhole);
    const reals = buildWhole();
    return isolateDirective(reals, () => reals);
  }

  private imitate(name: string): unknown {
    const learnt = this.aside.learn(name);
    if ('failure' in learnt) state.shared.value(isolationNotes).unbuilt.set(name, learnt.failure);
    return registry().add(name, this.imitator.mockOf(name));
  }

  /** A mock would answer each request with `undefined`. */
  private dropInterceptor(name: string): void {
    if (!this.aside.catalogue.interceptors.includes(name)) return;
    const { interceptors } = this.build.providers.get<IHttpProvider>('$httpProvider');
    if (interceptors.includes(name)) interceptors.splice(interceptors.indexOf(name), 1);
  }

  private during<T>(isForBystander: boolean, act: () => T): T {
    const outer = this.isForBystander;
    this.isForBystander = isForBystander;
    try {
      return act();
    } finally {
      this.isForBystander = outer;
    }
  }
}

const explaining = ($controller: Callable): Callable =>
  new Proxy($controller, {
    apply: (target, self, args: unknown[]) =>
      explainFailure(typeof args[0] === 'string' ? args[0] : 'The controller', () =>
        target.apply(self, args),
      ),
  });
