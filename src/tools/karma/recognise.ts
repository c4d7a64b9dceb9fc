import { readFileSync } from 'node:fs';

/** A file as Karma lists it. */
export interface KarmaFile {
  path: string;
  originalPath: string;
  isUrl: boolean;
  type?: string;
  /** The file's text. Karma leaves it out for a URL, and for a file with `nocache`. */
  content?: string | Buffer | null;
}

export type KnownLibrary = keyof typeof SIGNATURES;

/**
 * How each library is recognised: by a pattern in the file's `text` where possible, and otherwise by the
 * file's `name`. The text is more reliable, because old apps rename or concatenate their libraries.
 */
const SIGNATURES = {
  runner: { name: /[\\/](karma-jasmine|jasmine-core|karma-mocha|node_modules[\\/]mocha)[\\/]/ },
  jquery: {
    name: /[\\/]jquery(-[\d.]+)?(\.slim)?(\.min)?\.js$/i,
    text: /\/\*!\s*(\* )?jQuery (JavaScript Library )?v\d/,
  },
  angular: {
    name: /[\\/]angular(\.min)?\.js$/,
    text: /Tried to load angular(JS)? more than once/i,
  },
  'angular-mocks': {
    name: /[\\/]angular-mocks(\.min)?\.js$/,
    text: /No pending request to flush !/,
  },
  moxkit: { name: /[\\/]moxkit\b.*[\\/]mox(\.min)?\.js$/, text: /Symbol\.for\(["']moxkit["']\)/ },
};

/**
 * Whether this is karma-typescript's bundle of the specs' imports. A module in it runs only when it
 * is first imported.
 */
export const isLazyBundle = ({ originalPath }: KarmaFile): boolean =>
  /karma-typescript-bundle[^\\/]*\.js$/.test(originalPath);

// karma-typescript writes its bundle after Karma has read the file, so that bundle is read from disk again.
const textOf = (file: KarmaFile): string =>
  file.isUrl
    ? ''
    : String((isLazyBundle(file) ? undefined : file.content) ?? readFileSync(file.originalPath));

export function containsLibrary(file: KarmaFile, library: KnownLibrary): boolean {
  const { name, text }: { name: RegExp; text?: RegExp } = SIGNATURES[library];
  if (text && !file.isUrl) return text.test(textOf(file));
  return name.test(file.originalPath.replace(/\?.*/, ''));
}

export const isAngular = (text: string): boolean => SIGNATURES.angular.text.test(text);

/** Whether a script is a bundler's output. A bundle may hold AngularJS without running it until it is imported. */
const isBundle = (text: string): boolean =>
  /\.exports ?= ?angular\s*(;|\}|\\n)|\bwebpack(Jsonp|Chunk)/.test(text);

export const isBundleFile = (file: KarmaFile): boolean => isBundle(textOf(file));

/** Returns the version in the banner of an AngularJS file, such as `1.8`. */
export const angularVersionOf = (file: KarmaFile): string | undefined =>
  /AngularJS v(1\.\d+)/.exec(textOf(file))?.[1];
