import { noop } from '../../core/objects';
import { hasKind, isCallable, type Shapes } from '../Shape';

/**
 * Maps each dummy function from `sampleOf` to the description of the real function, so that the real
 * function's return value can be inferred.
 */
export const shapesOfSample = new WeakMap<object, Shapes>();

const DEEPEST = 4;

/**
 * Builds a dummy value from what the source shows, for a service that can't be instantiated. The dummy's
 * functions do nothing.
 */
export function sampleOf(all: Shapes, depth = 0): unknown {
  const shapes = all.filter(({ isLate }) => !isLate);
  const real = shapes.find((shape) => shape.kind === 'real');
  if (real) return real.value;
  if (shapes.some(isCallable)) {
    const fn = (): void => undefined;
    shapesOfSample.set(fn, shapes);
    return fn;
  }
  if (hasKind(shapes, 'promise')) return { then: noop };
  const [shape, ...others] = shapes;
  if (!shape || others.some(({ kind }) => kind !== shape.kind) || depth > DEEPEST) return undefined;
  if (shape.kind !== 'object' && shape.kind !== 'list')
    return others.length === 0 && 'value' in shape ? shape.value : undefined;
  const members = [...shape.members].filter(([key]) => !key.startsWith('#'));
  return Object.assign(
    shape.kind === 'list' ? [] : {},
    Object.fromEntries(members.map(([key, read]) => [key, sampleOf(read(), depth + 1)])),
  );
}
