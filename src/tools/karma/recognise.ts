import { readFileSync } from 'node:fs';

/** A file as Karma lists it. */
export interface KarmaFile {
  path: string;
  originalPath: string;
  isUrl: boolean;
  type?: string;
  /** Missing for a URL, and under `nocache`. */
  content?: string | Buffer | null;
}

export type Library = keyof typeof SIGNS;

/** Libraries are also recognised by their content, because old apps rename or concatenate them. */
const SIGNS = {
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

/** karma-typescript's bundle of everything that the specs import. Its modules run only when they are first imported. */
export const isLazyBundle = ({ originalPath }: KarmaFile): boolean =>
  /karma-typescript-bundle[^\\/]*\.js$/.test(originalPath);

// That bundle is written after Karma has read it.
const textOf = (file: KarmaFile): string =>
  file.isUrl
    ? ''
    : String((isLazyBundle(file) ? undefined : file.content) ?? readFileSync(file.originalPath));

export function holds(file: KarmaFile, library: Library): boolean {
  const { name, text }: { name: RegExp; text?: RegExp } = SIGNS[library];
  if (text && !file.isUrl) return text.test(textOf(file));
  return name.test(file.originalPath.replace(/\?.*/, ''));
}

export const isAngular = (text: string): boolean => SIGNS.angular.text.test(text);

/** Whether a script is a bundler's. AngularJS inside it may run only when a later script asks for it. */
const isBundle = (text: string): boolean =>
  /\.exports ?= ?angular\s*(;|\}|\\n)|\bwebpack(Jsonp|Chunk)/.test(text);

export const isBundleFile = (file: KarmaFile): boolean => isBundle(textOf(file));

/** The minor version, such as `1.8`, that a file of AngularJS declares. */
export const angularVersionOf = (file: KarmaFile): string | undefined =>
  /AngularJS v(1\.\d+)/.exec(textOf(file))?.[1];
