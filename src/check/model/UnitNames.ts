import escapeRegExp from 'lodash-es/escapeRegExp';
import uniq from 'lodash-es/uniq';
import type { IDirective } from 'angular';
import { parseControllerName } from '../../app/controllerName';
import { bareFunction, dependenciesOf } from '../../app/dependenciesOf';
import { lineOf, membersOf, prototypeOf } from '../../app/members';
import { requirementsOf } from '../../app/requirements';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { isBrowserObject } from '../../app/sandbox/Snapshots';
import { allFunctions, withMethods } from '../../app/source/mentions';
import { membersIn, UNKNOWN, type Frame, type Shapes } from '../../app/Shape';
import { sourceOf, sourcesWith, type Source } from '../../app/source/Source';
import {
  around,
  contains,
  isCallee,
  type CallNode,
  isFunctionNode,
  keyOf,
  memberAt,
  outcomesOf,
  type FunctionNode,
  type Node,
} from '../../app/source/syntax';
import { functionsAt, usesOf } from '../../app/source/uses';
import {
  getOrCreate,
  hasMembers,
  isFunction,
  isRecord,
  type Bag,
  type Callable,
} from '../../core/objects';
import { bindingsOf } from '../../view/mount/bindingsOf';
import { plainFrame, type AppCode, type UnitCode, type Injectable } from './AppCode';
import { Doubt, MemberSet } from './MemberSet';
import { wordsIn } from './words';
import { noteWrites, type WriteContext } from './writes';
import { textOf } from '../../app/textOf';
import { injectorName } from '../../app/injectorNames';

/** The places where a function uses one of its injected dependencies. */
export interface DependencyUses {
  code: UnitCode;
  nodes: Node[];
  /**
   * The parameter that receives the dependency. Undefined if the uses are in a method that reads it
   * from `this`.
   */
  parameter?: Node;
}

export interface ControllerNames {
  self: MemberSet;
  scope: MemberSet;
  scopeUses: DependencyUses[];
  injectable?: Injectable;
  /** Whether other code runs this controller as a mixin, with `$controller('Name', { $scope })`. */
  isMixedIn?: boolean;
}

export interface DirectiveNames extends ControllerNames {
  /**
   * Every word in the directive's code. If an attribute's or a tag's name is one of these words, the
   * directive may read that attribute or tag.
   */
  words: Set<string>;
  content: ContentUse;
  /** Whether the directive's code receives its element or `attrs`, and so can read any attribute. */
  takesAttributes: boolean;
}

/**
 * What a directive does with its element's content.
 * - `plain`: AngularJS compiles the content as usual.
 * - `inherited`: the content sees the outer scope, plus any names that the directive adds.
 * - `own scope`: the directive links the content to a scope of its choice.
 * - `own compile`: the directive compiles the content itself.
 * - `ignored`: the content is never compiled.
 */
export type ContentUse = 'plain' | 'inherited' | 'own scope' | 'own compile' | 'ignored';

export type NamedDirective = IDirective & { name: string };

/** Works out which members each controller, directive and service puts on itself and on its scope. */
export class UnitNames {
  readonly root = new MemberSet('$rootScope');
  /** The assignments whose target object has been traced to a particular scope, controller or service. */
  readonly identified = new WeakSet<Node>();
  private readonly controllers = new Map<Injectable, ControllerNames>();
  private readonly directives = new Map<NamedDirective, DirectiveNames>();
  private readonly services = new Map<string, MemberSet>();
  private readonly sandbox: SandboxInjector;

  constructor(private readonly code: AppCode) {
    this.sandbox = code.sandbox;
  }

