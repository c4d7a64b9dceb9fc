/** Whether a path or a URL leads through a folder that a package manager fills. */
export const isInstalled = (path: string): boolean =>
  /(^|[\\/])(node_modules|bower_components|jspm_packages)($|[\\/])/.test(path);
