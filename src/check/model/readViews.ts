import { routerOf } from '../../app/libraries/routers';
import type { IDirective } from 'angular';
import { parseControllerName } from '../../app/controllerName';
import { dependenciesOf } from '../../app/dependenciesOf';
import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import { registrationIn } from '../../app/modules/moduleIndex';
import { requirementsOf } from '../../app/requirements';
import { sourcesWith } from '../../app/source/Source';
import { outcomesOf, propertyOf, type Node } from '../../app/source/syntax';
import { getOrCreate, isRecord, noop, type Bag } from '../../core/objects';
import type { AngularServices } from '../../core/types';
import { placeOfWord, type TextPlace } from '../Finding';
import { placeOfNode, plainFrame, type Injectable } from './AppCode';
import { dialogsIn, type Dialog } from './dialogs';
import { directivesNamed, isOwnDirective, wordsOfLibrary } from './directives';
import { Doubt, MemberSet } from './MemberSet';
import { readOuterTemplate, type OuterTemplate } from './outerTemplate';
import { parseTemplate } from './parseTemplate';
import type { StartedModel } from './readStartUp';
import { Scope } from './Scope';
import { TemplateModel, type ViewContext } from './TemplateModel';
import { TemplateStore } from './TemplateStore';
import { constantTexts, literalTexts } from './texts';
import type { ControllerNames, NamedDirective } from './UnitNames';
import { injectorName, withoutDirectiveSuffix } from '../../app/injectorNames';
import { ELEMENT_LOCALS } from '../../app/elementLocals';

/** A reference to a template by its URL, or to a controller by its name. */
export interface Reference {
  name: string;
  place: TextPlace;
}

/**
 * The third stage of `AppModel`: the app's templates, and the scopes that the templates and
 * controllers are attached to.
 */
export interface ViewsModel extends StartedModel {
  /** The start and end symbols of an interpolation. */
  symbols: [start: string, end: string];
  views: TemplateModel[];
  outerTemplate?: OuterTemplate;
  store: TemplateStore;
  missingTemplates: (Reference & { failure: string })[];
  missingControllers: Reference[];
  /**
   * Maps each controller to the names of its locals, with one list for each place where the controller is
   * used. A list is undefined if the names are unknown.
   */
  locals: Map<Injectable, (string[] | undefined)[]>;
  /** Maps each controller and directive to the scopes that it runs on. */
  placements: Map<ControllerNames, Scope[]>;
  statesOfView: Map<TemplateModel, RouteDefinition[]>;
  viewsOfDirective: Map<NamedDirective, TemplateModel[]>;
  directiveScopes: Map<NamedDirective, Scope>;
  root: Scope;
  /**
   * The parent scope of top-level routes. It inherits from the scope of each top-level `ng-view` or
   * `ui-view`, such as the one in `index.html`. A `ui-view` in a route's template isn't top-level.
   */
  routeParent: Scope;
  /** The parent scope for a dialog or a directive whose real parent scope is unknown. */
  unknownParent: Scope;
}

/** The template URLs and inline templates of a route, a dialog or a directive. */
interface TemplateSources {
  unit: string;
  urls: string[];
  htmls: string[];
}

/**
 * `ViewsModel` while it is being built. `pending` holds the templates that are referenced but not
 * yet read.
 */
interface ViewsInProgress extends ViewsModel {
  byUrl: Map<string, TemplateModel>;
  pending: (Reference & { scope: Scope; use(view: TemplateModel): void })[];
}

function contextOf(app: ViewsInProgress): ViewContext {
  return {
    symbols: app.symbols,
    directivesNamed: (name) => directivesNamed(app, name),
    namesOf: (definition) => app.names.directive(definition),
    isDowngraded: ({ name }) => app.sandbox.isDowngraded(injectorName('directive', name)),
    useDirective: (definition, scope, view) => useDirective(app, definition, scope, view),
    useController: (written, scope, place) =>
      controllerScope(app, { given: written, place, parents: [scope], locals: ELEMENT_LOCALS }),
    include: (name, scope, place) =>
      void app.pending.push({ name, place, scope, use: (view) => view.scope.parents.push(scope) }),
    addTemplate: (url, html, within) => void app.store.cached.set(url, { html, within }),
  };
}

