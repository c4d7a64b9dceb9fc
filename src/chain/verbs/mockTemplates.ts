import escape from 'lodash-es/escape';
import { requireName, wrongArgument } from '../../core/errors';
import { isRecord } from '../../core/objects';
import type { Injector } from '../../core/types';
import { requireSome, type Step } from '../Step';

/** A template's path, or an object that maps paths to HTML. */
export type TemplateToMock = string | Record<string, string>;

const CALL = 'mox.mockTemplates';
const EXPECTED = 'a path or { path: html }';

function parse(template: unknown): [string, string][] {
  if (!isRecord(template)) {
    const path = requireName(CALL, template, EXPECTED);
    // Each `{{` in the path is split by an HTML comment, so that AngularJS doesn't interpolate it.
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
