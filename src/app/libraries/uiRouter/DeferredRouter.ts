import type { IServiceProvider } from 'angular';
import {
  callBefore,
  getOrCreate,
  isFunction,
  isRecord,
  type Bag,
  type Callable,
} from '../../../core/objects';
import type { Injector } from '../../../core/types';
import { hooksOf } from '../../injector/InjectorHooks';
import { registrationHooksOf } from '../../modules/RegistrationHooks';
import { runBlocksOf, SERVICE_RECIPES } from '../../modules/queues';
import type { SandboxInjector } from '../../sandbox/SandboxInjector';
import { parentNameOf, ROUTER_START } from './states';

/**
 * The ui-router providers that a config block can inject while the states stay deferred. A few of their
 * methods do need the states, so `holdStates` patches those methods to register the states first.
 */
const PROVIDERS_BLIND_TO_STATES = [
  '$stateProvider',
  '$urlRouterProvider',
  '$urlMatcherFactoryProvider',
];

const LINK_DIRECTIVE = /^uiSref\w*Directive$/;

const ROUTER_MODULE = /^ui\.router($|\.(init|util|router|state)$)/;

/** The router's services and directives. */
const namesOfRouter = ({ catalogue }: SandboxInjector): Set<string> =>
  new Set([...catalogue.modules].flatMap(([name, home]) => (ROUTER_MODULE.test(home) ? name : [])));

/**
 * The ui-router services and providers that expose the list of states. If a config block injects one, the
 * deferred states must be registered first.
 */
const partsThatSeeStates = (sandbox: SandboxInjector): Set<string> =>
  new Set(
    [...sandbox.once(namesOfRouter)]
      .flatMap((name) => [name, `${name}Provider`])
      .filter((key) => !PROVIDERS_BLIND_TO_STATES.includes(key)),
  );

/** A deferred call of `$stateProvider.state`. `args` is either `[name, definition]` or `[definition]`. */
interface WaitingState {
  args: unknown[];
  add(): void;
}

const definitionOf = ({ args: [first, second] }: WaitingState): Bag =>
  isRecord(first) ? first : isRecord(second) ? second : {};

const nameOf = ({ args: [first] }: WaitingState): unknown => (isRecord(first) ? first.name : first);

/**
 * Defers starting ui-router and registering its states until one of its real services or directives is
 * needed. Building the states is a third of an injector's cost, and most specs only use a mock of `$state`.
 */
export class DeferredRouter {
  /** The states that have yet to be registered. */
  private waiting?: WaitingState[];
  /** The router's original providers, saved when the spec or the app overrides one of the router's services. */
  readonly ownProviders = new Map<string, IServiceProvider>();
  /**
   * The router's internal state objects, by name. Versions of ui-router before 1.0 keep them private, so they
   * are collected here.
   */
  readonly builtStates = new Map<string, Bag>();
  private readonly routersNames: Set<string>;
  private isForLink = false;
  private readonly added = new Set<string>();
  private isStarted = false;
  private hasStates = false;

  constructor(
    private readonly providers: Injector,
    private readonly sandbox: SandboxInjector,
  ) {
    this.routersNames = sandbox.once(namesOfRouter);
    // The original provider is saved, because the spec may replace a router service with a mock, and showing a
    // route needs the real service.
    registrationHooksOf(providers).listen(({ name, recipe }) => {
      if (!this.isOfRouter(name) || !SERVICE_RECIPES.includes(recipe)) return;
      const key = `${name}Provider`;
      if (providers.has(key))
        getOrCreate(this.ownProviders, name, () => providers.get<IServiceProvider>(key));
    });
    const seeing = sandbox.once(partsThatSeeStates);
    hooksOf(providers).prepare.push((dependencies) => {
      for (const key of dependencies) {
        if (key === '$stateProvider') this.holdStates();
        else if (seeing.has(key)) this.addStates();
      }
    });
  }

  /** Builds a real service or directive. If it belongs to the router, the router is started first. */
  build(injector: Injector, name: string, buildReal: () => unknown): unknown {
    if (!this.isOfRouter(name)) return buildReal();
    if (!LINK_DIRECTIVE.test(name) && !this.isForLink) this.addStates();
    if (this.isStarted) return buildReal();
    this.isStarted = this.hasStates = true;
    this.isForLink = true;
    try {
      const built = this.start(injector, name, buildReal);
      if (this.waiting) this.addStatesOnDemand(injector);
      return built;
    } finally {
      this.isForLink = false;
    }
  }

