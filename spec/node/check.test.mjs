import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import Ajv from 'ajv';
import { karmaConfig, project, SCRIPTS, SHOP } from './support/checkProject.mjs';
import { DIST } from './support/scratch.mjs';

const PAGE = 'app/index.html';
const JSON_FORMAT = ['--format', 'json'];
const briefly = ({ stdout }) => JSON.parse(stdout).map(({ level, name }) => `${level} ${name}`);

describe('moxkit check, given a page,', () => {
  it('prints each finding at its place on the disk, and writes nothing', () => {
    const shop = project({
      [PAGE]: `<html ng-app="shop">${SCRIPTS}
<script type="text/ng-template" id="note.html">
 {{ 1 | crrency }}</script>
<script>angular.module('shop').component('note', { templateUrl: 'note.html' }).factory('a', function (Gone) {});
angular.module('shop').component('lost', { templateUrl: 'lost.html' });
setInterval(function () {}, 5); Promise.reject(new Error('left'));</script>`,
    });
    const list = () => readdirSync(shop.cwd, { recursive: true });
    const before = list();
    const { status, stdout, stderr } = shop.check([PAGE]);
    assert.deepEqual([status, stderr, list()], [1, '', before]);
    assert.deepEqual(stdout.match(/^app.*|^ {2}app.*?:\d+:\d+ {2}\w+|^\d.*/gm), [
      'app/index.html',
      '  app/index.html:3:9  error',
      '  app/index.html:4:103  error',
      '  app/index.html:5:58  error',
      'app/views/my cart.html',
      '  app/views/my cart.html:2:27  error',
      '4 errors, 0 warnings',
    ]);
    assert.match(stdout, /app\/lost.html: there is no such file/);
    assert.match(stdout, /\n {6}<button ng-click="\$ctrl.chekout\(\)"><\/button>\n {30}~{7}\n/);
  });

  it('lets a chain of timers finish, however long its steps take', () => {
    const shop = project({
      'app/app.js': `(function step(left) {
          for (var until = Date.now() + 10; Date.now() < until; );
          if (left > 0) setTimeout(step, 0, left - 1);
          else window.SETTINGS = { banner: '{{ 1 | crrency }}' };
        })(20);
        angular.module('shop', []).directive('banner', () => ({ template: window.SETTINGS.banner }));`,
    });
    assert.deepEqual(briefly(shop.check([PAGE, ...JSON_FORMAT])), ['error crrency']);
  });

  it('finds the source of a template that a build has minified and cached', () => {
    const { stdout } = project({
      'app/app.js': `angular.module('shop', []).component('till', { templateUrl: '/static/till.html', controller() {} })
        .run(($templateCache) => { $templateCache.put('/static/till.html', '<p><b>{{ 1 | crrency }}</b></p>'); });`,
      'dist/till.html': '<p>\n  <b>{{ 1 | crrency }}</b>\n</p>',
      'src/till.html': '<p>\n  <b>{{ 1 | crrency }}</b>\n</p>',
    }).check([PAGE]);
    assert.match(stdout, /^ {2}src\/till.html:2:13 {2}error/m);
  });

  it('passes when a rule only warns, in colour if that is asked for', () => {
    const { status, stdout } = project().check([PAGE, '--rule', 'name=warning'], {
      FORCE_COLOR: '1',
    });
    assert.equal(status, 0);
    assert.ok(stdout.includes('\x1b[33mwarning') && stdout.includes('0 errors, 1 warning'), stdout);
  });

  it('prints SARIF that fits its schema, in full through a pipe', () => {
    const many = Array.from({ length: 400 }, (_, at) => `{{ 1 | gone${at} }}`).join('\n');
    const shop = project({ 'app/views/my cart.html': many });
    const log = JSON.parse(shop.check([PAGE, '--format', 'sarif']).stdout);
    const schema = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
    const ajv = new Ajv({ schemaId: 'auto', logger: false });
    ajv.addMetaSchema(
      JSON.parse(readFileSync('node_modules/ajv/lib/refs/json-schema-draft-04.json')),
    );
    const validate = ajv.compile(JSON.parse(readFileSync(schema, 'utf8')));
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    assert.equal(
      validate({ ...log, runs: [{ ...log.runs[0], results: [{ level: 'bad' }] }] }),
      false,
    );
    assert.equal(log.runs[0].results.length, 400);
    assert.deepEqual(log.runs[0].results[1].locations[0].physicalLocation, {
      artifactLocation: { uri: 'app/views/my%20cart.html', uriBaseId: 'SRCROOT' },
      region: { startLine: 2, startColumn: 8, endColumn: 13 },
    });
  });

  it('names each script that is missing, throws or is left out, and accepts nothing', () => {
    const shop = project({
      [PAGE]: `<html ng-app="shop">${SCRIPTS}\n<script src="gone.js"></script><script src="bad.js"></script>
        <script src="http://127.0.0.1:1/away.js"></script>`,
      'app/bad.js': '\nSETTINGS.api;',
    });
    const { status, stdout, stderr } = shop.check([PAGE, '--accept']);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /app\/index.html:2 loads gone.js, but there is no file/);
    assert.match(
      stderr,
      /app\/bad.js:2 failed as it loaded: .*SETTINGS is not defined.*moxkit.server.js/,
    );
    assert.match(stderr, /warning: app\/index.html:3 loads http:\/\/127.0.0.1:1\/away.js/);
    assert.match(stderr, /moxkit-baseline.json is left as it was/);
    assert.deepEqual(readdirSync(shop.cwd), ['app']);
  });

  it('still checks the app if another script is missing, and stops if that is its own', () => {
    const run = (app) =>
      project({
        [PAGE]: `<html ng-app="${app}">${SCRIPTS}<script src="gone.js"></script>{{ 1 | crrency }}`,
      }).check([PAGE]);
    const [other, own] = [run('shop'), run('elsewhere')];
    assert.deepEqual([other.status, own.status], [2, 2]);
    assert.match(other.stdout, /crrency/);
    assert.doesNotMatch(other.stderr, /No other script/);
    assert.match(own.stderr, /No other script defines the app's module/);
  });

  it('fails for a missing module, whatever is turned off or accepted', () => {
    const shop = project({ 'app/app.js': `angular.module('shop', ['gone']);` });
    const run = shop.check([PAGE, '--rule', 'injection=off', '--accept', ...JSON_FORMAT]);
    assert.deepEqual(
      [run.status, briefly(run), readdirSync(shop.cwd)],
      [1, ['error gone'], ['app']],
    );
  });

  it("needs no angular-mocks of the app's version, and takes the server's values", () => {
    const shop = project({
      'node_modules/angular-mocks/angular-mocks.js':
        '/* AngularJS v1.5.8 */ throw new Error("unfit");',
      'moxkit.server.js': `window.API = '/api'; angular.module('shop').value('user', {});`,
      [PAGE]: `<div id="app"></div>${SCRIPTS}`,
      'app/app.js': `angular.module('shop', []).constant('api', API)
        .config(function ($locationProvider) { $locationProvider.html5Mode(true); })
        .factory('Cart', function ($location, user) { return $location.path() === '/' && { remove: function () {} }; })
        .controller('Till', function (Cart) { Cart.remvoe(); });
        angular.element(document).ready(function () { angular.bootstrap(document.getElementById('app'), ['shop']); });`,
    });
    const run = shop.check([PAGE, ...JSON_FORMAT]);
    assert.deepEqual([run.stderr, briefly(run)], ['', ['error remvoe']]);
  });

  it('gives the app no network, and no file outside its roots', async () => {
    let connections = 0;
    const server = createServer((socket) => (connections++, socket.destroy()));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}/`;
    const shop = project({ 'outside.txt': 'private' });
    const outside = pathToFileURL(path.join(shop.cwd, 'outside.txt'));
    shop.write(
      PAGE,
      `<html ng-app="shop"><link rel="stylesheet" href="${url}"><img src="${url}"><iframe src="${url}"></iframe>
      ${SCRIPTS}<script>
      var frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
      var inner = frame.document.body.appendChild(frame.document.createElement('iframe')).contentWindow;
      [window, window[0], frame, inner].forEach(function (page) {
        new page.WebSocket('${url.replace('http', 'ws')}');
        new page.Image().src = '${url}';
        page.fetch('${url}');
        page.navigator.sendBeacon('${url}');
        ['${url}', '${outside}', 'http://localhost/base/outside.txt'].forEach(function (target) {
          [true, false].forEach(function (isAsync) {
            var request = new page.XMLHttpRequest();
            request.open('GET', target, isAsync);
            request.send();
            if (request.responseText) throw new Error('read ' + target);
          });
        });
      });
      document.body.appendChild(document.createElement('script')).src = '${url}';
      location.href = '${url}';</script>`,
    );
    const args = [`${DIST}/cli.cjs`, 'check', PAGE, '--rule', 'name=off'];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: shop.cwd }).finally(
      () => server.close(),
    );
    assert.deepEqual([connections, stdout], [0, '0 errors, 0 warnings\n']);
  });

  for (const [args, message] of [
    [[], /it needs a page[^]*moxkit check app\/index.html/],
    [['gone.html'], /can't read the page gone.html/],
    [[PAGE, '--rule', 'tga=off'], /no rule "tga". Did you mean "tag"/],
    [[PAGE, '--rule', 'tag'], /as in --rule tag=off/],
    [[PAGE, '--target', '2'], /'1.8' as "target"/],
    [[PAGE, '--format', 'sarf'], /Did you mean "sarif"/],
    [[PAGE, '--yes'], /no option --yes/],
    [[PAGE, '--module', 'shpo'], /no module "shpo". Did you mean "shop"/],
  ])
    it(`refuses "${args.join(' ')}"`, () => {
      const { status, stdout, stderr } = project().check(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
});

describe('moxkit check, given no page,', () => {
  const files = {
    'app/views/my cart.html': `${SHOP['app/views/my cart.html']}{{ 1 | crrency }}<shop-lsit></shop-lsit>`,
    'spec/a.js': `var levels = { name: 'warning', filter: 'off', tag: 'off' };`,
    'spec/b.js': `describe('shop', () => {
      beforeEach(module('shop'));
      it('is not run', () => { throw new Error('run'); });
      mox.checkApp('shop', { rules: levels });
    });
    mox.describeApp('shop');`,
  };
  const flags = ['--rule', 'filter=error', ...JSON_FORMAT];

  it("takes the options of the set-up's checkApp, under the flags", () => {
    const config = karmaConfig({
      moxkit: { page: PAGE },
      files: ['spec/**/*.js'],
      browsers: ['Absent'],
    });
    const run = project({ ...files, 'karma.conf.js': config }).check(flags);
    assert.deepEqual(
      [run.status, run.stderr, briefly(run)],
      [1, '', ['warning chekout', 'error crrency']],
    );
  });

  it('goes through Karma where the set-up has no page', () => {
    const shop = project({
      ...files,
      'spec/c.js': `mox.configure({ templateRoot: 'app' });`,
      'karma.conf.js': karmaConfig({
        files: [
          'app/lib/angular.js',
          'app/app.js',
          'spec/*.js',
          { pattern: 'app/views/*', included: false },
        ],
      }),
    });
    const run = shop.check(['--rule', 'filter=error', '--accept']);
    assert.equal(run.status, 0, run.output);
    assert.match(run.stdout, /app\/views\/my cart.html:2:27 {2}warning[^]*1 warning, 1 accepted/);
    assert.match(shop.read('moxkit-baseline.json'), /"crrency": 1/);

    shop.write('app/app.js', `${SHOP['app/app.js']}\nnull.x;`);
    const broken = shop.check();
    assert.equal(broken.status, 2, broken.output);
    assert.match(broken.stdout, /didn't load in full/);
    assert.match(broken.stderr, /app\/app.js:5 failed as it loaded/);
  });
});
