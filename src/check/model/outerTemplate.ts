import { appPage, isLoadedWithoutPage, startedModules } from '../../app/appPage';
import type { CodeModel } from './CodeModel';
import {
  attributeOf,
  parseDocument,
  type ParsedTemplate,
  type Tag,
  type TextNode,
} from './parseTemplate';

/** Matches the tags of JSP, ERB, EJS, PHP, Django, Twig, Handlebars, Thymeleaf, Razor and Play. */
const SERVER_SYNTAX = /<%|<\?(php|=)|\{%|\{\{[#>{]|\sth:\w+=|^\s*@(model|using|import|if|\{|\()/m;

/**
 * The app's HTML page, such as `index.html`, parsed as a template. If the page has an `ng-app` element, only
 * that element is included.
 */
export interface OuterTemplate extends ParsedTemplate {
  /** Whether the page is a server-side template, so that the browser gets different markup. */
  isServerTemplate: boolean;
  isStrictDi: boolean;
}

function findTag(nodes: (Tag | TextNode)[], test: (tag: Tag) => unknown): Tag | undefined {
  for (const node of nodes) {
    const found = 'children' in node && (test(node) ? node : findTag(node.children, test));
    if (found) return found;
  }
  return undefined;
}

/**
 * Parses the app's page. Returns undefined if there is no page, or if it bootstraps a module that
 * isn't being checked.
 */
export function readOuterTemplate({ sandbox }: CodeModel): OuterTemplate | undefined {
  const page = appPage();
  if (!page) return undefined;
  const isServerTemplate =
    !/^[^.]*\.html?$/i.test(page.path.replace(/.*\//, '')) || SERVER_SYNTAX.test(page.html);
  const place = {
    text: page.html,
    offset: 0,
    unit: page.path,
    url: page.path,
    isUnsure: isServerTemplate,
  };
  const parsed = parseDocument(place);
  const root = findTag(parsed.nodes, (tag) => attributeOf(tag, 'ngApp'));
  const started = root ? [attributeOf(root, 'ngApp')?.value.trim() || 'ng'] : startedModules();
  if (!started.every((name) => sandbox.modules.some((module) => module.name === name)))
    return undefined;
  return {
    ...parsed,
    nodes: root ? [root] : parsed.nodes,
    isServerTemplate,
    isStrictDi: root ? !!attributeOf(root, 'ngStrictDi') : !!page.isStrictDi,
  };
}

/** Whether the app's server may add scripts that moxkit hasn't loaded. */
export const mayLackServerScripts = (outer: OuterTemplate | undefined): boolean =>
  outer?.isServerTemplate ?? isLoadedWithoutPage();
