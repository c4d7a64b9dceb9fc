import type { IDirective } from 'angular';
import { parseControllerName } from '../../app/controllerName';
import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import { registrationIn } from '../../app/modules/moduleIndex';
import { requirementsOf } from '../../app/requirements';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { sourcesWith } from '../../app/source/Source';
import { outcomesOf, propertyOf, type Node } from '../../app/source/syntax';
import { getOrCreate, isRecord, noop, type Bag } from '../../core/objects';
import type { AngularServices } from '../../core/types';
import { placeOfWord, type Place } from '../Finding';
import { ScriptSearch } from '../ScriptSearch';
import { AppCode, placeOfNode, type Injectable } from './AppCode';
import { applyAssignments } from './applyAssignments';
import { dialogsIn, literalTexts, type Dialog } from './dialogs';
import { Doubt, Holder } from './Holder';
import { pagesOf } from './pagesOf';
import { parseTemplate } from './parseTemplate';
import { Scope } from './Scope';
import { TemplateModel, type ViewContext } from './TemplateModel';
import { TemplateStore } from './TemplateStore';
import { UnitNames, type ControllerNames, type Definition, type DirectiveNames } from './UnitNames';
import { wordsByLibrary } from './words';
import { assignedIn } from './writes';

/** A template or a controller that something names. */
export interface Reference {
  name: string;
  place: Place;
}

/** What a route, a dialog or a directive shows. */
interface Showing {
  unit: string;
  urls: string[];
  htmls: string[];
}

const DIRECTIVE_LOCALS = ['$element', '$attrs', '$transclude'];

/** One model of an app for all rules: its code, its views, and what each scope holds. */
export class AppModel implements ViewContext {
  readonly code: AppCode;
  readonly names: UnitNames;
  readonly search = new ScriptSearch();
  readonly views: TemplateModel[] = [];
  readonly pages: RouteDefinition[];
  readonly symbols: [string, string];
  readonly missingTemplates: (Reference & { failure: string })[] = [];
  readonly missingControllers: Reference[] = [];
  /** For each controller that something uses, the locals of each use. `undefined` is for those that can't be listed. */
  readonly locals = new Map<Injectable, (string[] | undefined)[]>();
  /** The scopes that each controller and each directive is on. */
  readonly placements = new Map<ControllerNames, Scope[]>();
  /** The states that show each view. */
  readonly statesOfView = new Map<TemplateModel, RouteDefinition[]>();
  /** The members that the app's code assigns, on any object. Each is there by itself, and after its object's name. */
  readonly assigned = new Set<string>();
  /** The controllers that no template, route or dialog here names. */
  readonly unplacedControllers: Holder[] = [];
  /** What a template that nothing here names may put around a page. */
  private readonly shell: Scope;
  /** Above a template whose place can't be told. */
  private readonly anywhere = new Scope([new Holder().raise(Doubt.Escaped)]);
  private readonly root: Scope;
  private readonly store: TemplateStore;
  private readonly byUrl = new Map<string, TemplateModel>();
  private readonly wanted: (Reference & { use(view: TemplateModel): void })[] = [];
  private readonly directiveScopes = new Map<Definition, Scope>();

  constructor(
    readonly sandbox: SandboxInjector,
    roots: string[],
  ) {
    this.code = new AppCode(sandbox, roots);
    this.names = new UnitNames(this.code);

    this.store = new TemplateStore(sandbox);
    const $interpolate = sandbox.learn('$interpolate').real as AngularServices['$interpolate'];
    this.symbols = [$interpolate.startSymbol(), $interpolate.endSymbol()];
    this.root = new Scope([this.names.root]);
    this.shell = new Scope([], [this.root]);
    this.anywhere.maybe.push((name) => this.assigned.has(name));
    this.anywhere.parents.push(this.root);
    this.pages = pagesOf(sandbox);

    const outlets = this.showPages();
    for (const name of sandbox.catalogue.makers.keys())
      if (this.code.isOwn(name))
        this.directivesNamed(name.replace(/Directive$/, '')).forEach((one) => this.scopeOf(one));
    for (const dialog of this.code.texts.flatMap(dialogsIn)) this.showDialog(dialog);
    this.readWanted();
    outlets();
    for (const path of this.code.texts.flatMap(assignedIn)) this.assigned.add(path);
    this.names.noteSharedWrites();
    this.placeTheRest();
    for (const path of this.assigned)
      if (path.startsWith('$root.')) this.names.root.add(path.slice('$root.'.length));
    applyAssignments(this.views, this.names.root);
  }

