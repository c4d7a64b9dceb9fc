import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Script } from 'node:vm';
import type * as jsdom from 'jsdom';
import { noop } from '../../core/objects';
import { messageOf } from '../../core/show';
import { callText } from '../inBrowser/callText';
import { preventBootstrap, queueModuleCalls } from '../inBrowser/guards';
import { urlPathOf } from '../karma/fileList';
import { fileAtPath } from '../karma/serveSite';
import { scriptUrlsIn } from '../page/fallbacks';
import type { PageLoad, RunnableScript } from '../page/PageLoad';
import { displayPath } from '../page/readPage';
import { findServerValues } from '../page/serverValues';
import { pathOfUrl } from '../page/Site';
import { readSiteText } from '../page/siteText';
import { patchFrames } from './patchFrames';
import { patchWindow } from './patchWindow';
import { createOfflineXhr } from './createOfflineXhr';

const ORIGIN = 'http://localhost';
/** The time limit for one script, so that an endless loop doesn't hang the command. */
const SCRIPT_TIMEOUT_MS = 60_000;
/**
 * How many turns of the event loop the app gets for starting up. Each step of a jQuery promise takes one
 * turn. Turns are counted instead of milliseconds, so that a busy machine gives the same result.
 */
const START_UP_TURNS = 50;

/**
 * A jsdom window that runs an app's scripts under the URLs that Karma would give them. It never
 * uses the network.
 */
export class JsdomBrowser {
  /** The scripts that threw as they loaded. */
  readonly failures: { file: string; line?: number; message: string }[] = [];
  private readonly dom: jsdom.JSDOM;
  /** The text of each script that has run and each file passed to `serve`, keyed by URL path. */
  private readonly scripts = new Map<string, string>();
  /** The files outside the app's root folders that the browser may request, keyed by URL path. */
  private readonly allowed = new Map<string, string>();
  private readonly releaseFrames: () => void;
  private readonly written: string[] = [];

  constructor(
    private readonly load: PageLoad,
    isSurvey: boolean,
    /** Karma's `basePath`. */
    private readonly folder = resolve('.'),
  ) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading jsdom is slow, so it waits until needed.
    const { JSDOM, VirtualConsole } = require('jsdom') as typeof jsdom;
    this.releaseFrames = patchFrames((frame) => this.patch(frame));
    this.dom = new JSDOM(load.page.html, {
      url: `${ORIGIN}/`,
      runScripts: 'outside-only',
      pretendToBeVisual: true,
      virtualConsole: new VirtualConsole(),
    });
    // An unhandled rejection in the app would crash Node. This handler is never removed, because a rejection may
    // arrive after the window has closed.
    process.off('unhandledRejection', noop).on('unhandledRejection', noop);
    this.prepareWindow();
    const values = findServerValues(resolve('.'));
    if (values) {
      this.evaluate(callText(queueModuleCalls));
      this.run({ path: values, code: readSiteText(values, undefined) });
    }
    this.evaluate(callText(preventBootstrap, isSurvey));
  }

  get window(): jsdom.DOMWindow {
    return this.dom.window;
  }

  private prepareWindow(): void {
    const { window } = this;
    const { document } = window;
    for (const element of document.querySelectorAll(
      'script:not([type*="template"], [type*="json"]), base[href*="//"]',
    ))
      element.remove();
    // `ng-app` is removed, or AngularJS would bootstrap the app automatically.
    for (const element of document.querySelectorAll('*'))
      for (const name of element.getAttributeNames())
        if (/ng[-:_]app$/.test(name)) element.removeAttribute(name);
    document.write = document.writeln = (...html) =>
      void this.written.push(...scriptUrlsIn(html.join('')));
    this.patch(window);
  }

  private patch(window: jsdom.DOMWindow): void {
    patchWindow(window);
    Object.assign(window, { XMLHttpRequest: createOfflineXhr(window, (url) => this.read(url)) });
  }

  private fileAt({ origin, pathname }: URL): string | undefined {
    if (origin !== ORIGIN) return undefined;
    const path = pathOfUrl(pathname);
    return this.allowed.get(path) ?? fileAtPath(this.load, this.folder, path);
  }

  private read(url: URL): Buffer | undefined {
    const code = url.origin === ORIGIN ? this.scripts.get(pathOfUrl(url.pathname)) : undefined;
    if (code !== undefined) return Buffer.from(code);
    const file = this.fileAt(url);
    return file === undefined ? undefined : readFileSync(file);
  }

  evaluate<Result>(code: string, filename = 'moxkit', timeout?: number): Result {
    return new Script(code, { filename }).runInContext(this.dom.getInternalVMContext(), {
      timeout,
    }) as Result;
  }

  /** Makes `text` the response to requests for the file at `path`, such as a source map. */
  serve(path: string, text: string): void {
    this.scripts.set(urlPathOf(this.folder, path), text);
  }

  allow(files: string[]): void {
    for (const file of files) this.allowed.set(urlPathOf(this.folder, file), file);
  }

  /** Runs a script as a `<script>` tag would, and then any scripts that it added with `document.write`. */
  run({ path, code }: Pick<RunnableScript, 'path' | 'code'>): void {
    const { document } = this.window;
    const served = urlPathOf(this.folder, path);
    const src = ORIGIN + served.split('/').map(encodeURIComponent).join('/');
    this.serve(path, code);
    const value = document.body.appendChild(
      Object.assign(document.createElement('script'), { src }),
    );
    Object.defineProperty(document, 'currentScript', { value, configurable: true });
    try {
      this.evaluate(code, src, SCRIPT_TIMEOUT_MS);
    } catch (error) {
      const [, line] =
        /:(\d+)/.exec(String((error as Error | undefined)?.stack).split(src)[1] ?? '') ?? [];
      const file = existsSync(path) ? path : this.load.page.file;
      this.failures.push({
        file: displayPath(file),
        line: line ? Number(line) : undefined,
        message: messageOf(error),
      });
    }
    Reflect.deleteProperty(document, 'currentScript');
    for (const url of this.written.splice(0)) {
      const file = this.fileAt(new URL(url, document.baseURI));
      if (file)
        this.run({
          path: file,
          code: readSiteText(file, this.load.page.charset ?? 'windows-1252'),
        });
    }
  }

  /** Resolves once the `ready` callbacks have run, along with any timers that they start with no delay. */
  async whenReady(): Promise<void> {
    if (this.window.document.readyState !== 'complete')
      await new Promise((done) => this.window.addEventListener('load', done));
    for (let turn = 0; turn < START_UP_TURNS; turn++) await new Promise((done) => setTimeout(done));
  }

  close(): void {
    this.window.close();
    this.releaseFrames();
  }
}