/** Records that a directive is used on this scope. Returns the scope of the element's content. */
function useDirective(
  app: ViewsInProgress,
  definition: NamedDirective,
  scope: Scope,
  view: TemplateModel,
): Scope {
  if (app.sandbox.isDowngraded(injectorName('directive', definition.name))) return scope;
  const names = app.names.directive(definition);
  const libraryWords = wordsOfLibrary(app, definition);
  const own = scopeOfDirective(app, definition);
  let inner = scope;
  if (!isRecord(definition.scope)) {
    own.parents.push(scope);
    // The directive may also add unknown names to its scope, but the copy lists only the known ones and ignores
    // `names.scope.doubt`. Unknown names usually come from `scope[attrs.x] = …`, and the value of attribute `x`
    // is recorded as a name when the template is read.
    const copy = new MemberSet();
    for (const key of names.scope.list())
      for (const value of names.scope.valuesOf(key) ?? []) copy.add(key, value);
    if (definition.scope) inner = new Scope([copy], [scope]);
    else view.written.parts.add(copy);
    if (!libraryWords && names.scope.doubt >= Doubt.Escaped) view.written.raise(Doubt.Escaped);
  }
  return contentScope(app, definition, inner);
}

function contentScope(app: ViewsInProgress, definition: NamedDirective, outer: Scope): Scope {
  const names = app.names.directive(definition);
  const libraryWords = wordsOfLibrary(app, definition);
  const { urls, htmls } = definition.transclude
    ? contentOf(app, definition.name, givenOptions(app, definition))
    : { urls: [], htmls: [] };
  const markup = [...htmls, ...urls.flatMap((url) => app.store.read(url).html ?? [])].join('');
  // The directive's template may use a custom directive, such as `my-transclude`, in place of `ng-transclude`.
  // That directive can link the content to any scope.
  const isDelegated = /(?<!\bng)-transclu|\btransclude-|\sinject[\s>=]/.test(
    markup.replace(/ng-transclude-slot/g, ''),
  );
  const use =
    isDelegated || (markup && !/ng[-:_]transclude/.test(markup) && names.content === 'plain')
      ? 'own scope'
      : names.content;
  if (use === 'plain') return outer;

  const mayExtend =
    !!libraryWords || ['extend', 'assign', 'merge'].some((word) => names.words.has(word));
  const members = new MemberSet().raise(mayExtend ? Doubt.Escaped : Doubt.None);
  // If the content is linked to the isolate scope, the directive's names shadow those of the outer scope.
  if (use !== 'inherited' && isRecord(definition.scope))
    for (const name of names.scope.list()) members.declared.add(name);
  // The third argument is `isKnown`. It is true even if a library's directive chooses the content's scope,
  // because the library can reach the app's scopes only through `outer`.
  const content = new Scope(
    [members],
    [outer],
    use === 'inherited' || (!!libraryWords && use === 'own scope'),
  );
  const words = new Set(markup.match(/[\w$]+/g));
  content.mayHave.push(
    (name) =>
      names.words.has(name) ||
      words.has(name) ||
      !!names.scope.valuesOf(name) ||
      !!libraryWords?.has(name),
  );
  return content;
}

/**
 * Returns a component's options as the app passed them to `.component()`, or a plain directive's definition.
 * A component's definition isn't used, because there AngularJS replaces a `template` function with a wrapper,
 * so the original's source can't be read.
 */
function givenOptions({ sandbox }: ViewsInProgress, definition: NamedDirective): IDirective {
  const { recipe, definition: options } =
    registrationIn(sandbox.modules, injectorName('directive', definition.name)) ?? {};
  // A component may share its name with a directive, such as AngularJS's `form`. A component's definition always
  // has `bindToController`, which tells the two apart.
  return recipe === 'component' && definition.bindToController
    ? (options as IDirective)
    : definition;
}

