import type { IDirective } from 'angular';
import type { Bag, Callable } from '../../core/objects';
import { adaptLinks } from '../injector/adaptLinks';

/**
 * The name of the ngReact service that turns React components into directives. It is never mocked, because
 * those directives would then render nothing.
 */
export const REACT_DIRECTIVE = 'reactDirective';

/**
 * ngReact fetches a React component from the injector like any other service. This wrapper first passes the
 * component's name to `keepReal`, so that the component isn't mocked.
 */
export function notingReactComponents(
  name: string,
  build: () => unknown,
  keepReal: (component: string) => unknown,
): () => unknown {
  const note = (component: unknown): unknown =>
    typeof component === 'string' && keepReal(component);
  if (name === REACT_DIRECTIVE)
    return () => {
      const real = build() as Callable;
      return (...args: unknown[]) => (note(args[0]), real(...args));
    };
  if (name !== 'reactComponentDirective') return build;
  return () =>
    (build() as IDirective[]).map((directive) =>
      adaptLinks(
        directive,
        (_link, args, run) => (note((args[2] as Bag | undefined)?.name), run()),
      ),
    );
}
