import type { DialogService } from '../../app/libraries/dialogs';
import {
  callsTaking,
  dialogServiceOf,
  localsAt,
  namesOfLocals,
} from '../../app/source/dialogOptions';
import { keyOf, lastName, propertyOf, type NodeOf } from '../../app/source/syntax';
import { usesOf } from '../../app/source/uses';
import type { UnitCode } from './AppCode';
import type { CodeModel } from './CodeModel';
import { constantTexts } from './texts';

/**
 * An options object with a template that the app passes to a function, as in
 * `$uibModal.open({ templateUrl, controller })`.
 */
export interface Dialog {
  code: UnitCode;
  options: NodeOf<'ObjectExpression'>;
  service?: DialogService;
  /**
   * Whether the names on the dialog's scope are known. That needs a dialog service that moxkit recognises,
   * options that can all be read, and no `scope` option.
   */
  isKnown: boolean;
  /** The names in the dialog's `resolve` and `locals`. Undefined if they can't be listed. */
  locals?: string[];
  urls: string[];
  htmls: string[];
}

const DEFINING = /^(when|otherwise|state|register|component|directive)$/;

export function dialogsIn(model: CodeModel, code: UnitCode): Dialog[] {
  const { source } = code.frame;
  if (!/template|controller/.test(source.code)) return [];
  return source.nodes.flatMap((options): Dialog[] => {
    if (options.type !== 'ObjectExpression') return [];
    const has = (key: string): boolean => !!propertyOf(options, key);
    if (!has('templateUrl') && !has('template')) return [];
    const calls = callsTaking(source, options);
    if (calls.length === 0 || calls.some(({ callee }) => DEFINING.test(lastName(callee) ?? '')))
      return [];

    const user = model.code.injectableOf(code) ?? code;
    const textsOf = (key: string): string[] => constantTexts(model, user, propertyOf(options, key));
    const service = dialogServiceOf(source, options);
    const templates = textsOf('template');
    const isUrl = (text: string): boolean =>
      !/[<{\s]/.test(text) &&
      (service?.takesUrlAsTemplate ? !has('plain') : has('controller') && /\.html?$/.test(text));
    const urls = [...textsOf('templateUrl'), ...templates.filter(isUrl)];
    const htmls = templates.filter((text) => !isUrl(text));
    const hasView =
      has('templateUrl') ||
      has('controller') ||
      urls.length > 0 ||
      htmls.some((html) => html.includes('<'));
    if (!hasView) return [];

    const isWhole =
      !!service &&
      usesOf(source, options).length === 1 &&
      options.properties.every((one) => keyOf(one) !== undefined);
    const locals = isWhole ? namesOfLocals(localsAt(source, options)) : undefined;
    return [{ code, options, service, isKnown: isWhole && !has('scope'), locals, urls, htmls }];
  });
}
