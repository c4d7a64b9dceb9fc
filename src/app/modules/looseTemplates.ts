import { isInstalled } from '../../core/installed';
import { getOrCreate } from '../../core/objects';
import { templatesPutBy } from '../templateCache';
import { moduleNames, originOf } from './moduleStore';
import { moduleGraph, runBlocksOf, sizeOf, type QueuedModule } from './queues';
import { textOf } from '../textOf';

/**
 * Matches the source of an html2js run block, after `templateOf` has emptied its strings and removed its
 * white space.
 */
const HTML2JS_BLOCK = /^function\(\$templateCache\)\{\$templateCache\.put\('',''(\+'')*\);\}$/;

const templateOfBlock = new WeakMap<object, [url: string, html: string] | null>();

/**
 * Reads the template from a run block that html2js has written. Such a block does nothing else, so it is safe
 * to call.
 */
function templateOf(block: unknown): [string, string] | null {
  const form = textOf(block)
    .replace(/'[^'\\]*(?:\\[^][^'\\]*)*'/g, "''")
    .replace(/\s/g, '');
  return (HTML2JS_BLOCK.test(form) && templatesPutBy(block)[0]) || null;
}

function templatesOf(module: QueuedModule): [string, string][] {
  const blocks = runBlocksOf(module);
  if (module.requires.length > 0 || sizeOf(module) > blocks.length) return [];
  const templates = blocks.map(
    (block) => Array.isArray(block) && getOrCreate(templateOfBlock, block, () => templateOf(block)),
  );
  if (templates.length === 0 || !templates.every((one) => !!one)) return [];
  // An installed library's template modules are ignored, because the real app gets their templates only if it
  // requires those modules. A `.html.js` file still counts, because it is html2js output.
  const origin = originOf(module.name) ?? '';
  return isInstalled(origin) && !/\.html?\.js\b/.test(origin) ? [] : templates;
}

/**
 * The templates that karma-ng-html2js has put into modules of their own, by URL. The app doesn't require
 * those modules, because in production it fetches its templates.
 */
export const looseTemplates = (): Map<string, string> =>
  new Map(moduleGraph(moduleNames()).flatMap(templatesOf));
