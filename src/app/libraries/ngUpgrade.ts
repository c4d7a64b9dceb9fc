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

// This file has what moxkit knows of Angular: @angular/upgrade and zone.js.

const TESTING_MODULE = '$$angularJSTestingModule';
const ANGULARS_INJECTOR = '$$angularInjector';
const MODULE_REF = '$$angularLazyModuleRef';

/** The services through which AngularJS reaches Angular. Building one would start TestBed or the app. */
export const isBridge = (name: string): boolean =>
  name.startsWith(ANGULARS_INJECTOR) || name.startsWith(MODULE_REF);

/**
 * Whether `downgradeInjectable` or `downgradeComponent` has made a factory. It looks for their error
 * messages, which survive minification.
 */
export const isDowngraded = (factory: unknown): boolean =>
  isFunction(factory) && /instantiating (injectable|component) /.test(textOf(factory));

/** The class of a downgraded service, which its factory asks Angular's injector for. Undefined for another kind of token. */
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

/** Adds the one service that ngUpgrade's testing module lacks, and that a downgraded component needs. */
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
 * Reports unhandled rejections of zone.js's promises, which zone.js only logs. Returns the function that
 * stops this.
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
