// This rule reports a submit button whose `ng-click` repeats its form's `ng-submit`, so that one
// click makes the call twice.
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { namesOf, parseExpression, placeOfPath, walkTree } from '../model/expressions';
import { attributeOf, type Tag } from '../model/parseTemplate';

function submits(tag: Tag): boolean {
  const type = tag.attributes
    .find(({ written }) => /^(ng-attr-)?type$/.test(written))
    ?.value.trim()
    .toLowerCase();
  return tag.written === 'button'
    ? (type ?? 'submit') === 'submit'
    : /^(input|md-button)$/.test(tag.written) && type === 'submit';
}

const formOf = (tag: Tag | undefined): Tag | undefined =>
  !tag || tag.written === 'form' ? tag : formOf(tag.parent);

/**
 * Lists the calls in an expression. Each is keyed by its whole syntax tree, so `save(a)` and
 * `save(b)` are different calls.
 */
function callsIn(text = ''): Map<string, string[]> {
  const calls = new Map<string, string[]>();
  walkTree(parseExpression(text), (node) => {
    if (node.type === 'CallExpression') calls.set(JSON.stringify(node), namesOf(node.callee));
  });
  return calls;
}

export const checkSubmits = (app: AppModel): Fault[] =>
  app.views
    .flatMap((view) => view.elements)
    .flatMap(({ tag }): Fault[] => {
      const click = attributeOf(tag, 'ngClick');
      const form = click && submits(tag) && !attributeOf(tag, 'form') && formOf(tag);
      // A handler that gets `$event` may call `preventDefault`, which stops the form from submitting.
      if (!form || click.value.includes('$event')) return [];
      const submitted = callsIn(attributeOf(form, 'ngSubmit')?.value);
      const [, path] = [...callsIn(click.value)].find(([call]) => submitted.has(call)) ?? [];
      if (!path?.length) return [];
      const message = `One click calls ${path.join('.')}() twice: by this button, and by the ng-submit of its form. Remove this ng-click.`;
      return [
        {
          level: 'error',
          name: path[path.length - 1] as string,
          message,
          place: placeOfPath({ text: click.value, place: click.valuePlace }, path),
        },
      ];
    });
