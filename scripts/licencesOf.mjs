import { readdirSync, readFileSync } from 'node:fs';

/** The licences of the packages that these bundled files come from. */
export function licencesOf(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(
      readFileSync(`${folder}/package.json`, 'utf8'),
    );
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    const text = licence
      ? readFileSync(`${folder}/${licence}`, 'utf8').trim()
      : `${license} licence. Copyright ${author?.name ?? author}`;
    return `${name} ${version}\n\n${text}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
