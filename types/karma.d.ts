/** Which Karma config to load, and which specs to add. The paths start from `folder`. */
interface Extension {
  /** Give it `__dirname`. */
  folder: string;
  base: string;
  specs?: string | string[];
}

/** For Karma's `plugins`. It adds the framework `moxkit`. */
declare const plugin: Record<
  'framework:moxkit' | 'middleware:moxkit' | 'reporter:moxkit',
  ['factory', (...services: never[]) => void]
> & {
  /** Loads a project's own Karma config into `config`, and adds moxkit, its specs and `settings`. */
  extendConfig(config: object, extension: Extension, settings?: object): Promise<void> | void;
};

export = plugin;
