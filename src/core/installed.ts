/** Whether a path or a URL is inside a package manager's folder, such as `node_modules`. */
export const isInstalled = (path: string): boolean =>
  /(^|[\\/])(node_modules|bower_components|jspm_packages)($|[\\/])/.test(path);