  /**
   * Finds each use of the function's injected parameter at index `at`. If the function stores the parameter,
   * as in `this.$http = $http`, the uses in its methods are included.
   */
  usesOfDependency(one: Injectable, at: number): DependencyUses[] {
    const { source, fn } = one.frame;
    const parameter = fn?.params[at];
    if (!parameter) return [];
    const nodes = usesOf(source, parameter);
    const paths = uniq(nodes.map((node) => source.pathOf(node))).filter((path) =>
      path?.startsWith('this.'),
    );
    const inMethods = (paths.length > 0 ? this.code.methodFrames(one) : []).map((frame) => ({
      code: { unit: one.unit, frame },
      nodes: paths.flatMap((path) =>
        frame.source.mentionsOf(path).flatMap((node) => usesOf(frame.source, node)),
      ),
    }));
    return [{ code: one, nodes, parameter }, ...inMethods];
  }

  /** Records the members that any code assigns on `$rootScope` or on an injected service. */
  noteSharedWrites(): void {
    const { sandbox, code } = this;
    const makers = [...sandbox.catalogue.services.keys()].flatMap((name) => sandbox.makersOf(name));
    const ofLibraries = [...sandbox.once(allFunctions), ...makers]
      .filter(mayWriteToRootScope)
      .flatMap((fn) => code.read('', 'service', fn) ?? []);
    for (const one of [...code.injectables, ...ofLibraries]) {
      one.dependencies.forEach((name, at) => {
        const written = new MemberSet();
        if (name !== '$rootScope' && !sandbox.catalogue.services.has(name)) return;
        for (const {
          code: { frame },
          nodes,
        } of this.usesOfDependency(one, at))
          noteWrites(written, nodes, frame, this.context(one));
        // `$rootScope` and services are often passed to code that can't be analysed, but that code seldom adds
        // members to them. So `Doubt.Escaped` is not copied from `written` to `target`.
        const target = name === '$rootScope' ? this.root : this.service(name);
        for (const key of written.list()) target.add(key);
        if (written.doubt === Doubt.Mixed && written.parts.size === 0) target.raise(Doubt.Mixed);
      });
    }
  }

  /**
   * Returns the members of a controller and of its scope. `given` is the controller's function, or a name
   * such as `'Cart as vm'`. Returns undefined if the name isn't registered.
   */
  controller(given: unknown, unit: string, texts: UnitCode[] = []): ControllerNames | undefined {
    const fn = this.sandbox.controllerOf(given);
    const name = typeof given === 'string' ? parseControllerName(given).name : unit;
    const one = this.code.read(name, 'controller', fn, texts);
    if (one) return this.ofInjectable(one);
    // The controller's source can't be read (it may be a bound function), so the controller and its scope may
    // have any member.
    return fn
      ? {
          self: new MemberSet().raise(Doubt.Mixed),
          scope: new MemberSet().raise(Doubt.Mixed),
          scopeUses: [],
        }
      : undefined;
  }

  ofInjectable(one: Injectable): ControllerNames {
    const known = this.controllers.get(one);
    if (known) return known;
    const isNamed = this.sandbox.catalogue.controllers.has(one.unit);
    const self = new MemberSet(isNamed ? one.unit : `the controller of ${one.unit}`, 'controller');
    const scopeUses = this.usesOfDependency(one, one.dependencies.indexOf('$scope'));
    const names: ControllerNames = { self, scope: new MemberSet(), scopeUses, injectable: one };
    this.controllers.set(one, names);
    const context = this.context(one, self);
    this.noteOwnMembers(self, one, context);
    const { source, fn } = one.frame;
    // A constructor may return another object instead of `this`, and that object's members are unknown.
    for (const result of fn
      ? source.returnsOf(fn).flatMap((node) => (node ? outcomesOf(node) : []))
      : [])
      if (!context.base && source.pathOf(result) !== 'this' && result.type !== 'UnaryExpression')
        self.raise(Doubt.Mixed);
    for (const { code, nodes } of scopeUses) noteWrites(names.scope, nodes, code.frame, context);
    // A class without a constructor passes `$scope` on to its base class, which may add any member to the scope.
    if (one.dependencies.includes('$scope') && scopeUses.length === 0 && (!fn || context.base))
      names.scope.raise(Doubt.Mixed);
    return names;
  }

