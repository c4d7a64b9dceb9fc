import { DIALOG_SERVICES, LOCALS_OPTIONS } from '../../app/libraries/dialogs';
import {
  keyOf,
  lastName,
  outcomesOf,
  propertyOf,
  textValue,
  type Node,
  type NodeOf,
} from '../../app/source/syntax';
import { usesOf } from '../../app/source/uses';
import type { Code } from './AppCode';

/** Options with a template or a controller, which some code hands to a service. */
export interface Dialog {
  code: Code;
  options: NodeOf<'ObjectExpression'>;
  /** Whether all is known that its scope and its controller start with. */
  isPlain: boolean;
  /** The names of its resolves and locals, unless they can't be listed. */
  locals?: string[];
}

const DEFINING = /^(when|otherwise|state|register|component|directive)$/;

export const literalTexts = (node: Node | undefined): string[] =>
  (node ? outcomesOf(node) : []).flatMap((one) => {
    const isPlain = one.type === 'TemplateLiteral' && one.expressions.length === 0;
    if (one.type === 'BinaryExpression' && one.operator === '+') {
      const [left, right] = [one.left, one.right].map(literalTexts) as [string[], string[]];
      return left.length === 1 && right.length === 1 ? `${left[0]}${right[0]}` : [];
    }
    return (isPlain ? one.quasis[0]?.value.cooked : textValue(one)) ?? [];
  });

function localsOf(options: NodeOf<'ObjectExpression'>): string[] | undefined {
  const keys = LOCALS_OPTIONS.flatMap((option) => {
    const [given] = [propertyOf(options, option) ?? []].flat().flatMap(outcomesOf);
    return !given
      ? []
      : given.type === 'ObjectExpression'
        ? given.properties.map(keyOf)
        : [undefined];
  });
  return keys.includes(undefined) ? undefined : (keys as string[]);
}

export function dialogsIn(code: Code): Dialog[] {
  const { source } = code.frame;
  if (!/template|controller/.test(source.code)) return [];
  return source.nodes.flatMap((options): Dialog[] => {
    if (options.type !== 'ObjectExpression') return [];
    const has = (key: string): boolean => !!propertyOf(options, key);
    const hasHtml = literalTexts(propertyOf(options, 'template')).some((html) =>
      html.includes('<'),
    );
    if (!has('templateUrl') && !hasHtml && !(has('controller') && has('template'))) return [];
    const uses = usesOf(source, options);
    const calls = uses.flatMap(({ parent }) => (parent?.type === 'CallExpression' ? parent : []));
    if (calls.length === 0 || calls.some(({ callee }) => DEFINING.test(lastName(callee) ?? '')))
      return [];
    const isOpened = calls.every(
      ({ callee }) => 'object' in callee && DIALOG_SERVICES.includes(lastName(callee.object) ?? ''),
    );
    const isPlain =
      isOpened &&
      !has('scope') &&
      uses.length === 1 &&
      options.properties.every((one) => keyOf(one) !== undefined);
    return [{ code, options, isPlain, locals: isPlain ? localsOf(options) : undefined }];
  });
}