  /** The app's and the libraries'. */
  directivesNamed(name: string): Definition[] {
    const injectable = `${name}Directive`;
    return this.sandbox.catalogue.modules.has(injectable)
      ? (this.sandbox.directives(injectable) as Definition[])
      : [];
  }

  isAngulars({ name }: Definition): boolean {
    return this.sandbox.isAngulars(`${name}Directive`);
  }

  namesOf(definition: Definition): DirectiveNames {
    return this.names.directive(definition);
  }

  /** The words in the code of a directive's library, if it has one. */
  wordsOfLibrary({ name }: Definition): Set<string> | undefined {
    const library = this.code.isOwn(`${name}Directive`)
      ? undefined
      : this.sandbox.libraryOf(`${name}Directive`);
    return library === undefined ? undefined : this.sandbox.once(wordsByLibrary)(library);
  }

  useDirective(definition: Definition, scope: Scope, view: TemplateModel): Scope {
    if (this.isAngulars(definition)) return scope;
    const names = this.namesOf(definition);
    const libraryWords = this.wordsOfLibrary(definition);
    const own = this.scopeOf(definition);
    let inner = scope;
    if (!isRecord(definition.scope)) {
      own.parents.push(scope);
      // Its names alone: one that it computes is the value of an attribute, which counts as assigned.
      const copy = new Holder();
      for (const key of names.scope.list())
        for (const value of names.scope.valuesOf(key) ?? []) copy.add(key, value);
      if (definition.scope) inner = new Scope([copy], [scope]);
      else view.written.parts.add(copy);
      if (!libraryWords && names.scope.doubt >= Doubt.Escaped) view.written.raise(Doubt.Escaped);
    }
    if (!names.takesContent) return inner;
    const mayExtend = ['extend', 'assign', 'merge'].some((word) => names.words.has(word));
    const content = new Scope(
      [new Holder().raise(libraryWords ? Doubt.Escaped : mayExtend ? Doubt.Mixed : Doubt.None)],
      [inner],
    );
    content.maybe.push(
      (name) => names.words.has(name) || !!names.scope.valuesOf(name) || !!libraryWords?.has(name),
    );
    return content;
  }

  useController(written: string, scope: Scope, place: Place): Scope {
    return this.controllerScope(written, undefined, place, [scope], DIRECTIVE_LOCALS);
  }

  include(url: string, scope: Scope, place: Place): void {
    this.wanted.push({ name: url, place, use: (view) => view.scope.parents.push(scope) });
  }

  addTemplate(url: string, html: string): void {
    this.store.cached.set(url, html);
  }

  private controllerScope(
    given: unknown,
    as: unknown,
    place: Place,
    parents: Scope[],
    locals?: string[],
    written?: Injectable,
  ): Scope {
    const holder = new Holder();
    const scope = new Scope([holder], parents);
    const { name, alias = as } =
      typeof given === 'string' ? parseControllerName(given) : { name: '', alias: undefined };
    const names = written
      ? this.names.ofInjectable(written)
      : given
        ? this.names.controller(given, place.unit)
        : undefined;
    if (typeof alias === 'string') holder.add(alias, names?.self);
    if (!names) {
      if (name) this.missingControllers.push({ name, place: placeOfWord(place, name) });
      if (given) holder.raise(Doubt.Mixed);
      return scope;
    }
    holder.parts.add(names.scope);
    getOrCreate(this.placements, names, () => []).push(scope);
    if (names.injectable) getOrCreate(this.locals, names.injectable, () => []).push(locals);
    return scope;
  }

  /** Has the views be used on a scope. What they assign is on that scope too. */
  private show(
    { unit, urls, htmls }: Showing,
    scope: Scope,
    also: (view: TemplateModel) => void = noop,
  ): void {
    const use = (view: TemplateModel): void => {
      view.scope.parents.push(scope);
      scope.holders[0]?.parts.add(view.written);
      also(view);
    };
    for (const url of urls)
      this.wanted.push({ name: url, place: { unit, text: url, offset: 0 }, use });
    for (const html of htmls) use(this.createView(html, unit));
  }

