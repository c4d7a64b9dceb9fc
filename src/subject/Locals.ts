import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { dependenciesOf } from '../app/dependenciesOf';
import { DIALOG_LOCALS } from '../app/libraries/dialogs';
import type { RouteDefinition } from '../app/libraries/RouteDefinition';
import { routerOf, ROUTERS } from '../app/libraries/routers';
import { moxError, nearMiss, suggest } from '../core/errors';
import { hasOwn, isFunction, type Bag } from '../core/objects';
import { registry } from '../mocks/registry';
import { createSpy, setDefault } from '../mocks/spies';
import { allRoutes, configuredRoutes } from './findUnit';
import { resolveSource, resolveSources, sourcesOfLocal, type LocalSource } from './localSources';
import { libraryLocal, standInLocal } from './standInLocal';
import { ELEMENT_LOCALS } from '../app/elementLocals';

export function warnUnused(
  route: string,
  what: string,
  name: string,
  known: Iterable<string>,
): void {
  console.warn(
    `mox.subject: the page "${route}" has no ${what} "${name}", so that value is left out.${suggest(name, known, `Its ${what}s`)}`,
  );
}

/**
 * The locals to inject into a controller or a route. Those that the spec doesn't supply are filled in with
 * empty values or spies.
 */
export class Locals {
  private readonly makers = new Map<string, () => unknown>();
  readonly values: Bag = {};

  /**
   * Call this constructor before the spec's injector is made. It may create a sandbox injector, and libraries
   * such as ui-router use whichever injector was made last.
   */
  constructor(
    private readonly sandbox: SandboxInjector,
    private readonly controllers: unknown[],
    private readonly given: Bag,
    private readonly owner: { name: string; route?: RouteDefinition; params: Bag },
  ) {
    const injected = controllers.flatMap(dependenciesOf);
    const { route } = owner;
    const wanted = route
      ? [
          ...route.resolves.keys(),
          ...injected.filter((name) => name === routerOf(route).transition?.local),
        ]
      : [...new Set(injected)];
    for (const name of Object.keys(given)) {
      const meant = wanted.includes(name)
        ? undefined
        : nearMiss(
            name,
            wanted.filter((one) => !hasOwn(given, one)),
          );
      if (meant)
        throw moxError(
          'mox.subject',
          `${owner.name} has no local "${name}". Did you mean "${meant}"?`,
        );
      if (!route || wanted.includes(name)) this.makers.set(name, () => given[name]);
      else warnUnused(owner.name, 'resolve', name, route.resolves.keys());
    }
    for (const name of wanted) {
      const make =
        hasOwn(given, name) || ELEMENT_LOCALS.includes(name) ? undefined : this.standInFor(name);
      if (make) this.makers.set(name, make);
    }
  }

  get names(): string[] {
    return [...this.makers.keys()];
  }

  /**
   * Creates the locals, and adds them to `mox.get`. If the spec has registered a service with a local's name
   * (`isProvided`), that service is used instead of a default value.
   */
  create(isProvided: (name: string) => boolean): void {
    for (const [name, make] of this.makers) {
      if (hasOwn(this.given, name) || !isProvided(name))
        this.values[name] = registry().add(name, make());
    }
  }

  /** The functions that a dialog library puts on its controller's scope, such as `$close`. */
  get onScope(): Bag {
    const pairs = Object.entries(this.values).flatMap(([name, local]) =>
      Object.entries(DIALOG_LOCALS.get(name)?.onScope ?? {}).map(([key, method]) => [
        key,
        (local as Bag | undefined)?.[method],
      ]),
    );
    return Object.fromEntries(pairs) as Bag;
  }

  private standInFor(name: string): (() => unknown) | undefined {
    const { sandbox } = this;
    const library = DIALOG_LOCALS.get(name);
    if (library && !this.owner.route && sandbox.has(library.service) && !sandbox.has(name))
      return () => libraryLocal(name, library);
    if (
      ROUTERS.some(
        ({ transition }) => transition?.local === name && sandbox.has(transition.service),
      )
    )
      return () => this.transition(name);

    const source = this.sourceOf(name);
    const controller = this.controllers.find((one) => dependenciesOf(one).includes(name));
    return source && (() => standInLocal(name, source.shapes(), controller));
  }

  private sourceOf(name: string): LocalSource | undefined {
    const { sandbox, owner } = this;
    const isOwn = ({ controller }: LocalSource): boolean =>
      this.controllers.includes(sandbox.controllerOf(controller));
    if (owner.route?.resolves.has(name))
      return resolveSource(sandbox, owner.route.resolves.get(name));
    // If a service has this name, the controller normally injects that service. The name is a local only if one
    // of the controller's own routes has a resolve with that name.
    if (sandbox.has(name))
      return resolveSources(sandbox, sandbox.once(configuredRoutes), name).find(isOwn);
    const found = sourcesOfLocal(sandbox, name);
    const sources =
      found.length > 0 ? found : resolveSources(sandbox, sandbox.once(allRoutes), name);
    return sources.find(isOwn) ?? sources[0];
  }

  /**
   * Creates a mock of ui-router's `$transition$`. If a route is being tested, `showInMocks` later makes the
   * mock inherit from the real transition.
   */
  private transition(name: string): Bag {
    const transition: Bag = {};
    for (const [key, value] of Object.entries({
      params: { ...this.owner.params },
      to: {},
      from: {},
    })) {
      const spy = (transition[key] = createSpy(`${name}.${key}`));
      setDefault(spy, (...args) => {
        const real = Object.getPrototypeOf(transition) as Bag;
        return isFunction(real[key]) ? real[key](...args) : value;
      });
    }
    return transition;
  }
}
