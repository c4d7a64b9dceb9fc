import { looseTemplates } from '../../app/modules/looseTemplates';
import { runBlocksOf } from '../../app/modules/queues';
import { isCallee, keyOf, memberAt, type CallNode } from '../../app/source/syntax';
import { cachesTemplates } from '../../app/templateCache';
import { configuredTemplateRoot } from '../../chain/configuration';
import { isAbsoluteUrl } from '../../core/url';
import { readTemplate } from '../../view/templateFiles';
import type { TextPlace } from '../Finding';
import { didYouMean } from '../nearNames';
import { usesOfService } from './calls';
import type { CodeModel } from './CodeModel';
import { constantTexts } from './texts';

const FETCHES = /\.(then|success)\(/;
const FETCHES_OR_LOOPS = /\.(then|success|forEach|each)\(|\bfor\s*\(/;

/**
 * A template's HTML, or the reason why it can't be read. If both are missing, the template exists
 * but its text is unknown.
 */
export interface StoredTemplate {
  html?: string;
  /** Where the template starts, if it is a `text/ng-template` script inside another template. */
  within?: TextPlace;
  failure?: string;
}

/**
 * Finds a template's HTML by URL: in `$templateCache`, under `templateRoot`, or among the templates
 * that html2js loaded.
 */
export class TemplateStore {
  readonly cached = new Map<string, StoredTemplate>();
  /**
   * Whether the app may cache templates under computed URLs. If so, a missing template is only a
   * warning.
   */
  hasUnknownUrls: boolean;
  private readonly loose = looseTemplates();

  constructor(model: CodeModel) {
    const { sandbox, code: appCode } = model;
    const blocks = sandbox.modules.flatMap(runBlocksOf).filter(cachesTemplates) as object[];
    for (const [url, html] of sandbox.templatesOf(blocks).flat())
      if (typeof html === 'string') this.cached.set(url, { html });
    this.hasUnknownUrls = sandbox.catalogue.altered.has('$templateCache');

    for (const { code, nodes } of usesOfService(model, '$templateCache')) {
      // A run block that fills `$templateCache` was executed above, so the URLs that it computes are already
      // known, unless it fetches its templates asynchronously.
      const isBlock = appCode.ownModules.some(({ name }) => name === code.unit);
      for (const member of nodes.flatMap((use) => memberAt(use) ?? [])) {
        if (keyOf(member) !== 'put' || !isCallee(member)) continue;
        const [urls = [], [html] = []] = (member.parent as CallNode).arguments.map((one) =>
          constantTexts(model, code, one),
        );
        for (const url of urls) if (!this.cached.has(url)) this.cached.set(url, { html });
        this.hasUnknownUrls ||=
          urls.length === 0 && (isBlock ? FETCHES : FETCHES_OR_LOOPS).test(code.frame.source.code);
      }
    }
  }

  read(url: string): StoredTemplate {
    const root = configuredTemplateRoot();
    const cached = this.cached.get(url);
    if (cached) return cached;
    const file = root !== undefined && !isAbsoluteUrl(url) ? readTemplate(root, url) : undefined;
    if (file?.html === undefined && this.loose.has(url)) return { html: this.loose.get(url) };
    if (file) return file;
    const remedy = "Say where the files are: mox.configure({ templateRoot: '…' }).";
    return {
      failure: `It is not in $templateCache.${didYouMean(url, [...this.cached.keys(), ...this.loose.keys()]) || ` ${remedy}`}`,
    };
  }
}
