import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { SERVER_VALUES_FILE } from '../../core/serverValues';
import { codeOf, locateScripts, type LocatedScript } from './locateScripts';
import { displayPath, type AppPage } from './readPage';
import type { Site } from './Site';
import { readSiteText } from './siteText';

/** A script that is ready to run. */
export interface RunnableScript {
  /** The script's file. An inline script gets a made-up path, such as `index.html.3.js`. */
  path: string;
  code: string;
  /** Whether `code` differs from the file's bytes, read as UTF-8. */
  isRewritten: boolean;
}

export const replaceAdvice = (src: string | undefined, what: string): string =>
  `To name ${what}, add replace: { ${JSON.stringify(src)}: 'path/to/file.js' } to "moxkit" in Karma's config. With false, the script is left out.`;

/** A page, together with the location on disk of each script that it loads. */
export class PageLoad {
  readonly scripts: LocatedScript[];

  constructor(
    readonly page: AppPage,
    readonly site: Site,
  ) {
    this.scripts = locateScripts(page, site);
  }

  withStatus(status: LocatedScript['status']): LocatedScript[] {
    return this.scripts.filter((one) => one.status === status);
  }

  placeOf({ line }: LocatedScript): string {
    return `${displayPath(this.page.file)}:${line}`;
  }

  runnable(): RunnableScript[] {
    return this.scripts.flatMap((script, at): RunnableScript[] => {
      const { status, path, line, isModule } = script;
      if (status !== 'local' && status !== 'inline') return [];
      const own = codeOf(this.page, script);
      // An ES module without imports can run as a classic script. The wrapper keeps its variables local.
      const code = isModule ? `(function(){'use strict';${own}\n})();` : own;
      if (status === 'local')
        return [{ path, code, isRewritten: isModule || !isUtf8(readFileSync(path)) }];
      // The blank lines make line numbers in a stack trace match those of the page.
      const padded = '\n'.repeat(line - 1) + code;
      return [{ path: `${this.page.file}.${at}.js`, code: padded, isRewritten: true }];
    });
  }

  /**
   * Returns a warning for each script that can't be loaded because it is from another origin or has
   * server-side tags, and for each script whose encoding is unknown.
   */
  warnings(): string[] {
    const isGarbled = ({ path, charset = this.page.charset }: LocatedScript): boolean =>
      !isUtf8(readFileSync(path)) && isError(attempt(readSiteText, path, charset));
    return [
      ...this.withStatus('foreign').map(
        (one) =>
          `${this.placeOf(one)} loads ${one.src} from another origin, so it is left out. ${replaceAdvice(one.src, 'a local copy')}`,
      ),
      ...this.withStatus('template').map(
        (one) =>
          `${this.placeOf(one)} is a script that the server fills in, so it is left out. Its values go in ${SERVER_VALUES_FILE}.`,
      ),
      ...this.withStatus('local')
        .filter(isGarbled)
        .map(
          ({ path }) =>
            `${displayPath(path)} is not UTF-8, and the page declares no other encoding, so some of its characters are lost. Save it as UTF-8, or declare its encoding with <meta charset>.`,
        ),
    ];
  }
}