interface ControllerUse {
  /** The controller's function, or a name such as `'Cart as vm'`. */
  given: unknown;
  /** A controller that is written inline in a dialog's options, and so exists only as source text. */
  written?: Injectable;
  as?: unknown;
  place: TextPlace;
  parents: Scope[];
  locals?: string[];
}

function controllerScope(
  app: ViewsInProgress,
  { given, written, as, place, parents, locals }: ControllerUse,
): Scope {
  const members = new MemberSet();
  const { name, alias = as } =
    typeof given === 'string' ? parseControllerName(given) : { name: '', alias: undefined };
  const names = written
    ? app.names.ofInjectable(written)
    : given
      ? app.names.controller(given, place.unit)
      : undefined;
  const scope = new Scope([members], parents, !given || !!names);
  if (typeof alias === 'string') members.add(alias, names?.self);
  if (!names) {
    if (name) app.missingControllers.push({ name, place: placeOfWord(place, name) });
    if (given) members.raise(Doubt.Mixed);
    return scope;
  }
  members.parts.add(names.scope);
  getOrCreate(app.placements, names, () => []).push(scope);
  if (names.injectable) getOrCreate(app.locals, names.injectable, () => []).push(locals);
  return scope;
}

function createView(
  app: ViewsInProgress,
  html: string,
  start: TextPlace,
  url?: string,
): TemplateModel {
  const view = new TemplateModel(contextOf(app), parseTemplate(html, start));
  app.views.push(view);
  if (url !== undefined) app.byUrl.set(url, view);
  view.read();
  return view;
}

/** Attaches these templates to `scope`. Any name that a template assigns, as with `ng-model`, is added to `scope`. */
function attachTemplates(
  app: ViewsInProgress,
  { unit, urls, htmls }: TemplateSources,
  scope: Scope,
  also: (view: TemplateModel) => void = noop,
): void {
  const use = (view: TemplateModel): void => {
    view.scope.parents.push(scope);
    scope.members[0]?.parts.add(view.written);
    also(view);
  };
  for (const url of urls.filter(Boolean))
    app.pending.push({ name: url, place: { unit, text: url, offset: 0 }, scope, use });
  for (const text of htmls) use(createView(app, text, { unit, text, offset: 0 }));
}

/**
 * Returns the possible values of `template` and `templateUrl`. If either is a function, its `return`
 * statements are read, and it is not called.
 */
function contentOf(
  app: ViewsInProgress,
  unit: string,
  definition: { template?: unknown; templateUrl?: unknown },
): TemplateSources {
  const textsOf = (given: unknown): string[] =>
    typeof given === 'string'
      ? [given]
      : sourcesWith('', [given]).flatMap(([source]) => {
          const fn = source.find(given);
          const user = {
            frame: { ...plainFrame(source), fn },
            dependencies: dependenciesOf(given),
          };
          return fn ? source.returnsOf(fn).flatMap((node) => constantTexts(app, user, node)) : [];
        });
  return { unit, urls: textsOf(definition.templateUrl), htmls: textsOf(definition.template) };
}

/**
 * Reads all pending templates. A missing template is tried again at the end, because another template may
 * define it in a `text/ng-template` script.
 */
function readPending(app: ViewsInProgress): void {
  const isRead = ({ name, place, use }: ViewsInProgress['pending'][number]): boolean => {
    const known = app.byUrl.get(name);
    const { html, within } = known ? {} : app.store.read(name);
    const start = within ?? { text: html ?? '', offset: 0, unit: place.unit, url: name };
    const view = known ?? (html === undefined ? undefined : createView(app, html, start, name));
    if (view) use(view);
    return !!view;
  };
  const missed = [];
  for (const one of app.pending) if (!isRead(one)) missed.push(one);
  app.pending.length = 0;
  for (const { name, place, scope } of missed.filter((one) => !isRead(one))) {
    const { failure } = app.store.read(name);
    if (failure) app.missingTemplates.push({ name, place, failure });
    // The unreadable template might assign data to its scope, or to the controllers on that scope.
    const [own] = scope.members;
    for (const members of [
      own,
      ...(own?.withParts() ?? []).flatMap(({ aliases }) => aliases.map(([, one]) => one)),
    ])
      members?.raise(Doubt.Data);
  }
  if (app.pending.length > 0) readPending(app);
}

