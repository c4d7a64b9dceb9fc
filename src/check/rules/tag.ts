import once from 'lodash-es/once';
import { knownNames } from '../../app/modules/moduleIndex';
import { loadMarkup } from '../../core/large';
import { isRecord } from '../../core/objects';
import { toCamel, toDashed } from '../../view/mount/bindingsOf';
import { placeOfWord, type Fault, type Level } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { directivesNamed, wordsOfLibrary } from '../model/directives';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { mayLackServerScripts } from '../model/outerTemplate';
import { isHtmlAttribute, normalize, type Tag } from '../model/parseTemplate';
import type { NamedDirective } from '../model/UnitNames';
import { didYouMean, typoOf } from '../nearNames';
import { injectorName } from '../../app/injectorNames';

// This rule reports an element that is neither standard HTML nor a registered directive.

const standardTags = once(
  () =>
    new Set([
      ...loadMarkup().htmlTagNames,
      ...loadMarkup().svgTagNames.map((name) => name.toLowerCase()),
    ]),
);

const prefixOf = (dashed: string): string => dashed.replace(/-.*/, '');

/**
 * The tag prefixes of well-known libraries. An unknown tag with such a prefix suggests that the app forgot to
 * require the library's module.
 */
const LIBRARY_PREFIX = /^(ng|ui|uib|md|ion)-/;

/**
 * Guesses whether an unknown tag is meant as a component. A tag that is only a CSS hook usually has
 * content or a class, and no expression in its attributes.
 */
function looksLikeComponent(
  { sandbox, outerTemplate }: AppModel,
  { written, attributes, children }: Tag,
  ownPrefixes: Set<string>,
): boolean {
  const hasContent = children.some((child) => 'children' in child || child.value.trim() !== '');
  const takesData = attributes.some(
    ({ name, written: attribute, value }) =>
      /^\s*(::)?[$a-z][\w$]*[.(]/i.test(value) &&
      !isHtmlAttribute(attribute) &&
      !sandbox.has(injectorName('directive', name)),
  );
  const isStyled = attributes.some(({ name }) => /^(ng)?(class|style)$|^(flex|layout)/i.test(name));
  const isNamedAsOwn = written.includes('-') && ownPrefixes.has(prefixOf(written));
  // A namespaced tag such as `fb:like`, or a custom element, may be handled by a script other than
  // AngularJS.
  const mayBeCustomElement =
    written.includes(':') || (written.includes('-') && mayLackServerScripts(outerTemplate));
  return (
    LIBRARY_PREFIX.test(written) ||
    takesData ||
    (!hasContent && (isNamedAsOwn || (!isStyled && !mayBeCustomElement)))
  );
}

export function checkTags(app: AppModel): Fault[] {
  const { sandbox } = app;
  const elements = app.views.flatMap((view) => view.elements);
  const elementOf = new Map(elements.map((one) => [one.tag, one]));
  const around = (tag: Tag | undefined): NamedDirective[] =>
    tag ? [...(elementOf.get(tag)?.directives ?? []), ...around(tag.parent)] : [];
  const known = once(() => knownNames(sandbox.modules).directives.map(toDashed));
  const prefixesOf = (isOwn: boolean): Set<string> =>
    new Set(
      [...sandbox.catalogue.makers.keys()]
        .filter(
          (name) =>
            sandbox.catalogue.hasDirective(name) &&
            (isOwn ? app.code.isOwn(name) : sandbox.libraryOf(name)),
        )
        .map((name) => prefixOf(toDashed(name))),
    );
  const [ownPrefixes, prefixesOfLibraries] = [
    once(() => prefixesOf(true)),
    once(() => prefixesOf(false)),
  ];

  /** Whether an enclosing directive has a transclusion slot for this tag, or mentions the tag's name in its code. */
  const isRead = ({ name, written, parent }: Tag): boolean =>
    around(parent).some((definition) => {
      const slots = isRecord(definition.transclude) ? Object.values(definition.transclude) : [];
      const words = [app.names.directive(definition).words, wordsOfLibrary(app, definition)];
      return (
        slots.some((slot) => normalize(String(slot).replace('?', '')) === name) ||
        words.some((all) => [name, written, written.toUpperCase()].some((word) => all?.has(word)))
      );
    });

  const unknown = elements.flatMap(({ tag, directives }): Fault[] => {
    const { name, written, place } = tag;
    if (
      tag.isForeign ||
      tag.isComment ||
      standardTags().has(written) ||
      window.customElements?.get(written) ||
      directives.some((one) => one.name === name)
    )
      return [];
    const others = directivesNamed(app, name);
    // If the directive is registered but `others` is empty, then either it is built into AngularJS or its
    // factory threw. Neither case is reported here.
    if ((sandbox.has(injectorName('directive', name)) && others.length === 0) || isRead(tag))
      return [];
    const fault = (level: Level, message: string): Fault[] => [
      { level, name: written, message, place: placeOfWord(place, written) },
    ];
    if (others.length > 0)
      return fault(
        'error',
        `<${written}> does nothing: the directive ${name} is restricted to "${others[0]?.restrict}".`,
      );
    const isTypo = typoOf(written, known(), standardTags());
    // An unknown tag with the prefix of a loaded library, such as `md-`, isn't reported. The library may use
    // that tag only for styling.
    if (!isTypo && prefixesOfLibraries().has(prefixOf(written))) return [];
    return fault(
      levelOfUnregistered(
        app,
        '$compileProvider',
        isTypo,
        !looksLikeComponent(app, tag, ownPrefixes()),
      ),
      `<${written}> is no element, component or directive.${didYouMean(written, known(), standardTags())}`,
    );
  });
  const routed = app.routes.flatMap(({ name: unit, views }) =>
    views.flatMap(({ component: name }): Fault[] =>
      typeof name !== 'string' || sandbox.has(injectorName('directive', name))
        ? []
        : [
            {
              level: levelOfUnregistered(app, '$compileProvider', false),
              name,
              message: `The state ${unit} shows the component "${name}", which no loaded module has.${didYouMean(name, known().map(toCamel))}`,
              place: { unit, text: name, offset: 0 },
            },
          ],
    ),
  );
  return [...unknown, ...routed];
}
