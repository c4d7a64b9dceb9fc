import type { IDirective } from 'angular';
import { shallowDirective } from '../mocks/shallowDirective';
import { shallowController } from './shallowParents';

const restrictOf = (directive: IDirective): string => directive.restrict ?? 'EA';
const withoutElement = (directive: IDirective): string => restrictOf(directive).replace(/E/g, '');

/**
 * A directive that is not the subject: shallow as an element, and real as an attribute. One that
 * can be either (as is the default) becomes two. `outlines` are its definitions as learnt in the sandbox.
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
    // That matters only to a template which uses it as an attribute.
    const compile = (): never => {
      throw error;
    };
    return [shallow, { ...shallow, restrict: 'ACM', compile }];
  }
}
