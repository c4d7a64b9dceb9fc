import { replaceProperty, type Callable } from '../../core/objects';
import type { Provide } from '../../core/types';
import { namedPairs, type Registration } from '../modules/queues';

const RECIPES = ['provider', 'factory', 'service', 'value', 'constant'] as const;

/** Tells `listener` of each registration just before it is made. Returns the function to stop. */
export function watchProvide(
  $provide: Provide,
  listener: (registration: Registration) => void,
): () => void {
  const restorers = RECIPES.map((recipe) => {
    const register = $provide[recipe] as Callable;
    return replaceProperty($provide, recipe, (key: unknown, value: unknown) => {
      for (const [name, definition] of namedPairs(key, value)) {
        listener({ name, recipe, definition });
      }
      return register(key, value);
    });
  });
  return () => restorers.forEach((restore) => restore());
}