  directive(definition: NamedDirective): DirectiveNames {
    return getOrCreate(this.directives, definition, () => {
      const { name, controller, controllerAs, template } = definition;
      const makers = this.code.makersOf(injectorName('directive', name));
      const own = controller ? this.controller(controller, name, makers) : undefined;
      const self =
        own?.self ?? new MemberSet(name, 'controller').raise(controller ? Doubt.Mixed : Doubt.None);
      const scope = new MemberSet();
      if (own) scope.parts.add(own.scope);
      else if (controller) scope.raise(Doubt.Mixed);
      const alias =
        controllerAs ?? (typeof controller === 'string' && parseControllerName(controller).alias);
      if (alias) scope.add(alias, self);
      for (const [key, { isOnController }] of bindingsOf(definition))
        (isOnController ? self : scope).declared.add(key);
      const required = requirementsOf(definition);
      for (const { key } of required) self.declared.add(key);

      const scopeUses = [...(own?.scopeUses ?? [])];
      const links = this.linksOf(definition);
      for (const link of links) {
        const [first, , , fourth] = link?.fn.params ?? [];
        if (!link) scope.raise(Doubt.Mixed);
        if (!link || !first) continue;
        const { frame } = link;
        const nodes = usesOf(frame.source, first);
        scopeUses.push({ code: { unit: name, frame }, nodes, parameter: first });
        noteWrites(scope, nodes, frame, this.context());
        if (fourth && definition.require === name)
          noteWrites(self, usesOf(frame.source, fourth), frame, this.context());
        else if (fourth) self.isRequired = true;
      }
      const functions = [
        ...this.sandbox.makersOf(injectorName('directive', name)),
        definition.link,
        definition.compile,
        template,
        definition.templateUrl,
      ];
      const words = wordsIn([...functions, ...withMethods(this.sandbox.controllerOf(controller))]);
      const transcluders = [
        ...links.map((link) => link && { source: link.frame.source, parameter: link.fn.params[4] }),
        ...(own?.injectable ? [own.injectable] : []).map(({ frame, dependencies }) => ({
          source: frame.source,
          parameter: frame.fn?.params[dependencies.indexOf('$transclude')],
        })),
      ];
      const hasCompile = !linkOf(definition) && !!definition.compile;
      const takesAttributes =
        hasCompile ||
        [template, definition.templateUrl].some(isFunction) ||
        links.some((link) => !link || link.fn.params.length > 1) ||
        !!own?.injectable?.dependencies.some((one) => one === '$attrs' || one === '$element');
      return {
        self,
        scope,
        scopeUses,
        injectable: own?.injectable,
        words,
        content: contentUseOf(definition, words, transcluders, hasCompile),
        takesAttributes,
      };
    });
  }

  service(name: string): MemberSet {
    const known = this.services.get(name);
    if (known) return known;
    const memberSet = new MemberSet(name, 'service');
    this.services.set(name, memberSet);
    const learnt = this.sandbox.learn(name);
    const members = hasMembers(learnt.real) ? membersOf(learnt.real) : [];
    for (const { key } of members) memberSet.declared.add(key);
    // A service may have any member if it failed to build, is a browser object, or is plain data
    // with no methods.
    if (
      'failure' in learnt ||
      !members.some(({ isMethod }) => isMethod) ||
      isBrowserObject(learnt.real as object)
    )
      return memberSet.raise(Doubt.Mixed);
    if (!this.code.isOwn(name)) return memberSet.raise(Doubt.Escaped);
    for (const maker of this.code.makersOf(name) as Injectable[]) {
      const type =
        isRecord(learnt.real) && isFunction(learnt.real.constructor)
          ? learnt.real.constructor
          : maker.type;
      const own = new MemberSet();
      const context = this.context(maker);
      this.noteOwnMembers(own, { ...maker, type: type === Object ? maker.type : type }, context);
      const { source, fn } = maker.frame;
      for (const result of fn ? source.returnsOf(fn) : [])
        if (result) noteWrites(own, usesOf(source, result), maker.frame, context);
      memberSet.parts.add(own);
    }
    // A method may be defined outside the factory, so each method is also searched for `this.name = …`.
    for (const [source] of sourcesWith(
      'this',
      members.filter(({ isMethod }) => isMethod).map(({ value }) => value),
    ))
      noteWrites(
        memberSet,
        source.mentionsOf('this').filter(memberAt),
        plainFrame(source),
        this.context(),
      );
    return memberSet;
  }