  /** Registers all the states that are still deferred. */
  addStates(): void {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach(({ add }) => add());
  }

  /**
   * Registers each deferred state when it is looked up, so that a `ui-sref` link costs only its own state. A
   * transition registers them all.
   */
  private addStatesOnDemand(injector: Injector): void {
    const router = injector.has('$uiRouter') ? injector.get<Bag>('$uiRouter') : undefined;
    // Registering states on demand needs the real `$state`, which is reached through `$uiRouter`. Versions
    // before 1.0 don't offer that, so all states are registered now.
    if (!router || !isFunction((router.stateService as Bag | undefined)?.target))
      return this.addStates();
    const { stateRegistry, stateService } = router as Record<'stateRegistry' | 'stateService', Bag>;
    callBefore(stateRegistry.matcher as Bag, 'find', (name) => this.addState(name));
    callBefore(stateRegistry, 'get', (name) => name ?? this.addStates());
    callBefore(stateService, 'transitionTo', () => this.addStates());
  }

  private addState(wanted: unknown): void {
    const name = isRecord(wanted) ? wanted.name : wanted;
    if (typeof name !== 'string' || name === '' || this.added.has(name)) return;
    const entry = this.waiting?.find((one) => nameOf(one) === name);
    // No deferred state has this exact name. It may be relative, a glob or lazily loaded, and so could refer to
    // any state. All states are therefore registered.
    if (!entry) return this.addStates();
    this.waiting = this.waiting?.filter((one) => one !== entry);
    this.added.add(name);
    this.addState(parentNameOf({ ...definitionOf(entry), name }));
    entry.add();
  }

  private start(injector: Injector, name: string, buildReal: () => unknown): unknown {
    const blocks = this.sandbox.modules
      .filter((module) => module.name === ROUTER_START)
      .flatMap(runBlocksOf);
    const start = (locals?: Bag): void =>
      blocks.forEach((block) => injector.invoke(block as Callable, undefined, locals));
    if (name !== '$uiRouter') {
      start();
      return buildReal();
    }
    const $uiRouter = buildReal();
    start({ $uiRouter });
    return $uiRouter;
  }

  isOfRouter(name: string): boolean {
    return this.routersNames.has(name);
  }

  private holdStates(): void {
    if (this.hasStates || !this.providers.has('$stateProvider')) return;
    this.hasStates = true;
    const provider = this.providers.get<Bag>('$stateProvider');
    if (!this.providers.has('$uiRouterProvider'))
      (provider.decorator as Callable)(
        'moxkit',
        (built: Bag) => void this.builtStates.set(String(built.name), built),
      );
    // If one of the app's config or run blocks threw in the sandbox, the cause may be an invalid state. The
    // states are then not deferred, so that the error is thrown at startup, as in the real app.
    if (this.sandbox.catalogue.failures.length > 0) return;
    this.waiting = [];
    const state = provider.state as Callable;
    for (const method of ['decorator', 'onInvalid'])
      if (isFunction(provider[method])) callBefore(provider, method, () => this.addStates());
    const matchers = this.providers.get<Bag>('$urlMatcherFactoryProvider');
    for (const method of ['caseInsensitive', 'strictMode', 'defaultSquashPolicy'])
      callBefore(matchers, method, () => this.addStates());
    // Before a custom parameter type is defined, the deferred states are registered if any of them uses that
    // type. ui-router then gets the calls in the order in which the app made them.
    callBefore(matchers, 'type', (type) => {
      const names = ({ url, params }: Bag): boolean =>
        [url, ...Object.values(params ?? {}).map((one) => (one as Bag | null)?.type)]
          .join()
          .includes(String(type));
      if (this.waiting?.map(definitionOf).some(names)) this.addStates();
    });
    provider.state = (...args: unknown[]): unknown => {
      if (!this.waiting) return state.apply(provider, args);
      this.waiting.push({ args, add: () => state.apply(provider, args) });
      return provider;
    };
  }
}
