import type { IDirective } from 'angular';
import { shallowDirective } from '../mocks/shallowDirective';
import { shallowController } from './shallowParents';

const restrictOf = (directive: IDirective): string => directive.restrict ?? 'EA';
const withoutElement = (directive: IDirective): string => restrictOf(directive).replace(/E/g, '');

/**
 * Mocks a directive that is not under test. Its element form (`<my-card>`) loses its template and behaviour,
 * and its attribute form (`<div my-card>`) stays real. `outlines` are the directive's real definitions.
 */
export function isolateDirective(
  outlines: (IDirective & { name?: string })[],
  buildReal: () => IDirective[],
): IDirective[] {
  const element = outlines.find((outline) => restrictOf(outline).includes('E'));
  if (!element) return buildReal();
  const shallow = shallowDirective(
    element,
    element.controller ? { controller: shallowController(String(element.name)) } : {},
  );
  shallow.restrict = 'E';
  if (!outlines.some(withoutElement)) return [shallow];

  try {
    const others = buildReal().filter(withoutElement);
    return [
      shallow,
      ...others.map(
        (real) => Object.create(real, { restrict: { value: withoutElement(real) } }) as IDirective,
      ),
    ];
  } catch (error) {
    // The error is deferred, because it matters only to a template that uses the directive as an attribute.
    const compile = (): never => {
      throw error;
    };
    return [shallow, { ...shallow, restrict: 'ACM', compile }];
  }
}
