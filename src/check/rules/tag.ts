import once from 'lodash-es/once';
import { knownNames } from '../../app/modules/moduleIndex';
import { loadMarkup } from '../../core/large';
import { isRecord } from '../../core/objects';
import { toCamel, toDashed } from '../../view/mount/bindingsOf';
import { didYouMean, placeOfWord, typoOf, type Fault, type Level } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { registersLater } from '../model/calls';
import { normalize, type Tag } from '../model/parseTemplate';
import type { Definition } from '../model/UnitNames';

// An element that neither HTML nor a directive knows.

const standardTags = once(
  () =>
    new Set([
      ...loadMarkup().htmlTagNames,
      ...loadMarkup().svgTagNames.map((name) => name.toLowerCase()),
    ]),
);

const prefixOf = (dashed: string): string => dashed.replace(/-.*/, '');

export function checkTags(app: AppModel): Fault[] {
  const { sandbox } = app;
  const elements = app.views.flatMap((view) => view.elements);
  const elementOf = new Map(elements.map((one) => [one.tag, one]));
  const around = (tag: Tag | undefined): Definition[] =>
    tag ? [...(elementOf.get(tag)?.directives ?? []), ...around(tag.parent)] : [];
  const known = once(() => knownNames(sandbox.modules).directives.map(toDashed));
  const ofLibraries = once(() =>
    [...sandbox.catalogue.makers.keys()]
      .filter((name) => sandbox.catalogue.hasDirective(name) && sandbox.libraryOf(name))
      .map(toDashed),
  );

  /** Whether a directive around it reads it, as a slot or in its code. */
  const isRead = ({ name, written, parent }: Tag): boolean =>
    around(parent).some((definition) => {
      const slots = isRecord(definition.transclude) ? Object.values(definition.transclude) : [];
      const words = [app.namesOf(definition).words, app.wordsOfLibrary(definition)];
      return (
        slots.some((slot) => normalize(String(slot).replace('?', '')) === name) ||
        words.some((all) => [name, written, written.toUpperCase()].some((word) => all?.has(word)))
      );
    });

  const unknown = elements.flatMap(({ tag, directives }): Fault[] => {
    const { name, written, place } = tag;
    if (
      tag.isForeign ||
      standardTags().has(written) ||
      window.customElements?.get(written) ||
      directives.some((one) => one.name === name)
    )
      return [];
    const others = app.directivesNamed(name);
    // One of AngularJS, or one whose factory fails.
    if ((sandbox.has(`${name}Directive`) && others.length === 0) || isRead(tag)) return [];
    const fault = (level: Level, message: string): Fault[] => [
      { level, name: written, message, place: placeOfWord(place, written) },
    ];
    if (others.length > 0)
      return fault(
        'error',
        `<${written}> does nothing: the directive ${name} is restricted to "${others[0]?.restrict}".`,
      );
    // A library may have tags for its style sheet alone.
    const isUnsure =
      ofLibraries().some((one) => prefixOf(one) === prefixOf(written)) ||
      registersLater(app, '$compileProvider');
    const choices = [...known(), ...standardTags()];
    return fault(
      isUnsure && !typoOf(written, choices) ? 'warning' : 'error',
      `<${written}> is no element, component or directive.${didYouMean(written, choices)}`,
    );
  });
  const routed = app.pages.flatMap(({ name: unit, views }) =>
    views.flatMap(({ component: name }): Fault[] =>
      typeof name !== 'string' || sandbox.has(`${name}Directive`)
        ? []
        : [
            {
              level: registersLater(app, '$compileProvider') ? 'warning' : 'error',
              name,
              message: `The state ${unit} shows the component "${name}", which no loaded module has.${didYouMean(name, known().map(toCamel))}`,
              place: { unit, text: name, offset: 0 },
            },
          ],
    ),
  );
  return [...unknown, ...routed];
}
