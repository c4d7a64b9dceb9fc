import { looseTemplates } from '../../app/modules/looseTemplates';
import { runBlocksOf } from '../../app/modules/queues';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { cachesTemplates } from '../../app/templateCache';
import { configuredTemplateRoot } from '../../chain/configuration';
import { isAbsoluteUrl } from '../../core/url';
import { readTemplate } from '../../view/templateFiles';
import { didYouMean } from '../Finding';

/** The HTML of the app's templates: what run blocks cache, the files under `templateRoot`, and those of html2js. */
export class TemplateStore {
  readonly cached = new Map<string, string>();
  private readonly loose = looseTemplates();

  constructor(sandbox: SandboxInjector) {
    const blocks = sandbox.modules.flatMap(runBlocksOf).filter(cachesTemplates) as object[];
    for (const [url, html] of sandbox.templatesOf(blocks).flat())
      if (typeof html === 'string') this.cached.set(url, html);
  }

  /** Its HTML, or why there is none. */
  read(url: string): { html?: string; failure?: string } {
    const root = configuredTemplateRoot();
    if (this.cached.has(url)) return { html: this.cached.get(url) };
    const file = root !== undefined && !isAbsoluteUrl(url) ? readTemplate(root, url) : undefined;
    if (file?.html === undefined && this.loose.has(url)) return { html: this.loose.get(url) };
    if (file) return file;
    const remedy = "Say where the files are: mox.configure({ templateRoot: '…' }).";
    return {
      failure: `It is not in $templateCache.${didYouMean(url, [...this.cached.keys(), ...this.loose.keys()]) || ` ${remedy}`}`,
    };
  }
}
