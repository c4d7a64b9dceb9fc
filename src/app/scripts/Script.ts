import type { TraceMap } from '@jridgewell/trace-mapping';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import once from 'lodash-es/once';
import sortedLastIndexBy from 'lodash-es/sortedLastIndexBy';
import { bytesOf } from '../../core/bytes';
import { decodeText } from '../../core/decodeText';
import { loadSourceMaps } from '../../core/large';
import { isAbsoluteUrl } from '../../core/url';
import { Lines } from './Lines';
import { pathFrom, sourcePath } from './sourcePath';

/** An original source file, as a script's source map lists it. */
export interface SourceFile {
  path: string;
  /** This is missing if the source map doesn't embed the file. */
  content?: string;
}

/**
 * One entry of a source map: the script's text at offset `start` comes from `line` and `column` of `source`.
 * Lines and columns count from 0.
 */
export interface Mapping {
  source: SourceFile;
  start: number;
  line: number;
  column: number;
}

/** A function that returns a file's text, or undefined if the file can't be read. */
export type ReadFile = (path: string) => string | undefined;

/** Matches a module as webpack writes it with an `eval` devtool: `eval("…");`. */
const EVALUATED = /^eval\((?:__webpack_require__\.ts\()?("[^\n]*")\)+;/gm;

/**
 * Matches an HTML template that webpack has inlined as `asset/source`. webpack leaves such templates out of
 * the source map.
 */
const ASSET = /^\/\*{3}\/ "(\.[^"\n]*\.html?)":?\n(?:.*\n){1,7}?module\.exports = ".*/gm;

function decodeDataUrl(url: string): string {
  const data = url.slice(url.indexOf(',') + 1);
  if (!/^[^,]*;base64,/.test(url)) return decodeURIComponent(data);
  return atob(data).replace(/[\x80-\xff]+/g, (run) => decodeText(bytesOf(run)));
}

/**
 * Splits a script into its code and the URL in its `sourceMappingURL` comment. Only a comment at the very end
 * counts, because earlier comments belong to files that were concatenated into the script.
 */
function splitAtMapComment(whole: string): { text: string; mapUrl?: string } {
  const start = whole.lastIndexOf('sourceMappingURL=') - '//# '.length;
  const end = whole.slice(Math.max(0, start));
  const [comment, mapUrl] = /^\/[/*][#@] sourceMappingURL=([^\s*]+)/.exec(end) ?? [];
  const isLast = comment && !/\w/.test(end.slice(comment.length).replace(/\/\/.*/g, ''));
  // A quote or a backslash means that the `sourceMappingURL` comment is inside an `eval("…")` string. It then
  // belongs to one webpack module, and not to the whole script.
  return isLast && !/["\\]/.test(comment)
    ? { text: whole.slice(0, start), mapUrl }
    : { text: whole };
}

/** A script as the browser loads it, with access to its original source files through its source map. */
export class Script {
  /**
   * The script's code. The `sourceMappingURL` comment is removed, because an inline map can be larger than
   * the code.
   */
  readonly text: string;
  private readonly mapUrl: string | undefined;

  /** Only `\n` ends a line here, because that is how bundlers count lines in a source map. */
  readonly lines = once(() => new Lines(this.text, /\n/g));

  /** @internal The parsed source map, or undefined if it is missing or invalid. */
  readonly map = once((): TraceMap | undefined => {
    const [url, path] = [this.mapUrl, this.mapPath()];
    const map = attempt(() => {
      const json = path ? this.read(path) : url?.startsWith('data:') && decodeDataUrl(url);
      return json ? new (loadSourceMaps().AnyMap)(json.replace(/^\uFEFF|^\)]}'.*/, '')) : undefined;
    });
    return isError(map) ? undefined : map;
  });

  private readonly assets = once(() =>
    [...this.text.matchAll(ASSET)].map(({ 0: text, 1: path = '', index }) => ({
      source: { path: pathFrom('', path) },
      start: index,
      end: index + text.length,
    })),
  );

  /** The source files, in the order in which the map lists them. */
  readonly sources = once((): SourceFile[] => {
    const map = this.map();
    if (!map) return this.isEvaluated ? [{ path: this.path }] : [];
    const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, '/') : '';
    const mapped = map.sources.map((source, at) => ({
      path: sourcePath(
        isAbsoluteUrl(source ?? '') ? String(source) : root + source,
        this.mapPath() ?? this.path,
      ),
      content: map.sourcesContent?.[at] ?? undefined,
    }));
    return [...mapped, ...this.assets().map(({ source }) => source)];
  });

  /**
   * Splits a webpack bundle into the modules that it passes to `eval`, each as a `Script`. For any other
   * script, this returns `[this]`.
   */
  readonly parts = once((): Script[] => {
    const modules = [...this.text.matchAll(EVALUATED)].flatMap(([, literal]) => {
      const text: unknown = attempt(JSON.parse, literal);
      if (typeof text !== 'string') return [];
      const url = /^\/\/# sourceURL=(.+)/.exec(text.slice(text.lastIndexOf('//# sourceURL=')))?.[1];
      return url ? new Script(text, sourcePath(url, ''), this.read, true) : [];
    });
    return modules.length > 0 ? modules : [this];
  });

  /**
   * `whole` is the script's full text. `path` is absolute, or relative to the project's folder. `isEvaluated`
   * marks a module that webpack passes to `eval`, whose `path` is that of its source file.
   */
  constructor(
    whole: string,
    readonly path: string,
    private readonly read: ReadFile,
    readonly isEvaluated = false,
  ) {
    ({ text: this.text, mapUrl: this.mapUrl } = splitAtMapComment(whole));
  }

  /** The path of the source map, if that is a separate file. */
  mapPath(): string | undefined {
    const url = this.mapUrl;
    if (!url || url.startsWith('data:') || isAbsoluteUrl(url)) return undefined;
    const name = attempt(decodeURI, url.replace(/\?.*/, ''));
    // A URL such as `/static/app.js.map` doesn't say where the file is on disk, so the map is assumed to be
    // next to the script.
    return isError(name) ? undefined : pathFrom(this.path, name.replace(/^\/(.*\/)?/, ''));
  }

  /**
   * Returns the last source map entry at or before an offset. Earlier lines are searched too, because the
   * lines inside a multi-line string have no entries.
   */
  mappingAt(offset: number): Mapping | undefined {
    const map = this.map();
    if (!map) return undefined;
    const [lines, mappings] = [this.lines(), loadSourceMaps().decodedMappings(map)];
    for (let at = lines.lineAt(offset); at >= 0; at--) {
      const segments: readonly number[][] = mappings[at] ?? [];
      const after = sortedLastIndexBy(segments, [offset - lines.startOf(at)], ([first]) => first);
      if (after === 0) continue;
      const [start = 0, index = -1, line = 0, column = 0] = segments[after - 1] as number[];
      const source = this.sources()[index];
      return source && { source, start: lines.startOf(at) + start, line, column };
    }
    return undefined;
  }

  sourceAt(offset: number): SourceFile | undefined {
    if (!this.map()) return this.sources()[0];
    const asset = this.assets().find(({ start, end }) => start <= offset && offset < end);
    return (asset ?? this.mappingAt(offset))?.source;
  }
}
