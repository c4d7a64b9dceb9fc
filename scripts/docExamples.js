const { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');

/** The scripts on a page. One whose first line is `// some/file.js` is that file of a user's project. */
function examplesOn(page) {
  const text = readFileSync(path.join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(ts|js)\n([^]*?)^```$/gm)].map(
    ({ 1: language, 2: code, index }) => ({
      language,
      code,
      file: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1],
      place: `${page}:${text.slice(0, index).split('\n').length}`,
    }),
  );
}

/** The examples that are files of a user's project, by path. spec/package runs them. */
const filesOn = (page) =>
  Object.fromEntries(examplesOn(page).flatMap(({ file, code }) => (file ? [[file, code]] : [])));

const pages = () => [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
];

/** An example that has expectations and no `it` is the body of one spec. */
function asSpec(code, place) {
  if (/\b(it|describeApp|checkApp)\(/.test(code))
    return `describe('${place}', () => {\n${code}});\n`;
  return /\bexpect\(/.test(code) ? `it('${place}', async () => {\n${code}});\n` : code;
}

/** Writes all other examples into .tmp/docs, as specs of the example app. */
function writeDocSpecs() {
  const folder = path.join(ROOT, '.tmp/docs');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { language, code, file, place } of pages().flatMap(examplesOn)) {
    if (file) continue;
    const name = `${place.replace(/\W/g, '-')}.${language}`;
    writeFileSync(path.join(folder, name), asSpec(code, place));
  }
}

if (require.main === module) writeDocSpecs();

module.exports = { examplesOn, filesOn, pages, writeDocSpecs };
