import isError from 'lodash-es/isError';
import attempt from 'lodash-es/attempt';
import partition from 'lodash-es/partition';
import { getOrCreate, type Bag } from '../../core/objects';
import { compiledField, isCalledWithThis } from './idioms';
import {
  around,
  callableOf,
  flatten,
  isClassNode,
  isFunctionNode,
  keyOf,
  outcomesOf,
  parseFunction,
  variablesIn,
  type ClassNode,
  type FunctionNode,
  type Node,
} from './syntax';
import { textOf } from '../textOf';

/** One assignment to a variable, a property or a destructuring pattern. Declarations and parameters count too. */
export interface Write {
  /**
   * The assigned expression. For a parameter, this is the function that declares the parameter. For a bare
   * `var a`, it is missing.
   */
  value?: Node;
  /** The parameter's position, if this is a parameter. */
  position?: number;
  /** The keys that destructuring reads from the value: `['a', 'b']` for the `b` in `{ a: { b } } = value`. */
  keys: (string | undefined)[];
  isDeclaration: boolean;
}

/**
 * Lists every part of a destructuring pattern, including the whole pattern, with the keys that lead to that
 * part. In `{ a: { b } }`, the variable `b` has the keys `['a', 'b']`.
 */
function targetsOf(pattern: Node | null, keys: Write['keys'] = []): [Node, Write['keys']][] {
  if (!pattern) return [];
  if (pattern.type === 'AssignmentPattern') return targetsOf(pattern.left, keys);
  if (pattern.type === 'RestElement') return targetsOf(pattern.argument, [...keys, undefined]);
  const inner =
    pattern.type === 'ArrayPattern'
      ? pattern.elements.flatMap((one, at) => targetsOf(one, [...keys, String(at)]))
      : (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((one) =>
          'value' in one ? targetsOf(one.value, [...keys, keyOf(one)]) : targetsOf(one, keys),
        );
  return [[pattern, keys], ...inner];
}

/** The parsed text of a function or a class, with an index of all its assignments. */
export class Source {
  readonly nodes: Node[];
  private readonly variables: Map<unknown, number>;
  /** Maps the path of each variable or property (see `pathOf`) to the assignments to it. */
  private readonly writes = new Map<string, Write[]>();
  private readonly returns = new Map<Node | undefined, (Node | undefined)[]>();
  /** The paths of the variables that are aliases of `this`, as in `var vm = this`. */
  private readonly aliases = new Set<string | undefined>();
  private mentions?: Map<string | undefined, Node[]>;

  constructor(
    readonly root: Node,
    readonly code: string,
  ) {
    this.variables = variablesIn(root);
    this.nodes = flatten(root);
    for (const node of this.nodes) this.noteDeclaration(node);
    const assignments = this.nodes.filter((node) => node.type === 'AssignmentExpression');
    const [toMembers, toVariables] = partition(assignments, ({ left }) => 'object' in left);
    for (const { left, right } of toVariables) this.note(left, { value: right }, false);
    // Aliases of `this` are found before assignments to properties are indexed, so that `vm.a` gets the path
    // `this.a`.
    for (const [path, writes] of this.writes)
      if (writes.some((write) => this.assignsThis(path, write))) this.aliases.add(path);
    for (const { left, right } of toMembers) this.note(left, { value: right }, false);
    for (const node of this.nodes) {
      const { key, value } = compiledField(node, this) ?? {};
      if (value) this.noteAt(`this.${key}`, { value, keys: [], isDeclaration: false });
    }
  }

  /** Finds the node of a live function or class within this source, by searching for its text. */
  locate(fn: unknown): FunctionNode | ClassNode | undefined {
    const text = textOf(fn);
    const start = text ? this.code.indexOf(text) : -1;
    if (start < 0) return undefined;
    return this.nodes.find(
      (node): node is FunctionNode | ClassNode =>
        node.end === start + text.length &&
        node.start >= start &&
        (isFunctionNode(node) || isClassNode(node)),
    );
  }

  /** Finds the node of a function in this source. For a class, it returns the constructor's node. */
  find(fn: unknown): FunctionNode | undefined {
    const found = this.locate(fn);
    return found && callableOf(found);
  }

  isOutside(node: Node): boolean {
    return node.type === 'Identifier' && !this.variables.has(node);
  }

  writesTo(target: Node | string): Write[] {
    const path = typeof target === 'string' ? target : this.pathOf(target, false);
    return this.writes.get(path ?? '') ?? [];
  }

  /** Returns the assignments to the direct properties of the object at `path`, by property name. */
  membersWritten(path: string | undefined): Map<string, Write[]> {
    const prefix = `${path}.`;
    const members = new Map<string, Write[]>();
    for (const [one, writes] of this.writes)
      if (one.startsWith(prefix) && !/[.[]/.test(one.slice(prefix.length)))
        members.set(one.slice(prefix.length), writes);
    return members;
  }

  /**
   * Returns the expression of each `return` in a function. A bare `return`, or a function without any, gives
   * undefined.
   */
  returnsOf(fn: FunctionNode): (Node | undefined)[] {
    return fn.body.type === 'BlockStatement' ? (this.returns.get(fn) ?? [undefined]) : [fn.body];
  }

  /**
   * Returns an ID that is the same wherever one variable or property appears. For example, a local variable
   * `a` gives `a@0`, a variable from outside this source gives `a@outside`, and `this.a[i]` gives
   * `this.a.[]`.
   */
  pathOf(node: Node, seesThroughThis = true): string | undefined {
    if (node.type === 'ThisExpression') return 'this';
    if (node.type === 'AssignmentExpression') return this.pathOf(node.left);
    if (node.type === 'MemberExpression') {
      const holder = this.pathOf(node.object);
      return holder && `${holder}.${keyOf(node) ?? '[]'}`;
    }
    if (/^(Object|Array)Pattern$/.test(node.type)) return `@${node.start}`;
    if (node.type !== 'Identifier') return undefined;
    const path = `${node.name}@${this.variables.get(node) ?? 'outside'}`;
    return seesThroughThis && this.aliases.has(path) ? 'this' : path;
  }

  /** Returns every identifier, member expression or `this` whose `pathOf` is `path`. */
  mentionsOf(path: string | undefined): Node[] {
    if (!this.mentions) {
      this.mentions = new Map();
      for (const node of this.nodes.filter(isMention))
        getOrCreate(this.mentions, this.pathOf(node), () => []).push(node);
    }
    return (path && this.mentions.get(path)) || [];
  }

  private assignsThis(path: string, { value, keys, position }: Write): boolean {
    if (!value || keys.length > 0 || position !== undefined || path.includes('.')) return false;
    const isReturned = (): boolean =>
      (this.returns.get(around(value, isFunctionNode)) ?? [])
        .flatMap((one) => (one ? outcomesOf(one) : []))
        .some((one) => this.pathOf(one, false) === path);
    return outcomesOf(value).some(
      (one) => one.type === 'ThisExpression' || (isCalledWithThis(one) && isReturned()),
    );
  }

  private noteAt(path: string | undefined, write: Write): void {
    if (path) getOrCreate(this.writes, path, () => []).push(write);
  }

  private note(pattern: Node | null, write: Partial<Write>, isDeclaration = true): void {
    for (const [target, keys] of targetsOf(pattern))
      this.noteAt(this.pathOf(target, false), { ...write, keys, isDeclaration });
  }

  private noteDeclaration(node: Node): void {
    if (isFunctionNode(node) || isClassNode(node)) this.note(node.id ?? null, { value: node });
    if (isFunctionNode(node))
      node.params.forEach((one, position) => this.note(one, { value: node, position }));
    else if (node.type === 'VariableDeclarator') {
      const loop = node.parent?.parent;
      const isItem = loop?.type === 'ForOfStatement' && loop.left === node.parent;
      if (!isItem) this.note(node.id, { value: node.init ?? undefined });
    } else if (node.type === 'PropertyDefinition' || node.type === 'MethodDefinition') {
      // Public methods are skipped, because they can be read from the live prototype. Fields and `#private`
      // methods can't.
      if (node.type === 'MethodDefinition' && node.key.type !== 'PrivateIdentifier') return;
      const value = node.value ?? undefined;
      this.noteAt(`this.${keyOf(node)}`, { value, keys: [], isDeclaration: true });
    } else if (node.type === 'ReturnStatement') {
      getOrCreate(this.returns, around(node, isFunctionNode), () => []).push(
        node.argument ?? undefined,
      );
    }
  }
}

/**
 * Whether a node is a variable, a member expression such as `a.b`, or `this`. A property's name alone, such
 * as the `b` in `a.b`, doesn't count.
 */
function isMention(node: Node): boolean {
  if (node.type !== 'Identifier') return /^(Member|This)Expression$/.test(node.type);
  const { key, property, computed, value } = node.parent as unknown as Bag;
  return !!computed || value === node || (key !== node && property !== node);
}

const sources = new Map<string, Source | null>();

/**
 * Parses a function, which may have an array annotation such as `['$q', fn]`. The result is cached by the
 * function's text.
 */
export function sourceOf(injectable: unknown): Source | undefined {
  const text = textOf(injectable);
  const source = getOrCreate(sources, text, () => {
    const parsed = text && parseFunction(text);
    return parsed ? new Source(parsed.root, parsed.code) : null;
  });
  return source ?? undefined;
}

/** Parses only the functions whose text contains `word`, and returns each `Source` with its function. */
export const sourcesWith = (word: string, functions: Iterable<unknown>): [Source, unknown][] =>
  [...functions].flatMap((fn) => {
    const source = textOf(fn).includes(word) && sourceOf(fn);
    return source ? [[source, fn] as [Source, unknown]] : [];
  });

/** The function header that `parseScript` puts before a script, in order to parse the script as a function body. */
const SCRIPT_HEAD = 'async function script() {';

/** Parses a whole script. Returns undefined for text that isn't a classic script, such as an ES module. */
export function parseScript(text: string): Source | undefined {
  const parsed = parseFunction(`${SCRIPT_HEAD}${text}\n}`);
  // `new Source` throws if the script has an `import`, because eslint-scope rejects it.
  const source = parsed && attempt(() => new Source(parsed.root, parsed.code));
  return isError(source) ? undefined : source;
}
