import { isFunction } from '../core/objects';
import { bareFunction } from './dependenciesOf';

/** The source text of a function, annotated or not. */
export function textOf(injectable: unknown): string {
  const fn = bareFunction(injectable);
  return isFunction(fn) ? Function.prototype.toString.call(fn) : '';
}
