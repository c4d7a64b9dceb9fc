/** Resolves `.` and `..` in a path. A leading `..` is kept, whereas `new URL` would drop it. */
function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/'))
    if (part === '..' && parts.length > 0 && parts[parts.length - 1] !== '..') parts.pop();
    else if (part !== '.' && (part !== '' || parts.length === 0)) parts.push(part);
  return parts.join('/');
}

/** Resolves a reference that is relative to `file`. */
export const pathFrom = (file: string, reference: string): string =>
  normalized(
    /^(\/|[a-z]:\/)/i.test(reference) ? reference : file.replace(/[^/]*$/, '') + reference,
  );

/**
 * Converts an entry of a source map's `sources` to a file path. A `webpack://` entry is relative to webpack's
 * `context`, and may include loaders.
 */
export function sourcePath(source: string, mapPath: string): string {
  const name = source
    .replace(/\\/g, '/')
    .replace(/^file:\/\//, '')
    .replace(/\?[^!]*$/, '');
  const [, inWebpack] = /^webpack(?:-internal)?:\/\/(?:@[^/]*\/)?[^/]*\/(.*)/.exec(name) ?? [];
  if (inWebpack === undefined) return pathFrom(mapPath, name);
  // A `webpack:` URL has the loaders after the file (`file?loader`), and a `webpack-internal:` URL has them
  // before it (`loader!file`).
  const file = name.startsWith('webpack:') ? inWebpack : inWebpack.replace(/.*!/, '');
  // Before version 4, webpack wrote ~ for node_modules.
  return normalized(file.replace(/\?.*/, '').replace(/(^|\/)~(?=\/)/g, '$1node_modules'));
}

/** Whether a path has the extension of a template file. */
export const isTemplateFile = (path: string): boolean =>
  /\.(html?|tpl|tmpl|pug|jade|svg)$/i.test(path);