  /** The texts that a `template` or a `templateUrl` may be. A function is read, and not called. */
  private showingOf(
    unit: string,
    definition: { template?: unknown; templateUrl?: unknown },
  ): Showing {
    const textsOf = (given: unknown): string[] =>
      typeof given === 'string'
        ? [given]
        : sourcesWith('', [given]).flatMap(([source]) => {
            const fn = source.find(given);
            return fn ? source.returnsOf(fn).flatMap(literalTexts) : [];
          });
    return { unit, urls: textsOf(definition.templateUrl), htmls: textsOf(definition.template) };
  }

  private createView(html: string, unit: string, url?: string): TemplateModel {
    const view = new TemplateModel(this);
    this.views.push(view);
    if (url !== undefined) this.byUrl.set(url, view);
    view.read(parseTemplate(html, unit, url));
    return view;
  }

  private readWanted(): void {
    const missing = [];
    // Reading one may add others, and may cache one that was missed earlier.
    for (const one of this.wanted) if (!this.use(one)) missing.push(one);
    this.wanted.length = 0;
    const lacking = missing.filter((one) => !this.use(one));
    this.missingTemplates.push(
      ...lacking.map((one) => ({ ...one, failure: this.store.read(one.name).failure as string })),
    );
    if (this.wanted.length > 0) this.readWanted();
  }

  private use({ name, place, use }: AppModel['wanted'][number]): boolean {
    const html = this.byUrl.has(name) ? '' : this.store.read(name).html;
    if (html !== undefined) use(this.byUrl.get(name) ?? this.createView(html, place.unit, name));
    return html !== undefined;
  }

  private scopeOf(definition: Definition): Scope {
    const known = this.directiveScopes.get(definition);
    if (known) return known;
    const { name, controller } = definition;
    const names = this.namesOf(definition);
    const scope = new Scope([names.scope]);
    this.directiveScopes.set(definition, scope);
    for (const one of requirementsOf(definition).filter((required) => required.name !== name))
      for (const parent of this.directivesNamed(one.name))
        this.namesOf(parent).self.isRequired = true;
    // A library's own templates aren't read, and may set any binding.
    if (!this.code.isOwn(`${name}Directive`)) {
      for (const holder of [names.self, names.scope]) holder.raise(Doubt.Escaped);
      return scope;
    }
    this.placements.set(names, [scope]);
    const own = names.injectable && this.names.ofInjectable(names.injectable);
    if (own) getOrCreate(this.placements, own, () => []);
    if (names.injectable)
      getOrCreate(this.locals, names.injectable, () => []).push(DIRECTIVE_LOCALS);
    else if (
      typeof controller === 'string' &&
      controller !== '@' &&
      !this.sandbox.controllerOf(controller)
    )
      this.missingControllers.push({
        name: parseControllerName(controller).name,
        place: { unit: name, text: controller, offset: 0 },
      });
    const { recipe, definition: options } =
      registrationIn(this.sandbox.modules, `${name}Directive`) ?? {};
    const given = recipe === 'component' ? (options as IDirective) : definition;
    const showing = this.showingOf(name, given);
    const isUnread =
      (given.template ?? given.templateUrl) && showing.urls.length + showing.htmls.length === 0;
    if (isUnread) for (const holder of [names.self, names.scope]) holder.raise(Doubt.Escaped);
    this.show(showing, scope);
    return scope;
  }

