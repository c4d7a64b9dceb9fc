import escape from 'lodash-es/escape';
import { requireName, wrongArgument } from '../../core/errors';
import { isRecord } from '../../core/objects';
import type { Injector } from '../../core/types';
import { requireSome, type Step } from '../Step';

/** A path, or HTML by path. */
export type TemplateToMock = string | Record<string, string>;

const CALL = 'mox.mockTemplates';
const EXPECTED = 'a path or { path: html }';

function parse(template: unknown): [string, string][] {
  if (!isRecord(template)) {
    const path = requireName(CALL, template, EXPECTED);
    // A comment between the braces keeps AngularJS from reading a path as an expression.
    const text = escape(path).replace(/\{(?=\{)/g, '{<!---->');
    return [[path, `<div>This is a mock for ${text}</div>`]];
  }
  return Object.entries(template).map(([path, html]) => {
    if (typeof html !== 'string') throw wrongArgument(CALL, `HTML for "${path}"`, html);
    return [path, html];
  });
}

export function mockTemplates(...templates: (TemplateToMock | readonly TemplateToMock[])[]): Step {
  const entries = requireSome(CALL, templates.flat().flatMap(parse), EXPECTED);
  return {
    addTo: (plan) => entries.forEach(([path, html]) => plan.templates.set(path, html)),
    applyTo: (injector) => applyTemplates(entries, injector),
  };
}

export function applyTemplates(templates: Iterable<[string, string]>, injector: Injector): void {
  for (const [path, html] of templates) injector.get('$templateCache').put(path, html);
}
