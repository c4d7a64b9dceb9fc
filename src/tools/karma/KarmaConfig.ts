export interface WebpackOptions {
  externals?: unknown;
}

/** A function that `moxkit init` or `moxkit check` has Karma run instead of the specs. */
export interface KarmaTask {
  /** True for `moxkit init`, which loads only the project's own files, without moxkit, to inspect them. */
  isSurvey: boolean;
  /** The source text of the function, which runs in the browser. */
  code: string;
  /** The file that the function's result is written to. */
  resultFile: string;
}

/** The parts of Karma's config that moxkit reads or writes. */
export interface KarmaConfig {
  basePath: string;
  configFile?: string;
  urlRoot: string;
  files: { pattern: string }[];
  exclude: string[];
  frameworks: string[];
  plugins: unknown[];
  preprocessors: Record<string, string | string[]>;
  reporters: string[];
  browsers: string[];
  customLaunchers?: Record<string, { base?: string; flags?: string[] }>;
  middleware?: string[];
  client: Record<string, unknown>;
  set(settings: object): void;

  moxkit?: unknown;
  /** The folder of the config file that called `extendConfig`, if any did. */
  moxkitFolder?: string;
  moxkitTask?: KarmaTask;
  webpack?: WebpackOptions;
  /**
   * karma-webpack's copy of the webpack options. It exists if `webpack` comes before `moxkit` in
   * `frameworks`.
   */
  __karmaWebpackController?: { webpackOptions: WebpackOptions };
}
