import { moxError } from '../../core/errors';
import {
  isFunction,
  isObject,
  noop,
  replaceProperty,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { Injector, Provide } from '../../core/types';
import { textOf } from '../textOf';

// This file has the support for hybrid apps that also use Angular 2+, through @angular/upgrade and zone.js.

const TESTING_MODULE = '$$angularJSTestingModule';
const ANGULARS_INJECTOR = '$$angularInjector';
const MODULE_REF = '$$angularLazyModuleRef';

/**
 * Whether this is one of the services that ngUpgrade uses to give AngularJS access to Angular 2+. Building
 * such a service would start TestBed or bootstrap the Angular 2+ app.
 */
export const isBridge = (name: string): boolean =>
  name.startsWith(ANGULARS_INJECTOR) || name.startsWith(MODULE_REF);

/**
 * Whether a factory comes from `downgradeInjectable` or `downgradeComponent`. Such a factory is recognised by
 * the error message in its source, which survives minification.
 */
export const isDowngraded = (factory: unknown): boolean =>
  isFunction(factory) && /instantiating (injectable|component) /.test(textOf(factory));

/**
 * Finds the Angular 2+ class of a downgraded service, by calling its factory with a fake injector. Returns
 * undefined if the service's token isn't a class.
 */
export function downgradedClass(factory: unknown): Callable | undefined {
  const OF_DOWNGRADE_MODULE = 3;
  const get = (name: string): unknown =>
    isBridge(name)
      ? { get: (token: unknown) => token }
      : name.endsWith('AppType')
        ? OF_DOWNGRADE_MODULE
        : 1;
  const token = (factory as Callable)({ has: () => true, get });
  return isFunction(token) ? token : undefined;
}

/** Adds `$$angularLazyModuleRef`, a service that downgraded components need but ngUpgrade's testing module lacks. */
export function completeTestingModule(
  modules: readonly { name: string }[],
  providers: Injector,
): void {
  if (!modules.some(({ name }) => name === TESTING_MODULE)) return;
  providers
    .get<Provide>('$provide')
    .factory(MODULE_REF, [ANGULARS_INJECTOR, (injector: unknown) => ({ injector })]);
}

export function requireTestingModule(call: string, name: string, injector: Injector): void {
  if (injector.has(ANGULARS_INJECTOR)) return;
  throw moxError(
    call,
    `${name} is Angular's, so the real one has to come from TestBed. Add this to the chain:`,
    '  .module(createAngularJSTestingModule([YourNgModule]))',
    "It is in '@angular/upgrade/static/testing'.",
  );
}

/** How a downgraded component uses an attribute, which depends on the attribute's brackets. */
export function bindingSyntaxOf(attribute: string): 'read' | 'callback' | 'twoWay' | undefined {
  if (/^(\[\(|bindon-)/.test(attribute)) return 'twoWay';
  return /^(\[|bind-)/.test(attribute)
    ? 'read'
    : /^(\(|on-)/.test(attribute)
      ? 'callback'
      : undefined;
}

interface ZoneGlobal {
  __symbol__(name: string): string;
  current: { get(key: string): unknown };
}

const zone = (): ZoneGlobal | undefined => (globalThis as { Zone?: ZoneGlobal }).Zone;

/**
 * Passes each unhandled rejection of a zone.js promise to `note`. zone.js itself would only log it. Returns a
 * function that stops watching.
 */
export function watchZoneRejections(note: (reason: unknown) => void): () => void {
  const Zone = zone();
  if (!Zone) return noop;
  return replaceProperty(
    Zone,
    Zone.__symbol__('unhandledPromiseRejectionHandler'),
    (error: unknown) =>
      note(
        isObject(error) && 'rejection' in error && 'zone' in error
          ? (error as Bag).rejection
          : error,
      ),
  );
}

export function refuseFakeAsync(call: string): void {
  if (!zone()?.current.get('FakeAsyncTestZoneSpec')) return;
  throw moxError(
    call,
    "it waits in real time, so it can't be used inside fakeAsync.",
    "There, use mox.flush() and Angular's tick(). Or make the spec an async function.",
  );
}
