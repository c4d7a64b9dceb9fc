import { getOrCreate, isFunction } from '../../core/objects';
import { bareFunction } from '../injector/dependenciesOf';
import {
  around,
  flatten,
  isFunctionNode,
  keyOf,
  parseFunction,
  type FunctionNode,
  type Node,
} from './syntax';

/** One place where a variable or a member gets a value. */
export interface Write {
  /** What is assigned; for a parameter, its function; for a bare `var a`, nothing. */
  value?: Node;
  /** Which parameter it is. */
  position?: number;
  /** What a pattern such as `{ a: { b } }` takes from the value. */
  keys: (string | undefined)[];
  isDeclaration: boolean;
}

const isBlock = (node: Node): boolean => /^(Block|For|Switch)\w*Statement$/.test(node.type);

/** The targets of a pattern, each with the keys that lead to it. */
function targetsOf(pattern: Node | null, keys: Write['keys'] = []): [Node, Write['keys']][] {
  if (!pattern) return [];
  if (pattern.type === 'AssignmentPattern') return targetsOf(pattern.left, keys);
  if (pattern.type === 'RestElement') return targetsOf(pattern.argument, [...keys, undefined]);
  if (pattern.type === 'ArrayPattern')
    return pattern.elements.flatMap((one, at) => targetsOf(one, [...keys, String(at)]));
  if (pattern.type !== 'ObjectPattern') return [[pattern, keys]];
  return pattern.properties.flatMap((one) =>
    one.type === 'Property' ? targetsOf(one.value, [...keys, keyOf(one)]) : targetsOf(one, keys),
  );
}

/** The text of a function or a class, parsed, with what each of its names is given where. */
export class Source {
  readonly nodes: Node[];
  private readonly scopes = new Map<Node | undefined, Set<string>>();
  /** By path: `a@0` for a variable, and `this.a.b` or `a@0.[]` for a member. */
  private readonly writes = new Map<string, Write[]>();
  private readonly returns = new Map<Node | undefined, (Node | undefined)[]>();

  constructor(
    readonly root: Node,
    private readonly code: string,
  ) {
    this.nodes = flatten(root);
    for (const node of this.nodes) this.noteDeclaration(node);
    const assignments = this.nodes.filter((node) => node.type === 'AssignmentExpression');
    // Variables first, because a member's path depends on which of them stand for `this`.
    for (const type of ['variables', 'members']) {
      for (const { left, right } of assignments) {
        if ((left.type === 'MemberExpression') !== (type === 'members')) continue;
        for (const [target, keys] of targetsOf(left))
          this.note(this.pathOf(target), { value: right, keys, isDeclaration: false });
      }
    }
  }

  /** The function inside this source that has the given text. */
  find(fn: unknown): FunctionNode | undefined {
    const text = textOf(fn);
    const start = this.code.indexOf(text);
    if (start < 0) return undefined;
    const found = this.nodes.find(
      (node) =>
        node.end === start + text.length &&
        node.start >= start &&
        (isFunctionNode(node) || node.type === 'ClassExpression'),
    );
    return found && callableOf(found);
  }

  /** Undefined for a name that is declared outside this source. */
  writesTo(target: Node): Write[] | undefined {
    const path = this.pathOf(target, false);
    const isOutside = target.type === 'Identifier' && path?.endsWith('@outside');
    return isOutside ? undefined : (this.writes.get(path ?? '') ?? []);
  }

