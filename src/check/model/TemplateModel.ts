import { ROUTERS } from '../../app/libraries/routers';
import uniq from 'lodash-es/uniq';
import { bindingSyntaxOf } from '../../app/libraries/ngUpgrade';
import { hasOwn } from '../../core/objects';
import { bindingsOf } from '../../view/mount/bindingsOf';
import { movedBy, placeOfWord, type TextPlace } from '../Finding';
import { literalsOf, namesOf, parseExpression, walkTree, type ExpressionNode } from './expressions';
import { MemberSet } from './MemberSet';
import {
  attributeOf,
  isHtmlAttribute,
  normalize,
  type Attribute,
  type ParsedTemplate,
  type Tag,
  type TextNode,
} from './parseTemplate';
import { Scope } from './Scope';
import type { NamedDirective, DirectiveNames } from './UnitNames';

/**
 * How an expression is used.
 * - `read`: its value is only read.
 * - `callback`: a directive calls it with locals.
 * - `twoWay`: a directive may assign it.
 * - `tested`: the code only checks that the value exists.
 * - `loose`: it is a directive's attribute, and may not be an expression at all.
 */
export type ExpressionMode = 'read' | 'callback' | 'twoWay' | 'tested' | 'loose';

export interface TemplateExpression {
  text: string;
  tree?: ExpressionNode;
  mode: ExpressionMode;
  scope: Scope;
  /** Where the expression starts. */
  place: TextPlace;
  /** The directive's binding that receives the expression, if any. */
  binding?: { definition: NamedDirective; key: string };
}

/**
 * A property path that a template assigns, such as `vm.name` in `ng-model="vm.name"`. If the path is passed
 * to a directive's `=` binding, `child` identifies that binding. The path then counts as assigned only if the
 * directive writes to the binding.
 */
export interface Assignment {
  path: string[];
  scope: Scope;
  child?: { holder: MemberSet; key: string };
}

export interface ViewElement {
  tag: Tag;
  scope: Scope;
  /** The directives on this element, except AngularJS's built-in ones. */
  directives: NamedDirective[];
}

/** What `TemplateModel` needs from the rest of the app while it reads a template. */
export interface ViewContext {
  symbols: [start: string, end: string];
  directivesNamed(name: string): NamedDirective[];
  namesOf(definition: NamedDirective): DirectiveNames;
  isDowngraded(definition: NamedDirective): boolean;
  /** Records that a directive is used on this scope. Returns the scope of the element's content. */
  useDirective(definition: NamedDirective, scope: Scope, view: TemplateModel): Scope;
  useController(written: string, scope: Scope, place: TextPlace): Scope;
  include(url: string, scope: Scope, place: TextPlace): void;
  addTemplate(url: string, html: string, within: TextPlace): void;
}

export const EVENTS =
  'Click Dblclick Mousedown Mouseup Mouseover Mouseout Mousemove Mouseenter Mouseleave Keydown Keyup Keypress Submit Focus Blur Copy Cut Paste SwipeLeft SwipeRight';
const VALUES =
  'If Show Hide Class ClassOdd ClassEven Style Init Bind BindHtml Change Disabled Checked Readonly Selected Open Required Value TrueValue FalseValue Switch Include Messages Model ModelOptions Min Max Step Minlength Maxlength Pattern';
/** Matches AngularJS's built-in attributes whose values are expressions. */
const EXPRESSION = new RegExp(
  `^ng((${`${EVENTS} ${VALUES}`.replace(/ /g, '|')})(Start)?$|(Prop|On)[A-Z])`,
);
/**
 * Attributes that are expressions only together with a certain directive, such as `src` with
 * `ng-include`.
 */
const EXPRESSION_WITH_DIRECTIVE: Record<string, string | undefined> = {
  src: 'ngInclude',
  onload: 'ngInclude',
  on: 'ngSwitch',
  for: 'ngMessages',
  count: 'ngPluralize',
};

const LOOP = /(?:^\s*|\s(?:for|as)\s+)\(?\s*([\w$]+)(?:\s*,\s*([\w$]+))?\s*\)?\s+in\s/;
const CLAUSE = /\s(?:as|group\s+by|disable\s+when|track\s+by)\s/;

/** The elements and expressions of one template, each with the scope that it is evaluated on. */
export class TemplateModel {
  /**
   * The names that this template adds to its scope, for example by `ng-model` or by a directive
   * without a scope of its own.
   */
  readonly written = new MemberSet();
  /** The template's own scope. Its parents are the scopes that the template is used on. */
  readonly scope = new Scope([this.written]);
  readonly elements: ViewElement[] = [];
  readonly expressions: TemplateExpression[] = [];
  readonly assignments: Assignment[] = [];
  /** The scope at each `ng-view` or `ui-view` in this template. */
  readonly outlets: Scope[] = [];
  /** The scope at each `ng-include` whose URL is computed, so that its template is unknown. */
  readonly dynamicIncludes: Scope[] = [];
  readonly malformed: { name: string; problem: string; place: TextPlace }[] = [];

