import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { withoutBrowser } from './support/browser.mjs';
import { karmaConfig, project, SCRIPTS } from './support/checkProject.mjs';

/** A server on loopback that notes the paths of its requests. */
async function startServer() {
  const paths = [];
  const server = createServer((request, response) => (paths.push(request.url), response.end()));
  server.on('upgrade', (request, socket) => (paths.push(request.url), socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, paths, origin: `http://127.0.0.1:${server.address().port}` };
}

const karmaIn = ({ cwd }) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      [path.resolve('node_modules/karma/bin/karma'), 'start'],
      { cwd },
      (error, stdout) => resolve({ status: error?.code ?? 0, output: stdout }),
    ),
  );

describe('a run under "offline", with the reporter "moxkit",', { skip: withoutBrowser }, () => {
  let other, allowed, run;
  after(() => [other, allowed].forEach(({ server }) => server.close()));
  before(async () => {
    [other, allowed] = [await startServer(), await startServer()];
    run = await karmaIn(
      project({
        'app/index.html': `<html ng-app="shop"><script>
          document.head.append(Object.assign(document.createElement('script'), { src: '${other.origin}/analytics.js' }));
          for (const at of [1, 2]) new Image().src = '${other.origin}/pixel.gif?at=' + at;
          new Image().src = 'logo.png';
          fetch('${other.origin}/user').catch(() => {});
          fetch('${allowed.origin}/map', { mode: 'no-cors' });
          open('${other.origin}/help');
          location.href = '/login';
        </script>${SCRIPTS}`,
        'app/more.js': ['One', 'Two']
          .map(
            (name) =>
              `angular.module('shop').factory('${name}', () => { throw new Error('No licence'); });`,
          )
          .join('\n'),
        'spec.js': `mox.checkApp('shop');
          mox.describeApp('shop');
          it('waits', async () => { await new Promise((done) => setTimeout(done, 300)); expect(1).toBe(2); });`,
        'karma.conf.js': karmaConfig({
          moxkit: { page: 'app/index.html', offline: true, allowOrigins: [allowed.origin] },
          files: ['app/more.js', 'spec.js'],
          reporters: ['moxkit'],
        }),
      }),
    );
  });

  it('reaches only the origin that is allowed', () =>
    assert.deepEqual([other.paths, allowed.paths], [[], ['/map']], run.output));

  it('lists what it has blocked, once', () => {
    for (const name of ['analytics.js', 'pixel.gif', 'user', 'help'])
      assert.equal(run.output.split(`${other.origin}/${name}\n`).length, 2, run.output);
  });

  it('ends with the faults, the units by their cause, and the other specs', () => {
    assert.equal(run.status, 1);
    assert.match(
      run.output,
      /Faults in[^]*cart.html:2 [^]*2 units fail for one cause.*No licence[^]*service One[^]*service Two[^]*1 failing spec:[^]*Expected 1 to be 2[^]*spec.js:3[^]*--accept[^]*Executed 5 of 5 \(4 FAILED\)/,
    );
    assert.doesNotMatch(run.output, /logo.png|mox\.js|angular\.js|ignore: \[/);
  });
});

for (const [moxkit, message] of [
  [{ offline: 'yes' }, /true or false as "offline"/],
  [
    { offline: true, allowOrigins: ['maps.test/api; script-src *'] },
    /is no origin. Did you mean "https:\/\/maps.test"/,
  ],
])
  it(`the plugin says ${message}`, () =>
    assert.match(project({ 'karma.conf.js': karmaConfig({ moxkit }) }).karma().output, message));
