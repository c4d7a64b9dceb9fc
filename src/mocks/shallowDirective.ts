import type { IDirective, IScope, ITranscludeFunction } from 'angular';
import { parseControllerName } from '../app/controllerName';
import { requirementsOf } from '../app/requirements';
import { isFunction, isRecord, type Bag, type Callable } from '../core/objects';
import type { Element } from '../core/types';

/** The properties that a mock copies from the real directive, so that templates can use the mock in the same way. */
export const KEPT = ['scope', 'bindToController', 'controllerAs', 'priority', 'restrict'] as const;

/** The elements of mocked directives, each with its directive's name. */
export const shallowElements = new WeakMap<object, string>();

const linksOf = (linked: unknown): Record<string, Callable | undefined> =>
  (isFunction(linked) ? { post: linked } : (linked ?? {})) as Record<string, Callable | undefined>;

/**
 * Builds a mock directive's definition, in the normalised form that `$compile` expects. The `KEPT` properties
 * come from `real`, and the rest come from `given`.
 */
export function shallowDirective(
  real: IDirective & { name?: string },
  given: Bag = {},
): IDirective {
  const mock: Bag = { ...given, name: real.name, index: 0 };
  for (const key of KEPT) {
    if (real[key] === undefined) delete mock[key];
    else mock[key] = real[key];
  }
  if (real.multiElement) mock.multiElement = true;

  const alias = typeof real.controller === 'string' && parseControllerName(real.controller).alias;
  if (alias) mock.controllerAs = alias;
  if (mock.bindToController || mock.controllerAs) mock.controller ??= function () {};
  const required = withNames(mock) ?? (mock.controller ? real.name : undefined);
  if (required) mock.require = required;
  if (mock.link && !mock.compile) mock.compile = () => given.link;

  const hasTemplate = mock.template !== undefined || mock.templateUrl !== undefined;
  // If the real directive transcludes, the element's content must get its own scope in the mock too. The mock
  // ignores named slots, so that the content stays in the order in which it was written.
  if (!hasTemplate && real.transclude && mock.transclude === undefined) {
    if (real.transclude === 'element') mock.scope ??= true;
    else mock.transclude = true;
    // With `templateUrl: null`, AngularJS loads nothing, but gives the transcluded content the same parent scope
    // as it would with the real template.
    if (real.template ?? real.templateUrl) mock.templateUrl = null;
  }
  if (hasTemplate) {
    if (real.transclude !== 'element') mock.transclude ??= real.transclude;
  } else if (mock.transclude) {
    mock.compile = showingContent(mock.compile as Callable | undefined, mock.transclude);
  }
  // The mock's element is added to `shallowElements`, so that error messages can say that the real template
  // wasn't rendered. This applies to a directive used as an element (`<my-card>`), not as an attribute
  // (`<div my-card>`).
  const { compile } = mock as { compile?: Callable };
  mock.compile = function (this: unknown, ...args: unknown[]) {
    const { pre, post } = linksOf(compile?.apply(this, args));
    return {
      post,
      pre(this: unknown, ...linkArgs: LinkArguments) {
        const [node] = Array.from(linkArgs[1]);
        if (node?.localName?.replace(/[-:]/g, '').endsWith(String(real.name).toLowerCase()))
          shallowElements.set(node, String(real.name));
        pre?.apply(this, linkArgs);
      },
    };
  };
  return mock as IDirective;
}

function withNames(mock: IDirective): unknown {
  if (!isRecord(mock.require)) return mock.require;
  return Object.fromEntries(
    requirementsOf(mock).map(({ key, name, prefix }) => [key, prefix + name]),
  );
}

type LinkArguments = [IScope, Element, unknown, unknown, ITranscludeFunction];

/**
 * Wraps a compile function so that it shows the transcluded content, unless the mock's own link function
 * transcludes it.
 */
function showingContent(compile: Callable | undefined, transclude: unknown): Callable {
  const slots = [undefined, ...(isRecord(transclude) ? Object.keys(transclude) : [])];
  return function (this: unknown, ...compileArgs) {
    const { pre, post } = linksOf(compile?.apply(this, compileArgs));
    return {
      pre,
      post(...[scope, element, attrs, controllers, $transclude]: LinkArguments) {
        let wasUsed = false;
        const watched = new Proxy($transclude, {
          apply(target, self, args) {
            wasUsed = true;
            return Reflect.apply(target, self, args) as unknown;
          },
        });
        post?.call(this, scope, element, attrs, controllers, watched);
        if (wasUsed) return;
        const place = (content?: Element): void => {
          if (content) element[transclude === 'element' ? 'after' : 'append'](content);
        };
        for (const slot of slots) ($transclude as Callable)(place, null, slot);
      },
    };
  };
}