  constructor(
    private readonly context: ViewContext,
    readonly parsed: ParsedTemplate,
  ) {}

  read(nodes = this.parsed.nodes, outer = this.scope): void {
    const scopes = [outer];
    for (const node of nodes) {
      const scope = scopes[scopes.length - 1] as Scope;
      if (!('children' in node)) this.interpolate(node.value, scope, node.place, 'read');
      else {
        const inner = this.readTag(node, scope);
        if (attributeOf(node, 'ngRepeatStart')) scopes.push(inner);
        if (attributeOf(node, 'ngRepeatEnd') && scopes.length > 1) scopes.pop();
      }
    }
  }

  private readTag(tag: Tag, outer: Scope): Scope {
    const { context } = this;
    const valueOf = (name: string): string | undefined => attributeOf(tag, name)?.value;
    const [text] = tag.children as TextNode[];
    if (tag.name === 'script' && valueOf('type') === 'text/ng-template') {
      const templateId = valueOf('id') ?? '';
      context.addTemplate(templateId, text?.value ?? '', { ...(text ?? tag).place, templateId });
    }
    if (/^(script|style|noscript)$/.test(tag.name) || valueOf('ngNonBindable') !== undefined)
      return outer;

    const matching = (name: string, letter: string): NamedDirective[] =>
      context.directivesNamed(name).filter(({ restrict = 'EA' }) => restrict.includes(letter));
    const directives = uniq([
      ...matching(tag.name, 'E'),
      ...tag.attributes
        .flatMap(({ name }) => [name, name.replace(/Start$/, '')])
        .flatMap((name) => matching(name, tag.isComment ? 'M' : 'A')),
      ...(valueOf('class')?.split(/[\s;]+/) ?? []).flatMap((name) =>
        matching(normalize(name.replace(/:$/, '')), 'C'),
      ),
    ]);
    // Components from Angular 2+ (downgraded with ngUpgrade) don't affect how the element is read. They set
    // `terminal: true`, but their attributes and content are still evaluated on this scope.
    const uses = directives
      .filter((one) => !context.isDowngraded(one))
      .map((one) => context.namesOf(one).content);
    if (uses.includes('own compile')) markUnsure(tag);
    if (uses.includes('ignored'))
      for (const { place, valuePlace } of tag.attributes)
        place.isUnsure = valuePlace.isUnsure = true;
    let scope = outer;
    for (const { name, value, valuePlace: place } of tag.attributes) {
      const variables = isHtmlAttribute(name)
        ? []
        : (LOOP.exec(value)?.slice(1).filter(Boolean) ?? []);
      if (variables.length > 0)
        scope = new Scope([variables.reduce((all, one) => all.add(one), new MemberSet())], [scope]);
      if (name === 'ngController') scope = context.useController(value, scope, place);
    }
    this.elements.push({ tag, scope, directives });
    if ([tag, ...tag.attributes].some(({ name }) => ROUTERS.some(({ outlet }) => outlet === name)))
      this.outlets.push(scope);
    const inner = directives.reduce(
      (around, one) => context.useDirective(one, around, this),
      scope,
    );
    for (const attribute of tag.attributes)
      this.readAttribute(tag, attribute, directives, scope, inner);

    // In `<p translate>Hi {{name}}</p>`, `name` is a parameter of the translation and not on the
    // scope, so the text is skipped.
    const isMessage = directives.some(({ name }) => name === 'translate');
    if (uses.includes('ignored')) return scope;
    this.read(
      isMessage ? tag.children.filter((child) => 'children' in child) : tag.children,
      inner,
    );
    return scope;
  }