  private noteOwnMembers(self: MemberSet, one: Injectable, context: WriteContext): void {
    for (const { key } of membersOf(one.type ? prototypeOf(one.type) : {})) self.declared.add(key);
    const { source, fn } = one.frame;
    const whole = (one.type && source.locate(one.type)) ?? fn ?? source.root;
    for (const frame of [one.frame, ...this.code.methodFrames(one)]) {
      const isInside = (node: Node): boolean => frame !== one.frame || contains(whole, node);
      const uses = new Set(
        frame.source
          .mentionsOf('this')
          .filter(isInside)
          .flatMap((node) => nextUsesOfThis(frame.source, node)),
      );
      noteWrites(self, [...uses], frame, context);
      for (const node of frame.source.nodes)
        if ('static' in node && isInside(node)) self.declared.add(keyOf(node) ?? '');
    }
  }

  /** Returns a directive's link functions. An entry is undefined if its source can't be read. */
  private linksOf(definition: NamedDirective): ({ fn: FunctionNode; frame: Frame } | undefined)[] {
    const { name, compile } = definition;
    const link = linkOf(definition);
    const { reader } = this.sandbox;
    const shapesOf = (value: unknown): Shapes =>
      isFunction(value) ? [{ kind: 'real', value, service: injectorName('directive', name) }] : [];
    const linked = link
      ? [link, (link as Bag).pre, (link as Bag).post].flatMap(shapesOf)
      : reader.call(shapesOf(compile), UNKNOWN);
    return [...linked, ...membersIn(linked, 'pre'), ...membersIn(linked, 'post')].flatMap(
      (shape) => {
        if (shape.kind === 'nothing' || shape.kind === 'object') return [];
        const { fn, frame } =
          (shape.kind === 'real'
            ? reader.locate(shape)
            : shape.kind === 'function'
              ? shape
              : undefined) ?? {};
        return [frame && fn && isFunctionNode(fn) ? { fn, frame } : undefined];
      },
    );
  }

  private context(one?: Injectable, self?: MemberSet): WriteContext {
    const baseType: unknown = lineOf(one?.type?.prototype)[1]?.constructor;
    const source = sourceOf(baseType);
    return {
      reader: this.sandbox.reader,
      identified: this.identified,
      base: source && { ...plainFrame(source), fn: source.find(baseType) },
      scopeOfController: (name) => {
        const names = this.controller(name, name);
        const { alias } = parseControllerName(name);
        if (names) names.isMixedIn = true;
        const scope = names && new MemberSet();
        scope?.parts.add((names as ControllerNames).scope);
        return alias ? scope?.add(alias) : scope;
      },
      memberSetOf: (node, frame) => {
        const [outcome, ...others] = outcomesOf(node) as [Node];
        if ((others as Node[]).length > 0) return undefined;
        if (frame.source.pathOf(outcome) === 'this') return self;
        const isOwn = frame === one?.frame && outcome.type === 'Identifier';
        const at = isOwn
          ? frame.fn?.params.findIndex(
              (parameter) => frame.source.pathOf(parameter) === frame.source.pathOf(outcome),
            )
          : -1;
        const name = one?.dependencies[at ?? -1] ?? '';
        return self && this.sandbox.catalogue.services.has(name) ? this.service(name) : undefined;
      },
    };
  }
}

