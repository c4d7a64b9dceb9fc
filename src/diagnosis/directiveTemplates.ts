import attempt from 'lodash-es/attempt';
import type { IDirective } from 'angular';
import isError from 'lodash-es/isError';
import { adaptLinks, adaptMember } from '../app/injector/adaptLinks';
import { CALLED } from '../app/source/uses';
import { moxError } from '../core/errors';
import { isFunction, isObject, type Bag, type Callable } from '../core/objects';
import { quoted } from '../core/show';
import { advise, causeAt, currentLog, noteMissing, type BuildLog } from './BuildLog';
import { asExplained } from './explainFailure';
import { literalFor } from './pasteLine';
import { missingAttributes } from './remedies';
import { unansweredSince } from '../mocks/spies';
const TEMPLATE_KEYS = ['template', 'templateUrl'] as const;

const hasGap = (html: unknown): boolean => html === undefined || String(html).includes('undefined');

/**
 * Builds a directive that stays real although it isn't under test, such as an attribute directive in a
 * template. Throws if a mock's `undefined` result ends up in the directive's HTML, where it would go
 * unnoticed.
 */
export function checkingRenderedHtml(name: string, build: () => IDirective[]): IDirective[] {
  function checked<T>(act: () => T, isBroken: (result: T) => boolean): T {
    const since = unansweredSince();
    const result = act();
    const labels = isBroken(result) ? since() : [];
    if (labels.length === 0) return result;
    const [label = ''] = labels;
    const path = label.split(/\.|(\(\))/).filter(Boolean);
    const causes = noteMissing([causeAt('mock', [...path, CALLED])]);
    const line = literalFor(causes);
    const log = currentLog() as BuildLog;
    throw asExplained(
      moxError(
        log.call,
        `the directive ${name} has made its HTML from a mock that returned undefined: ${label}().`,
        advise(
          `Give it with .setupResults(() => (${line})), or use the real thing with keep(${quoted(path[0] ?? '')}).`,
          causes,
        ),
      ),
    );
  }
  const isTemplateBroken = (one: IDirective): boolean =>
    TEMPLATE_KEYS.some((key) => key in one && !isFunction(one[key]) && hasGap(one[key]));
  const gapsIn = (element: unknown): number =>
    ((element as HTMLElement[])[0]?.textContent ?? '').split('undefined').length;
  const checkLink = (_link: Callable, args: unknown[], run: () => unknown): unknown => {
    const element = args.find((one) => isObject(one) && 'append' in one);
    const before = element ? gapsIn(element) : 0;
    return checked(run, () => !!element && gapsIn(element) > before);
  };
  return checked(build, (all) => all.some(isTemplateBroken)).map((directive) => {
    for (const key of TEMPLATE_KEYS)
      adaptMember(directive, key, (_fn, _args, run) => checked(run, hasGap));
    return adaptLinks(adaptMember(directive, 'compile', checkLink), checkLink);
  });
}

/**
 * Wraps a directive's `templateUrl` function. If the function reads a missing attribute, and then throws or
 * returns a URL such as `undefined.html`, the wrapper throws an error that names the attribute.
 */
export const checkingTemplateUrl = (directive: IDirective): IDirective =>
  adaptMember(directive, 'templateUrl', (_fn, args, run) => {
    const log = currentLog() as BuildLog;
    const missing = new Set<string>();
    args[1] = new Proxy(args[1] as Bag, {
      get: (attrs, key: string) => (key in attrs || missing.add(key), attrs[key]),
    });
    const url = attempt(run);
    const isBroken =
      isError(url) || (hasGap(url) && !log.injector.get('$templateCache').get(String(url)));
    if (isBroken && missing.size > 0)
      throw asExplained(missingAttributes(log, String((directive as Bag).name), [...missing]));
    if (isError(url)) throw url;
    return url;
  });
