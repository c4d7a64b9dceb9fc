import { memoizeWeakly, type Bag, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { recipeOf, registrationsOf, SERVICE_RECIPES, type Registration } from './queues';

const REGISTRARS: Record<string, string[]> = {
  $provide: [...SERVICE_RECIPES, 'decorator'],
  $compileProvider: ['directive', 'component'],
  $filterProvider: ['register'],
  $controllerProvider: ['register'],
};

/**
 * Patches an injector's registration methods, such as `$provide.factory`, so that listeners can observe every
 * registration.
 */
export class RegistrationHooks {
  /** This is called just before the app overwrites a registration method, as in `$provide.factory = …`. */
  beforeReplace?: (recipe: string) => void;
  private listeners: ((registration: Registration) => void)[] = [];

  constructor(providers: Injector) {
    for (const [provider, methods] of Object.entries(REGISTRARS))
      for (const method of methods) this.patch(providers.get(provider), provider, method);
  }

  /** Calls `listener` just before each registration is made. Returns a function that removes the listener. */
  listen(listener: (registration: Registration) => void): () => void {
    this.listeners.push(listener);
    return () => void (this.listeners = this.listeners.filter((one) => one !== listener));
  }

  /** Runs `act` without telling the listeners what it registers. */
  withoutListeners(act: () => void): void {
    const { listeners } = this;
    this.listeners = [];
    try {
      act();
    } finally {
      this.listeners = listeners;
    }
  }

  private patch(owner: Bag, provider: string, method: string): void {
    const register = owner[method] as Callable;
    let current: unknown = (...args: unknown[]): unknown => {
      const { listeners } = this;
      if (listeners.length > 0)
        for (const registration of registrationsOf([provider, method, args]))
          for (const listener of listeners) listener(registration);
      return register.apply(owner, args);
    };
    Object.defineProperty(owner, method, {
      configurable: true,
      enumerable: true,
      get: () => current,
      set: (replacement: unknown) => {
        this.beforeReplace?.(recipeOf(provider, method));
        current = replacement;
      },
    });
  }
}

/**
 * Returns the hooks of a provider injector (the `$injector` that config blocks get), and installs them on
 * first use.
 */
export const registrationHooksOf = memoizeWeakly(
  (providers: Injector) => new RegistrationHooks(providers),
);
