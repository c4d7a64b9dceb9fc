/** For Karma's `plugins`. It adds the framework `moxkit`. */
declare const plugin: Record<'framework:moxkit', ['factory', (...services: never[]) => void]>;

export = plugin;