/** Whether a `compile` function calls `element.empty()`, so that AngularJS never compiles the content. */
function emptiesElement(compile: unknown): boolean {
  const source = sourceOf(compile);
  const fn = source?.find(compile);
  const [element] = fn?.params ?? [];
  return (source && element ? usesOf(source, element) : []).some(
    (use) => keyOf(memberAt(use) ?? use) === 'empty' && around(use, isFunctionNode) === fn,
  );
}

function contentUseOf(
  { transclude, terminal, template, compile }: NamedDirective,
  words: Set<string>,
  transcluders: ({ source: Source; parameter?: Node } | undefined)[],
  hasCompile: boolean,
): ContentUse {
  const movesContent = ['contents', 'html', 'children', 'innerHTML'].some((word) =>
    words.has(word),
  );
  const editsContent =
    movesContent || ['find', 'attr', 'wrap', 'querySelector'].some((word) => words.has(word));
  if (!transclude && terminal) return words.has('$compile') ? 'own compile' : 'ignored';
  if (!transclude && hasCompile && emptiesElement(compile)) return 'own compile';
  if (!transclude && movesContent && (words.has('$compile') || isFunction(template)))
    return 'own scope';
  if (!transclude)
    return (hasCompile && editsContent) || isFunction(template) || words.has('$compile')
      ? 'inherited'
      : 'plain';
  // `transclude(scope, fn)` chooses the content's scope. `transclude(fn)` doesn't: the content then
  // inherits from the outer scope.
  const choosesScope = (source: Source, use: Node): boolean => {
    const [first] = isCallee(use) ? (use.parent as CallNode).arguments : [];
    if (first) return functionsAt(source, first).length === 0;
    return use.parent?.type === 'CallExpression' && !isCallee(use);
  };
  const isChosen =
    (hasCompile && (compile as Callable).length > 2) ||
    transcluders.some(
      (one) =>
        !one ||
        (one.parameter &&
          usesOf(one.source, one.parameter).some((use) => choosesScope(one.source, use))),
    );
  if (isChosen) return 'own scope';
  return hasCompile || transcluders.some((one) => one?.parameter) ? 'inherited' : 'plain';
}

/**
 * Returns a directive's `link`. When a factory returns just a link function, AngularJS stores it as
 * `compile: () => link`, so `compile` is called to get it.
 */
function linkOf({ link, compile }: NamedDirective): unknown {
  const isWrapper = /^function[\s\w]*\(\)\s*\{\s*return \w+;?\s*\}$/.test(textOf(compile));
  return link ?? (isWrapper ? (compile as () => unknown)() : undefined);
}

/**
 * Whether a function's text has something like `$rootScope.name = …`. A regular expression is used,
 * because parsing every library would be slow.
 */
function mayWriteToRootScope(fn: unknown): boolean {
  const at = isFunction(bareFunction(fn)) ? dependenciesOf(fn).indexOf('$rootScope') : -1;
  const name = at < 0 ? undefined : /\(([^)]*)/.exec(textOf(fn))?.[1]?.split(',')[at]?.trim();
  return (
    !!name && new RegExp(`(?<![\\w$])${escapeRegExp(name)}\\.[\\w$]+\\s*=[^=]`).test(textOf(fn))
  );
}

/**
 * Follows one occurrence of `this`, or of an alias such as `vm`, and returns the expressions that receive its
 * value. Other occurrences of `this` or the alias aren't returned, because they may refer to a different
 * object.
 */
const nextUsesOfThis = (source: Source, node: Node): Node[] =>
  memberAt(node)
    ? [node]
    : usesOf(source, node).filter(
        (use) => use === node || source.pathOf(use) !== 'this' || !isMention(use),
      );

const isMention = ({ type }: Node): boolean => type === 'ThisExpression' || type === 'Identifier';
