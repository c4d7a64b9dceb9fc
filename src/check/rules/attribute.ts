// This rule reports a misspelt `ng-` attribute. On a component's element, it also reports an attribute that
// matches no binding, directive or standard HTML attribute.
import kebabCase from 'lodash-es/kebabCase';
import once from 'lodash-es/once';
import { knownNames } from '../../app/modules/moduleIndex';
import { nearMiss } from '../../core/errors';
import { isRecord } from '../../core/objects';
import { bindingsOf, toDashed } from '../../view/mount/bindingsOf';
import { errorIf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { isOwnDirective, isWordOfLibrary, wordsOfLibrary } from '../model/directives';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { isHtmlAttribute, type Attribute } from '../model/parseTemplate';
import type { ViewElement } from '../model/TemplateModel';
import { didYouMean, typoOf } from '../nearNames';
import { injectorName } from '../../app/injectorNames';

/** The attributes that AngularJS and its official modules read, but don't register as directives. */
const NG_OPTIONS =
  `ngApp ngStrictDi ngCsp ngJq ngTrueValue ngFalseValue ngTrim ngMin ngMax ngStep ngRefRead ngTranscludeSlot
  ngSwitchWhenSeparator ngAriaDisable ngSwipeDisableMouse ngAnimateRef ngMessagesMultiple`.split(
    /\s+/,
  );

/** Matches attributes such as `flex` and `layout-align`, which several CSS frameworks use as selectors. */
const LAYOUT_ATTRIBUTE = /^(flex|layout)([A-Z]|$)/;

const withoutNgAttr = (name: string): string =>
  name.replace(/^ngAttr(.)/, (_all, first: string) => first.toLowerCase());

/** Whether a directive on the element may read this attribute. */
function isRead(app: AppModel, { directives }: ViewElement, { name, written }: Attribute): boolean {
  const words = directives.flatMap((one) =>
    [app.names.directive(one).words, wordsOfLibrary(app, one) ?? []].flat(),
  );
  return words.some((all) => all.has(withoutNgAttr(name)) || all.has(written));
}

function unknownBindings(app: AppModel, element: ViewElement): Fault[] {
  const { tag, directives } = element;
  const component = directives.find(({ name, scope }) => name === tag.name && isRecord(scope));
  if (!component) return [];
  const bindings = directives.flatMap((one) => [...bindingsOf(one).values()]);
  const taken = bindings.map(({ attribute }) => attribute);
  const known = taken.map(toDashed);
  // A library's directive may read an attribute whose name never appears in the library's code, because the name
  // is built from parts, as in `'tooltip' + 'Placement'`.
  const hasLibrary = directives.some((one) => !isOwnDirective(app, one));
  const lacksAllBindings =
    bindings.some(({ mode, isOptional }) => mode !== '&' && !isOptional) &&
    !tag.attributes.some(({ name }) => taken.includes(withoutNgAttr(name)));

  return tag.attributes.flatMap((attribute): Fault[] => {
    const { written, value, place } = attribute;
    const name = withoutNgAttr(attribute.name);
    if (taken.includes(name)) return [];
    // HTML lowercases attribute names, so `onClose` arrives as `onclose`.
    const isMiscased = taken.some((one) => one.toLowerCase() === name);
    const isStandard = isHtmlAttribute(written) || isHtmlAttribute(kebabCase(name));
    if (
      (isStandard && !isMiscased) ||
      /^ng[A-Z]/.test(name) ||
      app.sandbox.has(injectorName('directive', name))
    )
      return [];
    // With `bindings: { user: '<person' }`, the attribute must be `person`. An attribute named `user` is
    // reported, even though the component's code mentions that word.
    const isRenamed = bindingsOf(component).has(name);
    const reads =
      directives.length > 1 || hasLibrary || app.names.directive(component).takesAttributes;
    if (reads && !isRenamed && isRead(app, element, attribute)) return [];
    const isTypo = !!typoOf(toDashed(name), known) || isRenamed || isMiscased;
    // An attribute that doesn't look like a typo may be meant for a library, a style sheet or a test's selector.
    if (
      !isTypo &&
      (hasLibrary ||
        /^(data|x)-/.test(written) ||
        (written.includes('-') && isWordOfLibrary(app, written)))
    )
      return [];
    const message = `${component.name} has no binding "${written}", and that is no directive or HTML attribute.${didYouMean(written, known)}`;
    return [
      {
        level: errorIf(
          isTypo || (lacksAllBindings && value !== '' && !LAYOUT_ATTRIBUTE.test(name)),
        ),
        name: written,
        message,
        place,
      },
    ];
  });
}

function unknownNgAttributes(app: AppModel, element: ViewElement, known: () => string[]): Fault[] {
  const taken = (): string[] =>
    element.directives.flatMap((one) =>
      [...bindingsOf(one).values()].map(({ attribute }) => attribute),
    );
  return element.tag.attributes.flatMap((attribute): Fault[] => {
    const { name, written, place } = attribute;
    if (!name.startsWith('ng') || /^ng(Attr|Prop|On)[A-Z]/.test(name) || NG_OPTIONS.includes(name))
      return [];
    if (
      [name, name.replace(/(Start|End)$/, '')].some((one) =>
        app.sandbox.has(injectorName('directive', one)),
      )
    )
      return [];
    if (taken().includes(name) || isRead(app, element, attribute)) return [];
    const meant =
      known().find((one) => one.toLowerCase() === name.toLowerCase()) ?? nearMiss(name, known());
    if (!/^ng[A-Z]/.test(name) && meant?.toLowerCase() !== name) return [];
    if (!meant && isWordOfLibrary(app, name)) return [];
    const message = `${written} is no directive of a loaded module, so it does nothing.${meant ? ` Did you mean "${toDashed(meant)}"?` : ''}`;
    return [
      {
        level: levelOfUnregistered(app, '$compileProvider', meant, true),
        name: written,
        message,
        place,
      },
    ];
  });
}

export function checkAttributes(app: AppModel): Fault[] {
  const known = once(() =>
    [...knownNames(app.sandbox.modules).directives, ...NG_OPTIONS].filter((name) =>
      /^ng[A-Z]/.test(name),
    ),
  );
  return app.views
    .flatMap((view) => view.elements)
    .flatMap((element) => [
      ...unknownBindings(app, element),
      ...unknownNgAttributes(app, element, known),
    ]);
}