function scopeOfDirective(app: ViewsInProgress, definition: NamedDirective): Scope {
  const known = app.directiveScopes.get(definition);
  if (known) return known;
  const { name, controller } = definition;
  const names = app.names.directive(definition);
  const scope = new Scope([names.scope]);
  app.directiveScopes.set(definition, scope);
  for (const one of requirementsOf(definition).filter((required) => required.name !== name))
    for (const parent of directivesNamed(app, one.name))
      app.names.directive(parent).self.isRequired = true;
  const markUnread = (): void =>
    [names.self, names.scope].forEach((one) => one.raise(Doubt.Escaped));
  // A library directive's template isn't analysed, so its controller and its scope are marked as possibly having
  // more members.
  if (!isOwnDirective(app, definition)) return (markUnread(), scope);

  app.placements.set(names, [scope]);
  if (names.injectable) {
    getOrCreate(app.placements, app.names.ofInjectable(names.injectable), () => []).push(scope);
    getOrCreate(app.locals, names.injectable, () => []).push(ELEMENT_LOCALS);
  } else if (
    typeof controller === 'string' &&
    controller !== '@' &&
    !app.sandbox.controllerOf(controller)
  )
    app.missingControllers.push({
      name: parseControllerName(controller).name,
      place: { unit: name, text: controller, offset: 0 },
    });
  const given = givenOptions(app, definition);
  const content = contentOf(app, name, given);
  if ((given.template ?? given.templateUrl) && content.urls.length + content.htmls.length === 0)
    markUnread();
  attachTemplates(app, content, scope, (view) =>
    getOrCreate(app.viewsOfDirective, definition, () => []).push(view),
  );
  return scope;
}

/** Creates a scope for each view of each route. `nestRoutes` gives these scopes their parents later. */
function attachRoutes(app: ViewsInProgress): Map<RouteDefinition, Scope[]> {
  const { code } = app;
  const configs = code.outerFunctions.filter(({ frame }) =>
    /template|controller|resolve|onEnter/.test(frame.source.code),
  );
  const entries = app.routes.map((route): [RouteDefinition, Scope[]] => {
    const { name, definition, resolves } = route;
    const locals = [...resolves.keys(), ...routerOf(route).locals];
    const inherited = route.parents[route.parents.length - 1]?.resolves;
    const hooks = [...resolves]
      .filter(([key, fn]) => inherited?.get(key) !== fn)
      .map(([, fn]) => fn);
    for (const fn of [...hooks, definition.onEnter, definition.onExit]) {
      const one = code.add(name, 'controller', fn, configs);
      if (one) getOrCreate(app.locals, one, () => []).push(locals);
    }
    const scopes = route.views.map((view) => {
      if (typeof view.controller !== 'string')
        code.add(name, 'controller', view.controller, configs);
      const place = { unit: name, text: String(view.controller), offset: 0 };
      const scope = controllerScope(app, {
        given: view.controller,
        as: view.controllerAs,
        place,
        parents: [],
        locals,
      });
      const { resolveAs = definition.resolveAs } = view as Bag;
      if (typeof resolveAs === 'string') scope.members[0]?.add(resolveAs);
      if (view.controllerProvider) scope.members[0]?.raise(Doubt.Mixed);
      attachTemplates(app, contentOf(app, name, view), scope, (one) =>
        getOrCreate(app.statesOfView, one, () => []).push(route),
      );
      return scope;
    });
    return [route, scopes];
  });
  return new Map(entries);
}

