import type { CodeModel } from './CodeModel';
import type { NamedDirective } from './UnitNames';
import { wordsByLibrary } from './words';
import { injectorName } from '../../app/injectorNames';

/** Returns the definitions of the directives with this name, except AngularJS's built-in ones. */
export function directivesNamed({ sandbox }: CodeModel, name: string): NamedDirective[] {
  const injectable = injectorName('directive', name);
  return sandbox.catalogue.modules.has(injectable)
    ? (sandbox.directives(injectable) as NamedDirective[])
    : [];
}

export const isOwnDirective = ({ code }: CodeModel, { name }: NamedDirective): boolean =>
  code.isOwn(injectorName('directive', name));

/**
 * Returns every word in the code of the library that defines a directive. Returns undefined for the
 * app's own directives.
 */
export function wordsOfLibrary(
  model: CodeModel,
  definition: NamedDirective,
): Set<string> | undefined {
  const { sandbox } = model;
  const library = isOwnDirective(model, definition)
    ? undefined
    : sandbox.libraryOf(injectorName('directive', definition.name));
  return library === undefined ? undefined : sandbox.once(wordsByLibrary)(library);
}

/** Whether `word`, such as an attribute's or a member's name, appears in the source code of any loaded library. */
export const isWordOfLibrary = ({ sandbox }: CodeModel, word: string): boolean =>
  [...new Set(sandbox.libraries.values())].some((library) =>
    sandbox.once(wordsByLibrary)(library).has(word),
  );
