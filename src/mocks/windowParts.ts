import { hasOwn, type Bag, type Callable } from '../core/objects';
import { detachedLocation } from '../runner/navigation/blockNavigation';
import { createSpy, setDefault } from './spies';

const spiesFor = (label: string, names: string[]): Bag =>
  Object.fromEntries(names.map((name) => [name, createSpy(`${label}.${name}`)]));

function memoryStorage(label: string): Bag {
  const methods: Record<string, Callable> = {
    getItem: (key) => (hasOwn(items, String(key)) ? items[String(key)] : null),
    setItem: (key, value) =>
      void Object.defineProperty(items, String(key), {
        value: String(value),
        enumerable: true,
        configurable: true,
        writable: true,
      }),
    removeItem: (key) => void delete items[String(key)],
    clear: () => Object.keys(items).forEach((key) => delete items[key]),
    key: (at) => Object.keys(items)[Number(at)] ?? null,
  };
  const prototype = Object.defineProperty({}, 'length', { get: () => Object.keys(items).length });
  for (const [name, method] of Object.entries(methods)) {
    const spy = createSpy(`${label}.${name}`, method);
    setDefault(spy, method);
    Object.defineProperty(prototype, name, { value: spy, writable: true, configurable: true });
  }
  const items = Object.create(prototype) as Bag;
  return new Proxy(items, {
    set: (target, key, value: unknown) =>
      Reflect.set(target, key, typeof value === 'function' ? value : String(value)),
  });
}

/**
 * Gives a mock of `$window` its own location, history and storage. Using the real ones would leak into later
 * specs, or navigate away and end the run.
 */
export function addOwnWindowParts(mock: Bag, label: string): Bag {
  let location: unknown = detachedLocation((name) => createSpy(`${label}.location.${name}`));
  const parts = {
    localStorage: memoryStorage(`${label}.localStorage`),
    sessionStorage: memoryStorage(`${label}.sessionStorage`),
    history: {
      length: 1,
      state: null,
      ...spiesFor(`${label}.history`, ['back', 'forward', 'go', 'pushState', 'replaceState']),
    },
    ...Object.fromEntries(['window', 'self', 'top', 'parent'].map((key) => [key, mock])),
  };
  Object.defineProperties(mock, Object.getOwnPropertyDescriptors(parts));
  return Object.defineProperty(mock, 'location', {
    configurable: true,
    enumerable: true,
    get: () => location,
    set(next: unknown) {
      if (typeof next === 'string') (location as Bag).href = next;
      else location = next;
    },
  });
}