  /** Returns what puts each page below the outlets of its parents, once all templates have been read. */
  private showPages(): () => void {
    const { code } = this;
    const configs = code.texts.filter(({ frame }) =>
      /templateUrl|template|controller|resolve|onEnter/.test(frame.source.code),
    );
    const scopes = new Map<RouteDefinition, Scope[]>();
    const viewsOfPage = new Map<string, TemplateModel[]>();
    for (const page of this.pages) {
      const { name, definition, resolves } = page;
      const locals = [
        ...resolves.keys(),
        ...(page.router === 'ui-router' ? ['$element', '$transition$', '$state$'] : ['$template']),
      ];
      const own = page.parents[page.parents.length - 1]?.resolves;
      const hooks = [...resolves].filter(([key, fn]) => own?.get(key) !== fn).map(([, fn]) => fn);
      for (const fn of [...hooks, definition.onEnter, definition.onExit]) {
        const one = code.add(name, 'controller', fn, configs);
        if (one) getOrCreate(this.locals, one, () => []).push(locals);
      }
      const shown = page.views.map((view) => {
        if (typeof view.controller !== 'string')
          code.add(name, 'controller', view.controller, configs);
        const place = { unit: name, text: String(view.controller), offset: 0 };
        const scope = this.controllerScope(view.controller, view.controllerAs, place, [], locals);
        const { resolveAs = definition.resolveAs } = view as Bag;
        if (typeof resolveAs === 'string') scope.holders[0]?.add(resolveAs);
        if (view.controllerProvider) scope.holders[0]?.raise(Doubt.Mixed);
        this.show(this.showingOf(name, view), scope, (one) => {
          getOrCreate(viewsOfPage, name, () => []).push(one);
          getOrCreate(this.statesOfView, one, () => []).push(page);
        });
        return scope;
      });
      scopes.set(page, shown);
    }
    return () => {
      for (const view of this.views)
        if (!this.statesOfView.has(view)) this.shell.parents.push(...view.outlets);
      for (const [page, shown] of scopes) {
        const above = page.parents.flatMap((parent) => scopes.get(parent) ?? []);
        // A view may also fill an outlet of its own state.
        const outlets = [...page.parents, ...(shown.length > 1 ? [page] : [])]
          .flatMap(({ name }) => viewsOfPage.get(name) ?? [])
          .flatMap((view) => view.outlets);
        for (const scope of shown) scope.parents.push(...outlets, ...above, this.shell);
      }
    };
  }

  private showDialog({ code, options, isPlain, locals }: Dialog): void {
    const option = (key: string): Node | undefined => propertyOf(options, key);
    const given = option('controller');
    const [name] = literalTexts(given);
    const written =
      given && name === undefined
        ? this.code.addWritten(code, outcomesOf(given)[0] as Node)
        : undefined;
    const [alias] = literalTexts(option('controllerAs'));
    const place = placeOfNode(code, given ?? options);
    const scope = this.controllerScope(
      name ?? given,
      alias,
      place,
      [isPlain ? this.root : this.anywhere],
      locals && [...locals, '$element'],
      written,
    );
    const self = alias ?? (name && parseControllerName(name).alias);
    // Its locals, or those of its scope, may be bound to its controller.
    for (const holder of (self && scope.valuesOf(self)) || []) {
      for (const key of locals ?? []) holder?.declared.add(key);
      if (!locals)
        holder?.raise(option('bindToController') || option('locals') ? Doubt.Mixed : Doubt.None);
    }
    for (const key of locals ?? []) scope.holders[0]?.declared.add(key);
    const urls = literalTexts(option('templateUrl'));
    this.show({ unit: code.unit, urls, htmls: literalTexts(option('template')) }, scope);
  }

  /** A controller or a directive that no template here uses may be in the app's `index.html`. */
  private placeTheRest(): void {
    const unplaced = new Holder();
    const add = (holder: Holder): void => {
      for (const key of holder.list()) unplaced.add(key);
      if (holder.doubt === Doubt.Mixed) unplaced.raise(Doubt.Escaped);
    };
    for (const [name, fn] of this.sandbox.catalogue.controllers) {
      const names = this.code.isOwn(name) ? this.names.controller(fn, name) : undefined;
      if (!names || this.placements.has(names)) continue;
      add(names.scope);

      this.unplacedControllers.push(names.self);
    }
    for (const [definition, scope] of this.directiveScopes) {
      if (isRecord(definition.scope) || scope.parents.length > 0) continue;
      scope.parents.push(this.anywhere);
      add(this.namesOf(definition).scope);
    }
    for (const scope of [this.shell, this.anywhere]) scope.holders.push(unplaced);
  }

  /** Whether the app's `index.html`, or something else that can't be seen, is above a scope. */
  hasUnseenParent(scope: Scope): boolean {
    return scope.line().some((one) => one === this.shell || one === this.anywhere);
  }
}