  /** The members that are assigned on what `holder` names. */
  membersWritten(holder: Node): Map<string, Write[]> {
    const prefix = `${this.pathOf(holder)}.`;
    const below = [...this.writes].filter(([path]) => path.startsWith(prefix));
    const members = below.map(([path, all]) => [path.slice(prefix.length), all] as const);
    return new Map(members.filter(([key]) => !/[.[]/.test(key)));
  }

  /** What each `return` of a function gives. */
  returnsOf(fn: FunctionNode): (Node | undefined)[] {
    return fn.body.type === 'BlockStatement' ? (this.returns.get(fn) ?? [undefined]) : [fn.body];
  }

  /** The same for each mention of one variable or member. */
  pathOf(node: Node, seesThroughThis = true): string | undefined {
    if (node.type === 'ThisExpression') return 'this';
    if (node.type === 'MemberExpression') {
      const holder = this.pathOf(node.object);
      return holder && `${holder}.${keyOf(node) ?? '[]'}`;
    }
    if (node.type !== 'Identifier') return undefined;
    const scope = around(node, (outer) => !!this.scopes.get(outer)?.has(node.name));
    const path = `${node.name}@${scope ? `${scope.type}${scope.start}` : 'outside'}`;
    const isThis = this.writes
      .get(path)
      ?.some(({ value, keys }) => value?.type === 'ThisExpression' && keys.length === 0);
    return isThis && seesThroughThis ? 'this' : path;
  }

  private note(path: string | undefined, write: Write): void {
    if (path) getOrCreate(this.writes, path, () => []).push(write);
  }

  private declare(pattern: Node | null, scope: Node | undefined, write: Partial<Write>): void {
    for (const [target, keys] of targetsOf(pattern)) {
      if (target.type !== 'Identifier' || !scope) continue;
      getOrCreate(this.scopes, scope, () => new Set()).add(target.name);
      this.note(`${target.name}@${scope.type}${scope.start}`, {
        ...write,
        keys,
        isDeclaration: true,
      });
    }
  }

  private noteDeclaration(node: Node): void {
    if (isFunctionNode(node)) {
      node.params.forEach((one, position) => this.declare(one, node, { value: node, position }));
      const scope = node.type === 'FunctionDeclaration' ? around(node, isFunctionNode) : node;
      const isHidden =
        scope === node && node.params.some((one) => 'name' in one && one.name === node.id?.name);
      if (!isHidden) this.declare(node.id ?? null, scope, { value: node });
    } else if (node.type === 'VariableDeclaration') {
      const scope = around(node, node.kind === 'var' ? isFunctionNode : isBlock);
      for (const { id, init } of node.declarations)
        this.declare(id, scope, { value: init ?? undefined });
    } else if (node.type === 'ClassDeclaration') {
      this.declare(node.id, around(node, isBlock), { value: node });
    } else if (node.type === 'CatchClause') {
      this.declare(node.param ?? null, node, {});
    } else if (node.type === 'PropertyDefinition') {
      this.note(`this.${keyOf(node)}`, {
        value: node.value ?? undefined,
        keys: [],
        isDeclaration: true,
      });
    } else if (node.type === 'ReturnStatement') {
      getOrCreate(this.returns, around(node, isFunctionNode), () => []).push(
        node.argument ?? undefined,
      );
    }
  }
}

/** The function that takes the arguments: for a class, its constructor. */
export function callableOf(node: Node): FunctionNode | undefined {
  if (isFunctionNode(node)) return node;
  if (node.type !== 'ClassExpression' && node.type !== 'ClassDeclaration') return undefined;
  const found = node.body.body.find((one) => 'kind' in one && one.kind === 'constructor');
  return (found as { value: FunctionNode } | undefined)?.value;
}

export function textOf(injectable: unknown): string {
  const fn = bareFunction(injectable);
  return isFunction(fn) ? Function.prototype.toString.call(fn) : '';
}

const sources = new Map<string, Source | null>();

/** The source of a function, annotated or not. Each text is parsed once a run. */
export function sourceOf(injectable: unknown): Source | undefined {
  const text = textOf(injectable);
  const source = getOrCreate(sources, text, () => {
    const parsed = text && parseFunction(text);
    return parsed ? new Source(parsed.root, parsed.code) : null;
  });
  return source ?? undefined;
}

/** The sources of those functions that have this word in them. The others aren't parsed. */
export const sourcesWith = (word: string, functions: Iterable<unknown>): [Source, unknown][] =>
  [...functions].flatMap((fn) => {
    const source = textOf(fn).includes(word) && sourceOf(fn);
    return source ? [[source, fn] as [Source, unknown]] : [];
  });
