// A submit button that calls what its form submits too, so that one click calls it twice.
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

/** The calls in an expression, keyed by their whole tree, so that calls with different arguments differ. */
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
      // With the event, the handler may keep the form from being submitted.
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
