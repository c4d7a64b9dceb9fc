import { bareFunction, dependenciesOf } from '../../app/dependenciesOf';
import { ownModulesIn } from '../../app/libraries/isLibrary';
import { isBridge } from '../../app/libraries/ngUpgrade';
import { lineOf } from '../../app/members';
import { registrationIn, registrationsIn } from '../../app/modules/moduleIndex';
import {
  configBlocksOf,
  decoratorsOf,
  runBlocksOf,
  type QueuedModule,
} from '../../app/modules/queues';
import { runInSandbox } from '../../app/runInSandbox';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { UNKNOWN, type Frame } from '../../app/Shape';
import { sourceOf, type Source } from '../../app/source/Source';
import { isFunctionNode, lastName, textValue, type Node } from '../../app/source/syntax';
import { functionsAt } from '../../app/source/uses';
import { isFunction, type Bag, type Callable } from '../../core/objects';
import type { TextPlace } from '../Finding';
import { textOf } from '../../app/textOf';

/** A function that an injector calls. */
export interface Injectable {
  /** The name of the service, controller, directive or module that the function belongs to. */
  unit: string;
  role: 'service' | 'controller' | 'provider';
  /** The function's parsed source. `frame.fn` is undefined for a class without a constructor. */
  frame: Frame;
  dependencies: readonly string[];
  /** Whether it names its dependencies in an array or in `$inject`. */
  isAnnotated: boolean;
  /**
   * The function itself. Undefined for a function that is known only from source text, such as a dialog's
   * inline controller.
   */
  type?: Callable;
}

/**
 * A parsed function of the app, and the name of the service, controller or directive that it
 * belongs to.
 */
export interface UnitCode {
  unit: string;
  frame: Frame;
}

export const placeOfNode = ({ unit, frame: { source } }: UnitCode, node: Node): TextPlace => {
  // A method's text was wrapped in `({…})` for parsing, so two characters are removed from each end.
  const start = source.code.startsWith('({') && source.root.start > 0 ? 2 : 0;
  return {
    unit,
    text: source.code.slice(start, source.code.length - start),
    offset: node.start - start,
  };
};

/**
 * Wraps a parsed function in a `Frame`, which describes one call of the function. The call's arguments and
 * its `this` are marked as unknown.
 */
export const plainFrame = (source: Source): Frame => ({ source, args: [], self: () => UNKNOWN });

/** Collects and parses the functions that the app's own modules register with AngularJS. */
export class AppCode {
  readonly injectables: Injectable[] = [];
  /** The app's outermost functions. Walking their syntax trees visits all the code exactly once. */
  readonly outerFunctions: UnitCode[] = [];
  readonly ownModules: QueuedModule[];
  private readonly ownNames: Set<string | undefined>;
  private readonly byFunction = new Map<unknown, Injectable>();
  private readonly sources = new Set<Source>();

  constructor(
    readonly sandbox: SandboxInjector,
    roots: string[],
  ) {
    const { catalogue, libraries } = sandbox;
    this.ownModules = ownModulesIn(sandbox.modules, roots, sandbox.librarySetting, libraries);
    this.ownNames = new Set(this.ownModules.map(({ name }) => name));
    const own = [...catalogue.modules.keys()].filter((name) => this.isOwn(name));
    // All services are instantiated in one `runInSandbox` call. Each such call first protects the page from side
    // effects, which takes longer than running a typical factory.
    runInSandbox(() =>
      own.filter((name) => sandbox.has(name)).forEach((name) => sandbox.learn(name)),
    );
    for (const module of this.ownModules) {
      for (const { name, recipe, definition } of registrationsIn(module))
        if (recipe === 'provider') this.add(name, 'provider', definition);
      for (const [name, decorator] of decoratorsOf(module)) this.add(name, 'service', decorator);
      for (const block of configBlocksOf(module)) this.add(module.name, 'provider', block);
      for (const block of runBlocksOf(module)) this.add(module.name, 'service', block);
    }
    for (const name of own) this.addUnit(name);
  }

  isOwn(name: string): boolean {
    const home = this.sandbox.catalogue.modules.get(name);
    return this.ownNames.has(home) && !isBridge(name) && !this.sandbox.isDowngraded(name);
  }

  /** Returns the injectable that this code belongs to, if any. */
  injectableOf({ frame }: UnitCode): Injectable | undefined {
    return this.injectables.find((one) => one.frame === frame);
  }

  /**
   * Parses one of the app's functions and adds it to `injectables`, so that the rules check it. `around`
   * lists parsed functions that may contain this function. If one does, its syntax tree is reused.
   */
  add(
    unit: string,
    role: Injectable['role'],
    injectable: unknown,
    around: UnitCode[] = [],
  ): Injectable | undefined {
    const known = this.byFunction.has(bareFunction(injectable));
    const one = this.read(unit, role, injectable, around);
    if (!one || known) return one;
    this.injectables.push(one);
    for (const frame of [outermost(one.frame), ...this.methodFrames(one)]) {
      if (!this.sources.has(frame.source)) this.outerFunctions.push({ unit, frame });
      this.sources.add(frame.source);
    }
    return one;
  }