  private readAttribute(
    tag: Tag,
    attribute: Attribute,
    directives: NamedDirective[],
    scope: Scope,
    inner: Scope,
  ): void {
    const { name, value, written, valuePlace: place } = attribute;
    const has = (directive = ''): boolean =>
      tag.name === directive || !!attributeOf(tag, directive);
    const isInclude = name === 'ngInclude' || (name === 'src' && has('ngInclude'));
    if (value.includes(this.context.symbols[0])) {
      if (isInclude) this.dynamicIncludes.push(scope);
      return this.interpolate(
        value,
        inner,
        place,
        /^translate(Default|Attr)/.test(name) ? 'loose' : 'read',
      );
    }
    if (
      value.trim() === '' ||
      name === 'ngController' ||
      (name === 'ngPattern' && value.startsWith('/'))
    )
      return;
    if (/^ng(Repeat(Start)?|Options)$/.test(name))
      return this.readLoop(attribute, scope, place, 'read');
    if (ROUTERS.some(({ names }) => names?.link === name)) {
      const params = /\(([^]*)\)\s*$/.exec(value);
      return void this.add(params?.[1] ?? '', scope, movedBy(place, params?.index ?? 0), 'read');
    }
    const isFormName = name === 'ngForm' || (name === 'name' && (has('form') || has('ngForm')));
    if (isFormName || name === 'ngRef') return this.assign(parseExpression(value), scope);

    const syntax = bindingSyntaxOf(written);
    if (syntax && directives.some((one) => this.context.isDowngraded(one))) {
      const tree = this.add(value, scope, place, syntax);
      return syntax === 'twoWay' ? this.assign(tree, scope) : undefined;
    }

    const bindings = directives.flatMap((definition) =>
      [...bindingsOf(definition)]
        .filter(([, binding]) => binding.attribute === name)
        .map(([key, binding]) => ({ definition, key, ...binding })),
    );
    const binding = bindings.find(({ mode }) => mode !== '@');
    if (
      EXPRESSION.test(name) ||
      (hasOwn(EXPRESSION_WITH_DIRECTIVE, name) && has(EXPRESSION_WITH_DIRECTIVE[name]))
    ) {
      const tree = this.add(value, inner, place, binding?.mode === '&' ? 'callback' : 'read');
      if (name === 'ngModel') this.assign(tree, scope);
      if (isInclude)
        for (const url of literalsOf(tree))
          this.context.include(url, scope, placeOfWord(place, url));
      if (isInclude && tree?.type !== 'Literal') this.dynamicIncludes.push(scope);
    } else if (binding) {
      const { definition, key, mode, isOnController } = binding;
      const tree = this.add(
        value,
        scope,
        place,
        mode === '&' ? 'callback' : mode === '=' ? 'twoWay' : 'read',
        { definition, key },
      );
      const names = this.context.namesOf(definition);
      if (mode === '=')
        this.assign(tree, scope, { holder: isOnController ? names.self : names.scope, key });
    } else if (
      bindings.length === 0 &&
      directives.length > 0 &&
      (name === 'name' || !isHtmlAttribute(written))
    ) {
      if (LOOP.test(value)) return this.readLoop(attribute, scope, place, 'loose');
      // A directive without bindings can still assign to an attribute's expression, with
      // `$parse(attrs.x).assign`. So the expression is recorded as one that may be assigned.
      this.assign(this.add(value, inner, place, 'loose'), scope);
    }
  }

  private readLoop(
    { name, value, written }: Attribute,
    scope: Scope,
    place: TextPlace,
    mode: ExpressionMode,
  ): void {
    const head = LOOP.exec(value);
    if (!head)
      return void this.malformed.push({
        name: written,
        problem: `${written} needs the form "item in list".`,
        place,
      });
    const before = value.slice(0, head.index);
    let after = value.slice(head.index + head[0].length);
    const alias =
      name === 'ngOptions' ? undefined : /\sas\s+([\w$]+)(?=\s+track\s|\s*$)/.exec(after);
    if (alias) {
      this.written.add(alias[1] as string);
      after = after.replace(alias[0], '');
    }
    for (const part of [before, after].flatMap((text) => splitOutsideQuotes(text, CLAUSE))) {
      const from = part === after || !before.includes(part) ? head.index + head[0].length : 0;
      this.add(part, scope, movedBy(place, Math.max(from, value.indexOf(part, from))), mode);
    }
  }

  private interpolate(text: string, scope: Scope, from: TextPlace, mode: ExpressionMode): void {
    const [start, end] = this.context.symbols;
    let place = from;
    for (let at = text.indexOf(start); at >= 0;) {
      place = { ...place, offset: Math.max(place.offset, place.text.indexOf(start, place.offset)) };
      const until = text.indexOf(end, at + start.length);
      if (until < 0)
        return void this.malformed.push({
          name: start,
          problem: `"${start}" is never closed, so it shows as text.`,
          place,
        });
      place = movedBy(place, start.length);
      this.add(text.slice(at + start.length, until), scope, place, mode);
      at = text.indexOf(start, until + end.length);
    }
  }

  private add(
    text: string,
    scope: Scope,
    place: TextPlace,
    mode: ExpressionMode,
    binding?: TemplateExpression['binding'],
  ): ExpressionNode | undefined {
    if (text.trim() === '') return undefined;
    const tree = parseExpression(text);
    this.expressions.push({ text, tree, mode, scope, place, binding });
    walkTree(
      tree,
      ({ type, left }) => void (type === 'AssignmentExpression' && this.assign(left, scope)),
    );
    return tree;
  }

  private assign(
    tree: ExpressionNode | undefined,
    scope: Scope,
    child?: Assignment['child'],
  ): void {
    const path = namesOf(tree);
    if (path.length > 0) this.assignments.push({ path, scope, child });
  }
}

function markUnsure(node: Tag | TextNode): void {
  node.place.isUnsure = true;
  if (!('children' in node)) return;
  for (const { place, valuePlace } of node.attributes) place.isUnsure = valuePlace.isUnsure = true;
  node.children.forEach(markUnsure);
}

function splitOutsideQuotes(text: string, separator: RegExp): string[] {
  const masked = text.replace(/'[^']*'|"[^"]*"/g, (quoted) => '_'.repeat(quoted.length));
  const found = separator.exec(masked);
  if (!found) return [text];
  return [
    text.slice(0, found.index),
    ...splitOutsideQuotes(text.slice(found.index + found[0].length), separator),
  ];
}