/**
 * Makes a child route's scopes inherit from the scope at each `ui-view` in its parent routes. All templates
 * must have been read first.
 */
function nestRoutes(app: ViewsInProgress, scopes: Map<RouteDefinition, Scope[]>): void {
  const outletsOf = new Map<string, Scope[]>();
  for (const view of app.views) {
    const routes = app.statesOfView.get(view);
    if (!routes) app.routeParent.parents.push(...view.outlets);
    for (const { name } of routes ?? [])
      getOrCreate(outletsOf, name, () => []).push(...view.outlets);
  }
  for (const [route, own] of scopes) {
    const above = route.parents.flatMap((parent) => scopes.get(parent) ?? []);
    // In a state with several views, one view may be shown inside another view's `ui-view`.
    const outlets = [...route.parents, ...(own.length > 1 ? [route] : [])].flatMap(
      ({ name }) => outletsOf.get(name) ?? [],
    );
    for (const scope of own) scope.parents.push(...outlets, ...above, app.routeParent);
  }
}

function attachDialog(
  app: ViewsInProgress,
  { code, options, service, isKnown, locals, urls, htmls }: Dialog,
): void {
  const option = (key: string): Node | undefined => propertyOf(options, key);
  const given = option('controller');
  const [name] = literalTexts(given);
  const [alias] = literalTexts(option('controllerAs'));
  const scope = controllerScope(app, {
    given: name ?? given,
    written:
      given && name === undefined
        ? app.code.addInlineController(code, outcomesOf(given)[0] as Node)
        : undefined,
    as: alias,
    place: placeOfNode(code, given ?? options),
    parents: [isKnown ? app.root : app.unknownParent],
    locals: locals && [...locals, '$element'],
  });
  const self = alias ?? (name && parseControllerName(name).alias);
  // With `bindToController`, a dialog's locals are put on its controller, so they count as the
  // controller's members too.
  for (const members of (self && scope.valuesOf(self)) || []) {
    for (const key of [...(locals ?? []), ...(service?.onScope ?? [])]) members?.declared.add(key);
    if (!isKnown || !locals)
      members?.raise(
        option('bindToController') || (!locals && option('locals')) ? Doubt.Mixed : Doubt.None,
      );
  }
  for (const key of [...(locals ?? []), ...(service?.onScope ?? [])])
    scope.members[0]?.declared.add(key);
  attachTemplates(app, { unit: code.unit, urls, htmls }, scope);
}

export function readViews(model: StartedModel): ViewsModel {
  const { sandbox, code, names } = model;
  const $interpolate = sandbox.learn('$interpolate').real as AngularServices['$interpolate'];
  const root = new Scope([names.root]);
  const app: ViewsInProgress = {
    ...model,
    symbols: [$interpolate.startSymbol(), $interpolate.endSymbol()],
    outerTemplate: readOuterTemplate(model),
    store: new TemplateStore(model),
    root,
    routeParent: new Scope([], [root]),
    unknownParent: new Scope([], [root], false),
    ...{ views: [], missingTemplates: [], missingControllers: [], pending: [] },
    ...{ locals: new Map(), placements: new Map(), statesOfView: new Map() },
    ...{ viewsOfDirective: new Map(), directiveScopes: new Map(), byUrl: new Map() },
  };
  if (app.outerTemplate) {
    const view = new TemplateModel(contextOf(app), app.outerTemplate);
    app.views.push(view);
    view.scope.parents.push(root);
    names.root.parts.add(view.written);
    view.read();
  }
  const routeScopes = attachRoutes(app);
  for (const name of sandbox.catalogue.makers.keys())
    if (code.isOwn(name))
      for (const one of directivesNamed(app, withoutDirectiveSuffix(name)))
        scopeOfDirective(app, one);
  for (const dialog of code.outerFunctions.flatMap((text) => dialogsIn(app, text)))
    attachDialog(app, dialog);
  readPending(app);
  nestRoutes(app, routeScopes);
  return app;
}
