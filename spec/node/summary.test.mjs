import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { createRequire } from 'node:module';
import { DIST } from './support/scratch.mjs';

const plugin = createRequire(import.meta.url)(path.join(DIST, 'karma.cjs'));

/** What the reporter prints for these failed specs. */
function outputFor(results, warning) {
  const reporter = plugin['reporter:moxkit'][1](String, path.resolve('example'));
  let output = '';
  reporter.adapters.splice(0, 1, (text) => (output += text));
  if (warning) reporter.onBrowserLog({}, warning, 'warn');
  for (const result of results) reporter.onSpecComplete(null, result);
  reporter.onRunComplete([], {});
  return output;
}

/** What the reporter prints for units that fail with these lines. */
const reportOf = (units, warning) =>
  outputFor(
    Object.entries(units).map(([name, lines]) => ({
      suite: ['each unit of shop'],
      description: `builds the service ${name}`,
      log: [[...lines, 'To leave it out:', `  skip: ['${name}']`].join('\n')],
    })),
    warning,
  );

const threw = (name, message = "Cannot read properties of undefined (reading 'id')") =>
  `${name} threw while it was being built: ${message}`;

describe('the summary', () => {
  it('has one entry for one cause, whatever leads to it, with one skip', () => {
    const output = reportOf({
      A: [threw('A'), 'It needs the global user.'],
      B: [`B fails with placeholders for its inputs. ${threw('B')}`, 'It needs the global user.'],
      C: [threw('C', 'Unknown provider: xProvider <- x <- C')],
      D: [threw('D', 'Unknown provider: xProvider <- x <- C <- D')],
    });
    assert.match(output, /service B\n +To leave them out:\n +skip: \['A', 'B'\]/);
    assert.match(output, /skip: \['C', 'D'\]/);
    assert.doesNotMatch(output, /leave it out/);
  });

  it("keeps apart the causes that share only the engine's message", () => {
    const output = reportOf({
      A: [threw('A'), 'It needs user.id.'],
      B: [threw('B'), 'It needs order.id.'],
      C: [threw('C'), 'The cause is not known.'],
      D: [threw('D'), 'The cause is not known.'],
    });
    assert.doesNotMatch(output, /one cause/);
  });

  it('takes a misspelt dependency for an error', () =>
    assert.match(
      reportOf({
        A: [threw('A'), 'There is a service "Api". Is that meant?', 'See moxkit.server.js'],
      }),
      /1 unit with an error/,
    ));

  it('shows a path outside the base path as a relative one', () =>
    assert.match(
      reportOf({ A: [threw('A'), `Defined in ${path.resolve('karma.conf.js')}:3`] }),
      /service A {2}\.\.\/karma.conf.js:3/,
    ));

  it("shows the first five of the check's warnings", () =>
    assert.match(
      reportOf({}, ['mox.checkApp: 7 warnings', ...'abcdefg'].join('\n\n')),
      /\ne\n\nAnd 2 more/,
    ));
});

describe("a failing spec's stack in the summary", () => {
  function framesShown(...frames) {
    const log = [['Error: No.', ...frames.map((frame) => `    ${frame}`)].join('\n')];
    const output = outputFor([{ suite: ['cart'], description: 'adds', log }]);
    return frames.filter((frame) => output.includes(frame));
  }

  it("keeps the spec's own frame, as Chrome and as Firefox write it", () => {
    for (const frame of ['at UserContext.<anonymous> (spec/cart.js:3:9)', '@spec/cart.js:3:9'])
      assert.deepEqual(framesShown(frame), [frame]);
  });

  it("leaves out the browser's and the libraries' frames", () =>
    assert.deepEqual(
      framesShown(
        'at Array.forEach (<anonymous>)',
        'at <anonymous>:1:1',
        'at Object.<anonymous> (node_modules/a/a.js:1:1)',
      ),
      [],
    ));
});