  /**
   * Parses a function without adding it to `injectables`, so the rules don't check it. This is used for a
   * library's functions.
   */
  read(
    unit: string,
    role: Injectable['role'],
    injectable: unknown,
    around: UnitCode[] = [],
  ): Injectable | undefined {
    const type = bareFunction(injectable);
    if (!isFunction(type)) return undefined;
    if (this.byFunction.has(type)) return this.byFunction.get(type);
    const text = textOf(type);
    const outer = around.find(({ frame }) => frame.source.code.includes(text))?.frame;
    const source = outer?.source ?? sourceOf(type);
    if (!source) return undefined;
    const frame = this.sandbox.reader.injectedFrame(source, injectable, UNKNOWN, outer);
    const one = {
      unit,
      role,
      frame,
      dependencies: dependenciesOf(injectable),
      isAnnotated: Array.isArray(injectable) || '$inject' in type,
      type,
    };
    this.byFunction.set(type, one);
    return one;
  }

  /**
   * Adds a controller that is written inline in a dialog's options, as in
   * `$uibModal.open({ controller: function () {} })`.
   */
  addInlineController({ unit, frame: outer }: UnitCode, node: Node): Injectable | undefined {
    const items = node.type === 'ArrayExpression' ? (node.elements as Node[]) : [node];
    const [fn] = functionsAt(outer.source, items[items.length - 1] as Node);
    if (!fn) return undefined;
    const declared = outer.source.writesTo(`${outer.source.pathOf(node)}.$inject`)[0]?.value;
    const annotation =
      declared?.type === 'ArrayExpression' ? (declared.elements as Node[]) : items.slice(0, -1);
    const dependencies = (
      annotation.length > 0 ? annotation.map(textValue) : fn.params.map(lastName)
    ).map(String);
    const args = dependencies.map((name) => () => this.sandbox.reader.service(name));
    const one: Injectable = {
      unit,
      role: 'controller',
      dependencies,
      // A function that is referenced by name may get its `$inject` elsewhere, so it is assumed to
      // be annotated.
      isAnnotated: annotation.length > 0 || !isFunctionNode(node),
      frame: { ...plainFrame(outer.source), fn, args, outer },
    };
    this.injectables.push(one);
    return one;
  }

  /**
   * Parses the methods and base classes that are defined outside the constructor's source text, such as
   * `Ctrl.prototype.save = …`.
   */
  methodFrames({ type, frame }: Injectable): Frame[] {
    const functions = lineOf(type?.prototype).flatMap((one) =>
      Object.values(Object.getOwnPropertyDescriptors(one)).flatMap(
        ({ value, get, set }) => [value, get, set] as unknown[],
      ),
    );
    const frames: Frame[] = [];
    for (const fn of functions.filter(isFunction)) {
      const isSeen = [frame, ...frames].some(({ source }) => source.code.includes(textOf(fn)));
      const source = isSeen ? undefined : sourceOf(fn);
      if (source) frames.push(plainFrame(source));
    }
    return frames;
  }

  /** Parses the functions that make a service or a directive: its provider, its factory and its decorators. */
  makersOf(name: string): UnitCode[] {
    return this.sandbox.makersOf(name).flatMap((maker) => this.read(name, 'service', maker) ?? []);
  }

  private addUnit(name: string): void {
    const { sandbox } = this;
    const { catalogue } = sandbox;
    this.add(name, 'controller', catalogue.controllers.get(name));
    const unit = name.replace(/(Directive|Filter)$/, '');
    const { recipe, definition } = catalogue.services.get(name) ?? {};
    if (catalogue.hasDirective(name)) {
      const isComponent = registrationIn(sandbox.modules, name)?.recipe === 'component';
      const makers = isComponent ? [] : (catalogue.makers.get(name) ?? []);
      const around = makers.flatMap((maker) => this.add(unit, 'service', maker) ?? []);
      for (const { controller } of sandbox.directives(name))
        this.add(unit, 'controller', controller, around);
    } else if (recipe === 'provider') {
      const provider = this.add(unit, 'provider', definition);
      const { $get } = (sandbox.provider(`${name}Provider`) ?? {}) as Bag;
      this.add(unit, 'service', catalogue.makers.get(name)?.[0] ?? $get, provider && [provider]);
    } else if (recipe !== 'value') this.add(unit, 'service', definition);
  }
}

const outermost = (frame: Frame): Frame => (frame.outer ? outermost(frame.outer) : frame);
