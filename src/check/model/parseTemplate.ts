import once from 'lodash-es/once';
import sortedLastIndex from 'lodash-es/sortedLastIndex';
import type { DefaultTreeAdapterMap, ParserOptions } from 'parse5';
import { loadMarkup } from '../../core/large';
import { movedBy, type TextPlace } from '../Finding';

export interface Attribute {
  /**
   * The attribute's name as the HTML parser gives it, such as `data-ng-click`. The parser lowercases names,
   * apart from SVG's own, such as `viewBox`.
   */
  written: string;
  /**
   * The name in camel case, without a `data-` or `x-` prefix: `data-ng-click` gives `ngClick`. An `ng-attr-`
   * prefix is kept: `ng-attr-rel` gives `ngAttrRel`.
   */
  name: string;
  value: string;
  place: TextPlace;
  /** Where the value starts, inside the quotes. */
  valuePlace: TextPlace;
}

export interface Tag {
  written: string;
  name: string;
  attributes: Attribute[];
  children: (Tag | TextNode)[];
  parent?: Tag;
  place: TextPlace;
  /** Whether the element is inside an `svg` or a `math`. */
  isForeign: boolean;
  /** Whether this tag represents a comment directive, `<!-- directive: name value -->`. */
  isComment?: boolean;
}

export interface TextNode {
  value: string;
  place: TextPlace;
}

/** Normalises the name of a tag or an attribute, as AngularJS does to find a directive. */
export const normalize = (written: string): string =>
  written
    .replace(/^(x|data)[:_-]/i, '')
    .replace(/[:_-]+(.)/g, (_all, letter: string) => letter.toUpperCase());

export const attributeOf = (tag: Tag, name: string): Attribute | undefined =>
  tag.attributes.find((one) => one.name === name);

export interface ParsedTemplate {
  nodes: (Tag | TextNode)[];
  /** Attributes that repeat an earlier attribute of the same element. The browser drops these. */
  duplicates: { written: string; place: TextPlace; tag?: Tag }[];
  /** The position of the first element that is nested deeper than `MAX_DEPTH`. `nodes` omits elements that deep. */
  tooDeep?: TextPlace;
}

/** The deepest nesting of elements that is checked. Chrome's HTML parser has the same limit. */
export const MAX_DEPTH = 512;

const SELF_CLOSED =
  /<(?!(?:area|br|col|embed|hr|img|input|link|meta|param|source|wbr)\b)([a-z][\w:-]*)(?![\w:-])(?:"[^"]*"|'[^']*'|[^'"<>])*?\/>/gi;
const COMMENT_DIRECTIVE = /^\s*directive:\s*([\w-]+)\s+([^]*)$/;

/**
 * Rewrites `<my-tag/>` as `<my-tag></my-tag>`, as jQuery before 3.5 does. If the app has no jQuery, only
 * `<textarea/>` is rewritten. The returned `originalOffset` converts an offset in the new text to an offset
 * in `html`.
 */
function closeTags(html: string): { text: string; originalOffset(offset: number): number } {
  const [ends, shifts] = [[0], [0]];
  const text = html.replace(SELF_CLOSED, (all, tag: string, at: number) => {
    if (!('fn' in angular.element) && !/^textarea$/i.test(tag)) return all;
    const closed = `${all.slice(0, -2)} ></${tag}>`;
    const shift = (shifts[shifts.length - 1] as number) + closed.length - all.length;
    shifts.push(shift);
    ends.push(at + all.length + shift);
    return closed;
  });
  return {
    text,
    originalOffset: (offset) => offset - (shifts[sortedLastIndex(ends, offset) - 1] as number),
  };
}

type HtmlNode = DefaultTreeAdapterMap['childNode'];
type Parse = (
  text: string,
  options: ParserOptions<DefaultTreeAdapterMap>,
) => { childNodes: HtmlNode[] };

