import type { CodeModel } from './CodeModel';
import type { Definition } from './UnitNames';
import { wordsByLibrary } from './words';
import { injectorName } from '../../app/injectorNames';

/** The app's and the libraries' directives of this name. AngularJS's own are not among them. */
export function directivesNamed({ sandbox }: CodeModel, name: string): Definition[] {
  const injectable = injectorName('directive', name);
  return sandbox.catalogue.modules.has(injectable)
    ? (sandbox.directives(injectable) as Definition[])
    : [];
}

export const isOwnDirective = ({ code }: CodeModel, { name }: Definition): boolean =>
  code.isOwn(injectorName('directive', name));

/** The words in the code of a directive's library, if it has one. */
export function wordsOfLibrary(model: CodeModel, definition: Definition): Set<string> | undefined {
  const { sandbox } = model;
  const library = isOwnDirective(model, definition)
    ? undefined
    : sandbox.libraryOf(injectorName('directive', definition.name));
  return library === undefined ? undefined : sandbox.once(wordsByLibrary)(library);
}

/** Whether the code of any loaded library has this word. */
export const isWordOfLibrary = ({ sandbox }: CodeModel, word: string): boolean =>
  [...new Set(sandbox.libraries.values())].some((library) =>
    sandbox.once(wordsByLibrary)(library).has(word),
  );
