export interface WebpackOptions {
  externals?: unknown;
}

/** What a command asks of a Karma run, in place of its specs. */
export interface KarmaTask {
  /** A survey loads the project's files alone, without moxkit. */
  isSurvey: boolean;
  /** The text of the function that runs in the page. */
  code: string;
  /** Where its result is written. */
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
  /** Set by `extendConfig`: the folder of the config that has called it. */
  moxkitFolder?: string;
  moxkitTask?: KarmaTask;
  webpack?: WebpackOptions;
  /** karma-webpack's copy of the options, if its framework comes first. */
  __karmaWebpackController?: { webpackOptions: WebpackOptions };
}
