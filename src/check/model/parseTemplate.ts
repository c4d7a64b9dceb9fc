import once from 'lodash-es/once';
import type { DefaultTreeAdapterMap } from 'parse5';
import { loadMarkup } from '../../core/large';
import type { Place } from '../Finding';

export interface Attribute {
  /** As it is written. */
  written: string;
  /** As AngularJS knows it. */
  name: string;
  value: string;
  place: Place;
}

export interface Tag {
  written: string;
  name: string;
  attributes: Attribute[];
  children: (Tag | TextNode)[];
  parent?: Tag;
  place: Place;
  /** Inside an `svg` or a `math`. */
  isForeign: boolean;
}

export interface TextNode {
  value: string;
  place: Place;
}

/** The name of a directive, for that of a tag or an attribute. */
export const normalize = (written: string): string =>
  written
    .replace(/^(x|data)[:_-]/i, '')
    .replace(/[:_-]+(.)/g, (_all, letter: string) => letter.toUpperCase());

export const attributeOf = (tag: Tag, name: string): Attribute | undefined =>
  tag.attributes.find((one) => one.name === name);

const SELF_CLOSED =
  /<(?!(?:area|br|col|embed|hr|img|input|link|meta|param|source|wbr)\b)([a-z][\w:-]*)((?:"[^"]*"|'[^']*'|[^'"<>])*?)\/>/gi;

/** jQuery has long closed `<textarea/>` and the like, where a browser takes all that follows for their content. */
const closingTags = (html: string): string =>
  html.replace(SELF_CLOSED, (all, tag: string, attributes: string) =>
    'fn' in angular.element || /^textarea$/i.test(tag) ? `<${tag}${attributes}></${tag}>` : all,
  );

export function parseTemplate(html: string, unit: string, url?: string): (Tag | TextNode)[] {
  const text = closingTags(html);
  const at = (location?: { startOffset: number } | null): Place => ({
    text,
    unit,
    url,
    offset: location?.startOffset ?? 0,
  });
  const convert = (nodes: DefaultTreeAdapterMap['childNode'][], parent?: Tag): (Tag | TextNode)[] =>
    nodes.flatMap((node): (Tag | TextNode)[] => {
      const place = at(node.sourceCodeLocation);
      if (!('tagName' in node)) return 'value' in node ? [{ value: node.value, place }] : [];
      const attributes = node.attrs.map(({ prefix, name, value }) => {
        const written = prefix ? `${prefix}:${name}` : name;
        return {
          written,
          name: normalize(written),
          value,
          place: at(
            node.sourceCodeLocation?.attrs?.[written.toLowerCase()] ?? node.sourceCodeLocation,
          ),
        };
      });
      const isForeign = !node.namespaceURI.endsWith('xhtml');
      const tag: Tag = {
        written: node.tagName,
        name: normalize(node.tagName),
        attributes,
        children: [],
        parent,
        place,
        isForeign,
      };
      tag.children = convert(node.childNodes, tag);
      return [tag];
    });
  return convert(loadMarkup().parseFragment(text, { sourceCodeLocationInfo: true }).childNodes);
}

/** The attributes that HTML has, on any element. */
export const htmlAttributes = once(
  () => new Set([...Object.values(loadMarkup().htmlElementAttributes).flat(), 'role']),
);

export const isHtmlAttribute = (written: string): boolean =>
  htmlAttributes().has(written) || /^(aria-|xml|on[a-z]+$)/.test(written);
