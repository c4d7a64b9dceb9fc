// This rule reports an undeclared variable. If the variable has a service's name, the `injection` rule reports
// it instead.
import { browser } from 'globals/globals.json';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import once from 'lodash-es/once';
import { appPage } from '../../app/appPage';
import { around, type Node } from '../../app/source/syntax';
import { getOwn, hasOwn, type Bag } from '../../core/objects';
import { SERVER_VALUES_FILE } from '../../core/serverValues';
import { errorIf, type Fault } from '../Finding';
import { placeOfNode, type UnitCode } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { freeVariablesOf } from '../model/freeVariables';
import { isTarget } from '../model/writes';
import { didYouMean, typoOf } from '../nearNames';
import { variableInScript } from '../scripts';

/**
 * Whether a global exists. A fixed list of browser globals is consulted too, so that jsdom and real
 * browsers give the same answer.
 */
function isGlobal(name: string): boolean {
  const { api = {} } = (Reflect.get(window, Symbol.for('moxkit')) ?? {}) as { api?: Bag };
  // moxkit's own globals, such as `reject` and `promise`, don't exist in production.
  if (hasOwn(api, name) && getOwn(api, name) === Reflect.get(window, name)) return false;
  // A script's top-level `let` or `class` isn't a property of `window`, so the name is also evaluated.
  return (
    name in window ||
    hasOwn(browser, name) ||
    !isError(attempt(() => new Function(`void ${name}`)()))
  );
}

const isTypeOf = ({ parent }: Node): boolean =>
  parent?.type === 'UnaryExpression' && parent.operator === 'typeof';

/** Whether every script of the app's page has been loaded, so that no unseen script can define a global. */
function hasAllScripts(app: AppModel): boolean {
  const html = appPage()?.html;
  const loadsMore = app.code.outerFunctions.some(({ frame }) =>
    /createElement\(.script|getScript|<script/.test(frame.source.code),
  );
  return (
    html !== undefined &&
    app.outerTemplate?.isServerTemplate === false &&
    !/<script[^>]+src=["']?(\w+:)?\/\/|createElement\(/i.test(html) &&
    [...html.matchAll(/<script[^>]+src=["']?(?:[^"'>\s]*\/)?([^"'?>\s/]+)/gi)].every(
      ([, file = '']) => [...document.scripts].some(({ src }) => src.includes(file)),
    ) &&
    !loadsMore &&
    !app.registersLater('$provide')
  );
}

const variablesOf = ({ frame: { source } }: UnitCode): Set<string> =>
  new Set(
    source.nodes.flatMap((node) =>
      node.type === 'Identifier' && !source.isOutside(node) ? node.name : [],
    ),
  );

export function checkVariables(app: AppModel): Fault[] {
  const { outerFunctions: texts } = app.code;
  const isComplete = once(() => hasAllScripts(app));
  const written = once(
    () =>
      new Set(
        texts.flatMap((code) =>
          [...freeVariablesOf(code)].flatMap(([name, uses]) => (uses.some(isTarget) ? name : [])),
        ),
      ),
  );
  const declaredSomewhere = once(() => new Set(texts.flatMap((code) => [...variablesOf(code)])));

  return texts.flatMap((code) =>
    [...freeVariablesOf(code)].flatMap(([name, uses]): Fault[] => {
      const [first] = uses;
      const isService = name === '$scope' || app.sandbox.has(name);
      if (!first || name === 'arguments' || isService || uses.some(isTypeOf) || isGlobal(name))
        return [];
      const place = placeOfNode(code, uses.find(isTarget) ?? first);
      const { isDeclared = true, isStrict } = variableInScript(place, app.search) ?? {};
      if (
        isDeclared ||
        code.frame.source.code.includes(`window.${name}`) ||
        app.assigned.has(`window.${name}`)
      )
        return [];

      const own = variablesOf(code);
      if (uses.some(isTarget)) {
        const result = isStrict ? 'That throws in strict mode' : 'It becomes a global';
        const message = `${code.unit} assigns ${name}, which nothing declares. ${result}.${didYouMean(name, own)}`;
        return [{ level: errorIf(isStrict), name, message, place }];
      }
      if (written().has(name)) return [];
      // A script that moxkit hasn't loaded may define this name as a global. That is unlikely if the name is a
      // typo, or is a local variable elsewhere in the app.
      const isLocalName =
        /^[a-z$]/.test(name) &&
        (own.has(name) || (declaredSomewhere().has(name) && !name.startsWith('$')));
      const isLikelyMistake = isLocalName || !!typoOf(name, own);
      const isCaught = !!around(first, ({ type }) => type === 'TryStatement');
      const hint =
        didYouMean(name, own) ||
        (isLikelyMistake ? '' : ` If the server supplies it, give it in ${SERVER_VALUES_FILE}.`);
      const message = `${code.unit} uses ${name}, which nothing declares.${hint}`;
      return [
        { level: errorIf(!isCaught && (isLikelyMistake || isComplete())), name, message, place },
      ];
    }),
  );
}
