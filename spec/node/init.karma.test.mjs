import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { withoutBrowser } from './support/browser.mjs';
import { INSTALLED, runCommand } from './support/runCommand.mjs';

const [ANGULAR, MOCKS] = ['angular', 'angular-mocks'].map((name) =>
  path.resolve(`node_modules/${name}/${name}.js`),
);

const settingsOf = (changes) =>
  JSON.stringify({
    frameworks: ['jasmine'],
    plugins: ['karma-jasmine', 'karma-phantomjs-launcher'],
    browsers: ['PhantomJS'],
    files: [ANGULAR, MOCKS, 'app/*.js', 'spec/**/*.js'],
    ...changes,
  });
const configOf = (changes) => `module.exports = (config) => config.set(${settingsOf(changes)});`;

const APP = {
  ...INSTALLED,
  'package.json': '{}',
  'app/shop.js': `angular.module('shop', []).factory('Cart', () => ({ count: 1 }))
    .component('cart', { templateUrl: 'views/cart.html', controller: function () { this.count = 1; } });`,
  'app/views/cart.html': '<p>\n{{ $ctrl.cuont }}</p>',
};

describe("moxkit init, given the project's Karma config,", { skip: withoutBrowser }, () => {
  it('runs the check and the units beside a suite with a top-level inject', () => {
    const { output, added, runKarma } = runCommand({
      ...APP,
      'test/karma.conf.js': configOf({ basePath: '..' }),
      'spec/old.js': `beforeEach(module('shop'));
        beforeEach(inject(($httpBackend) => $httpBackend.whenGET('/me').respond({})));
        afterEach(inject(($httpBackend) => $httpBackend.verifyNoOutstandingExpectation()));
        it('is theirs', inject((Cart) => expect(Cart.count).toBe(1)));`,
    });
    assert.match(
      output,
      /Chose the Karma config test\/karma.conf.js[^]*loads shop[^]*in place of PhantomJS/,
    );
    assert.deepEqual(added, ['karma.moxkit.conf.js', 'moxkit-spec/app.moxkit.spec.js']);
    assert.match(
      runKarma(),
      /views\/cart.html:2 .*Did you mean "count"[^]*Executed 4 of 4 \(1 FAILED\)/,
    );
  });

  it("reads grunt-karma's object, and names what is lacking or too old", () => {
    const { output, added, read } = runCommand(
      {
        ...APP,
        'package.json': '{ "devDependencies": { "jasmine-core": "~2.3.0" } }',
        'grunt/karma.js': `module.exports = () => ({
          options: ${settingsOf({ files: [[ANGULAR]], webpack: {} })},
          unit: { files: [{ src: ['lib/gone.js', 'app/*.js'] }] },
        });`,
        'app/start.js': `angular.module('main', ['shop', 'settings']); angular.bootstrap(document, ['main']); window.USER = SESSION.user;`,
        'spec/old.js': '',
      },
      ['init', 'grunt/karma.js'],
    );
    assert.match(
      output,
      /loads main[^]*the global SESSION, the module settings[^]*don't exist: lib\/gone.js[^]*Upgrade to jasmine-core@2.7[^]*-E angular-mocks@1.8/,
    );
    // A bundle may take in all of spec/.
    assert.deepEqual(added, [
      'karma.moxkit.conf.js',
      'moxkit-spec/app.moxkit.spec.js',
      'moxkit.server.js',
    ]);
    assert.match(read('moxkit.server.js'), /window.SESSION = [^]*module\('settings', \[\]\)/);
  });

  for (const [config, args, message, files] of [
    [
      configOf(),
      [],
      /several modules[^]*--module shop[^]*--module admin/,
      { 'app/z.js': `angular.module('admin', []).service('A', class {});` },
    ],
    [
      configOf({ files: ['bower_components/angular.js', 'app/*.js'] }),
      [],
      /doesn't load AngularJS.\n.*don't exist: bower_components\/angular.js/,
    ],
    [configOf({ plugins: ['karma-gone'] }), [], /Karma couldn't load the app[^]*karma-gone/],
    [configOf({ frameworks: ['jasmine', 'requirejs'] }), [], /loads the app with RequireJS/],
    [configOf({ frameworks: ['qunit'] }), [], /needs Jasmine or Mocha/],
    [configOf({ frameworks: ['jasmine', 'moxkit'] }), [], /has moxkit already/],
    [
      configOf({ files: ['dist/app.js'] }),
      [],
      /dist\/app.js, but there is no such file.\nRun the app's build/,
    ],
    [configOf(), ['--root', 'app'], /--root is for a page/],
    ['module.exports = 1;', [], /is no Karma config: it exports no function/],
    ['module.exports = { unit: {} };', [], /is no Karma config: it lists no "files"/],
  ])
    it(`changes nothing, and says ${message}`, () => {
      const { status, output, added } = runCommand({ ...APP, ...files, 'karma.conf.js': config }, [
        'init',
        'karma.conf.js',
        ...args,
      ]);
      assert.match(output, message);
      assert.deepEqual([status, added], [1, []]);
    });
});