function parseWith(
  parse: Parse,
  text: string,
  placeAt: (offset: number) => TextPlace,
): ParsedTemplate {
  const parsed: ParsedTemplate = { nodes: [], duplicates: [] };
  const tagsByStart = new Map<number, Tag>();
  const duplicateEnds: number[] = [];

  function attributesOf(node: DefaultTreeAdapterMap['element']): Attribute[] {
    return node.attrs.map(({ prefix, name, value }) => {
      const written = prefix ? `${prefix}:${name}` : name;
      const { startOffset = 0, endOffset = 0 } =
        node.sourceCodeLocation?.attrs?.[written.toLowerCase()] ?? node.sourceCodeLocation ?? {};
      const lead = /^[^=]*=\s*["']?/.exec(text.slice(startOffset, endOffset))?.[0] ?? '';
      const place = placeAt(startOffset);
      return {
        written,
        name: normalize(written),
        value,
        place,
        valuePlace: movedBy(place, lead.length),
      };
    });
  }

  const convert = (nodes: HtmlNode[], parent: Tag | undefined, depth: number): (Tag | TextNode)[] =>
    nodes.flatMap((node): (Tag | TextNode)[] => {
      const start = node.sourceCodeLocation?.startOffset ?? 0;
      const place = placeAt(start);
      const bare = {
        written: '',
        name: '',
        attributes: [],
        children: [],
        parent,
        place,
        isForeign: false,
      };
      if ('data' in node) {
        const [, written, value = ''] = COMMENT_DIRECTIVE.exec(node.data) ?? [];
        const attributes = written
          ? [{ written, name: normalize(written), value: value.trim(), place, valuePlace: place }]
          : [];
        return written ? [{ ...bare, attributes, isComment: true }] : [];
      }
      if (!('tagName' in node)) return 'value' in node ? [{ value: node.value, place }] : [];
      if (depth > MAX_DEPTH) {
        parsed.tooDeep ??= place;
        return [];
      }
      const tag: Tag = {
        ...bare,
        written: node.tagName,
        name: normalize(node.tagName),
        attributes: attributesOf(node),
        isForeign: !node.namespaceURI.endsWith('xhtml'),
      };
      if (node.sourceCodeLocation) tagsByStart.set(start, tag);
      tag.children = convert(node.childNodes, tag, depth + 1);
      return [tag];
    });

  const { childNodes } = parse(text, {
    sourceCodeLocationInfo: true,
    onParseError: ({ code, startOffset }) =>
      String(code) === 'duplicate-attribute' && duplicateEnds.push(startOffset),
  });
  parsed.nodes = convert(childNodes, undefined, 1);
  const starts = [...tagsByStart.keys()].sort((a, b) => a - b);
  parsed.duplicates = duplicateEnds.map((end) => {
    const written = /[^\s"'/=]*$/.exec(text.slice(Math.max(0, end - 200), end))?.[0] ?? '';
    const tag = tagsByStart.get(starts[sortedLastIndex(starts, end) - 1] ?? -1);
    return { written, place: placeAt(end - written.length), tag };
  });
  return parsed;
}

/** Parses a template's HTML. `start` is the position of its first character. */
export function parseTemplate(html: string, start: TextPlace): ParsedTemplate {
  const { text, originalOffset } = closeTags(html);
  return parseWith(loadMarkup().parseFragment, text, (offset) =>
    movedBy(start, originalOffset(offset)),
  );
}

/**
 * Parses a whole HTML document. Self-closing tags aren't expanded, because jQuery never sees this
 * markup.
 */
export const parseDocument = (start: TextPlace): ParsedTemplate =>
  parseWith(loadMarkup().parse, start.text, (offset) => movedBy(start, offset));

/** The names of all standard HTML attributes, whichever element they belong to. */
const htmlAttributes = once(
  () => new Set([...Object.values(loadMarkup().htmlElementAttributes).flat(), 'role']),
);

export const isHtmlAttribute = (written: string): boolean =>
  htmlAttributes().has(written) || /^(aria-|xml|on[a-z]+$)/.test(written);
