import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import docs from '../../scripts/docExamples.js';

const read = (page) => readFileSync(page, 'utf8');

it('the side-by-side table has the counts of its examples', () => {
  const page = 'docs/side-by-side.md';
  const counts = docs.examplesOn(page).map(({ code }) => {
    const lines = code.split('\n').filter(Boolean);
    const before = lines.findIndex((line) => line.startsWith('  it(')) - 1;
    return (
      before + lines.slice(before + 1).filter((line) => /mox\.(module|subject)\(/.test(line)).length
    );
  });
  const total = (side) => counts.reduce((sum, count, at) => sum + (at % 2 === side ? count : 0), 0);

  const stated = [...read(page).matchAll(/\| (\d+) (?= *\|)/g)].map(([, count]) => Number(count));
  assert.deepEqual(stated, [...counts, total(0), total(1)]);
});

it("the docs' links lead to files and headings that exist", () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of docs.pages()) {
    for (const [link, file, anchor] of read(page).matchAll(
      /\]\((?!https?:)([^)# ]*)#?([^) ]*)\)/g,
    )) {
      const target = file ? path.join(path.dirname(page), file) : page;
      assert.ok(existsSync(target), `${page}: ${link}`);
      assert.ok(!anchor || anchorsOf(target).includes(anchor), `${page}: ${link}`);
    }
  }
});

it('the list of calls has each member of mox and Facade', async () => {
  const { mox, Facade } = await import('moxkit');
  const listed = read('docs/api.md');
  const missing = Object.entries({ mox, Facade }).flatMap(([owner, members]) =>
    Object.keys(members)
      .map((name) => `${owner}.${name}`)
      .filter((name) => !new RegExp(`\`${name}\\b`).test(listed)),
  );
  assert.deepEqual(missing, []);
});

it('no table of the docs is broken by a blank line', () => {
  for (const page of docs.pages())
    assert.deepEqual(read(page).match(/\n\n\|.*\n(?!\| -)/g), null, page);
});

it('the README lists each page of the docs once', () => {
  const index = /^## Docs$[^]*?^## /m.exec(read('README.md'))[0];
  assert.deepEqual(index.match(/docs\/[\w-]+\.md/g).sort(), docs.pages().slice(1).sort());
});

it('no line of the docs holds a whole paragraph', () => {
  for (const page of docs.pages()) assert.deepEqual(read(page).match(/^.{201,}$/gm), null, page);
});
