/** Resolves `.` and `..`. Unlike a URL, a path may lead out of the folder that it starts in. */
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

/** The path of a source that a map names. webpack's names are relative to its `context`, and include loaders. */
export function sourcePath(source: string, mapPath: string): string {
  const name = source
    .replace(/\\/g, '/')
    .replace(/^file:\/\//, '')
    .replace(/\?[^!]*$/, '');
  const [, inWebpack] = /^webpack(?:-internal)?:\/\/(?:@[^/]*\/)?[^/]*\/(.*)/.exec(name) ?? [];
  if (inWebpack === undefined) return pathFrom(mapPath, name);
  // The loaders come after the file in a URL of webpack's, and before it in an internal one.
  const file = name.startsWith('webpack:') ? inWebpack : inWebpack.replace(/.*!/, '');
  // Before version 4, webpack wrote ~ for node_modules.
  return normalized(file.replace(/\?.*/, '').replace(/(^|\/)~(?=\/)/g, '$1node_modules'));
}

/** Whether a source is one that a loader has turned into a string. */
export const isTemplateFile = (path: string): boolean =>
  /\.(html?|tpl|tmpl|pug|jade|svg)$/i.test(path);
