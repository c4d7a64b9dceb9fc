import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { asInCheckout, Project, TARBALL } from './support/Project.mjs';

const TWIN = `function ($log, Missing) {
    return () => $log.info(Missing);
  }`;

/** An app whose names start with `app`, so that one page can hold several builds of it. */
const sourcesOf = (app, loader = '') => ({
  [`client/${app}/index.js`]: `import 'gauges-${app}';
import './words.js';
import './lines.js';
import cart from '${loader}./cart.html';
// A comment that says wran, and 'gone.html'.
angular.module('${app}', ['gauges${app}', 'lines${app}'])
  .factory('First${app}', ${TWIN.replace('$log.info', `/* ${app} */ $log.info`)})
  .factory('Second${app}', ${TWIN.replace('$log.info', `/* ${app} */ $log.info`)})
  .factory('Till${app}', function ($log) {
    const wran = '${app}';
    return { open: () => $log.wran(wran),
      fail() { throw new Error('jammed in ${app}'); } };
  })
  .component('cart${app}', { template: cart, controller: function () { this.total = 1; } })
  .component('note${app}', { controller: function () { this.text = 1; }, template: '<p title=\\'${app}\\'>\\n' +
    '{{ $ctrl.text }} \\'txet\\'\\n' +
    '{{ $ctrl.txet }}</p>' })
  .component('lost${app}', { templateUrl: 'gone-${app}.html' });
`,
  [`client/${app}/words.js`]: `window.words = ['gone-${app}.html', 'txet', 'totl'];\n`,
  [`client/${app}/lines.js`]: [
    `angular.module('lines${app}', [])`,
    `  .factory('Lines${app}', function ($log) {`,
    `    return () => $log.eror('${app}');`,
    '  });',
  ].join('\r'),
  [`client/${app}/cart.html`]: `<div class="${app}">\r\n  <b title="totl">é</b>\r\n\r\n  <i>{{ $ctrl.totl }}</i>\r\n</div>\r\n`,
  [`node_modules/gauges-${app}/index.js`]: `var name = 'gauges${app}';
angular.module(name, []).factory('Gauge${app}', function ($log) { return () => $log.nope('${app}'); });`,
});

const findingsOf = (app) => [
  `client/${app}/cart.html:4 totl`,
  `client/${app}/index.js:7 Missing`,
  `client/${app}/index.js:10 Missing`,
  `client/${app}/index.js:15 wran`,
  `client/${app}/index.js:21 txet`,
  `client/${app}/index.js:22 gone-${app}.html`,
  `client/${app}/lines.js:3 eror`,
];

/** It prints the findings and the number of units of each app, and fails in the code of the first. */
const specOf = (apps) => `const apps = ${JSON.stringify(apps)};
  for (const app of apps) {
    const real = { describe, it };
    let units = 0;
    Object.assign(window, { describe: (_title, body) => body(), it: () => units++ });
    mox.describeApp(app);
    Object.assign(window, real);
    it(app, () => {
      const findings = mox.findFaults(app).map(({ file, line, name }) => file + ':' + line + ' ' + name);
      console.log('RESULT ' + JSON.stringify({ app, units, findings }) + ' END');
      expect(units).toBeGreaterThan(0);
    });
  }
  mox.checkApp(apps[0]);
  it('fails', () => mox.module(apps[0]).subject('Till' + apps[0]).fail());`;

function resultOf({ output }, app) {
  const json = new RegExp(`RESULT (\\{"app":"${app}".*\\}) END`).exec(output)?.[1];
  assert.ok(json, output);
  return JSON.parse(json);
}

const assertNamesSources = (run, app) =>
  assert.deepEqual(resultOf(run, app), { app, units: 7, findings: findingsOf(app) });

const project = new Project('source-maps', [
  TARBALL,
  ...asInCheckout('karma', 'karma-jasmine', 'angular', 'angular-mocks'),
  ...['karma-webpack@5', 'webpack@5', 'html-loader@5', 'raw-loader@4', 'ngtemplate-loader@2'],
]);

const configOf = ({ plugins, ...settings }) =>
  `module.exports = (config) => config.set({
    ...${JSON.stringify(settings)},
    plugins: ${JSON.stringify(plugins)}.map((name) => require(name)),
  });`;

describe('a built app', () => {
  const WEBPACK = {
    beside: ['source-map', 'html-loader!'],
    cheap: ['inline-cheap-module-source-map', 'raw-loader!'],
    evaluated: ['eval', 'html-loader?{"minimize":true}!'],
    evalmap: ['eval-source-map', 'raw-loader!'],
    nosources: ['nosources-source-map', 'raw-loader!'],
  };
  const ESBUILD = {
    esbuilt: { sourcemap: true },
    sections: { sourcemap: true },
    unmapped: { minify: true },
  };
  const built = [...Object.keys(ESBUILD), ...Object.keys(WEBPACK)];
  let run;

  /** As gulp-concat does it: a line for a line, and each file by its name alone. */
  function concatenate() {
    const parts = {
      'bower_components/dials/dials.js': `angular.module('dials', []).factory('Dial', function () {});`,
      'client/joined/joined.js': `angular.module('joined', ['dials'])\n  .factory('Joined', ($log) => () => $log.dbug());`,
    };
    const map = {
      version: 3,
      sources: ['dials.js', 'joined.js'],
      sourcesContent: Object.values(parts),
      names: [],
      mappings: 'AAAA;ACAA;AACA',
    };
    project.write({
      ...parts,
      'dist/joined.js': `${Object.values(parts).join('\n')}\n//# sourceMappingURL=maps/joined.js.map\n`,
      'dist/maps/joined.js.map': JSON.stringify(map),
    });
  }

  before(async () => {
    const webpack = promisify(createRequire(project.pathOf('package.json'))('webpack'));
    for (const [app, [devtool, loader]] of Object.entries(WEBPACK)) {
      project.write(sourcesOf(app, loader));
      const stats = await webpack({
        mode: 'development',
        devtool,
        context: project.pathOf('client'),
        entry: `./${app}/index.js`,
        output: { path: project.pathOf('dist'), filename: `${app}.js` },
      });
      assert.ok(!stats.hasErrors(), stats.toString());
    }
    for (const [app, options] of Object.entries(ESBUILD)) {
      project.write(sourcesOf(app));
      buildSync({
        entryPoints: [project.pathOf(`client/${app}/index.js`)],
        inject: app === 'esbuilt' ? [project.pathOf('node_modules/angular/angular.js')] : [],
        outfile: project.pathOf(`dist/${app}.js`),
        bundle: true,
        loader: { '.html': 'text' },
        ...options,
      });
    }
    const read = (file) => readFileSync(project.pathOf(file), 'utf8');
    const section = {
      offset: { line: 2, column: 0 },
      map: JSON.parse(read('dist/sections.js.map')),
    };
    concatenate();
    project.write({
      'dist/sections.js': `\n\n${read('dist/sections.js')}`,
      'dist/sections.js.map': JSON.stringify({ version: 3, sections: [section] }),
      'built.spec.js': specOf([...built, 'joined']),
      'karma.conf.js': configOf({
        frameworks: ['jasmine', 'moxkit'],
        plugins: ['karma-jasmine', 'moxkit/karma'],
        files: [
          ...[...built, 'joined'].map((app) => `dist/${app}.js`),
          'node_modules/angular-mocks/angular-mocks.js',
          'built.spec.js',
        ],
      }),
    });
    run = project.karma();
  });

  for (const app of built.filter((one) => one !== 'unmapped'))
    it(`has its sources named and its library left out: ${app}`, () =>
      assertNamesSources(run, app));

  it('may be concatenated', () =>
    assert.deepEqual(resultOf(run, 'joined'), {
      app: 'joined',
      units: 1,
      findings: ['client/joined/joined.js:2 dbug'],
    }));

  it("shows the source's line, and lists the source for `ignore`", () => {
    assert.match(run.output, /\n\s+<i>\{\{ \$ctrl\.totl \}\}<\/i>\n/);
    assert.match(run.output, /\n(\s+)return \{ open: \(\) => \$log\.wran\(wran\),\n\1 {26}~~~~\n/);
    assert.match(run.output, /'client\/esbuilt\/index\.js: member wran',/);
  });

  it('has the source in a stack', () =>
    assert.match(run.output, /client\/esbuilt\/index\.js:16:\d+ <- dist\/esbuilt\.js/));

  it('says once what a development build would add', () => {
    assert.ok(
      resultOf(run, 'unmapped').findings.some((one) => /^dist\/unmapped\.js:\d+ totl$/.test(one)),
    );
    const advice = run.output.match(/moxkit: .* A development build/g);
    assert.deepEqual(
      [...new Set(advice)],
      [
        'moxkit: dist/unmapped.js is minified and has no source map that can be read. A development build',
      ],
    );
  });
});

describe('karma-webpack', () => {
  it('names a template of the type asset/source, which the map leaves out', () => {
    project.write({
      'asset/cart.html': '<p>\n{{ $ctrl.cuont }}</p>',
      'asset/main.js': `import template from './cart.html';
        angular.module('shop', []).component('cart', { template, controller: function () { this.count = 1; } });
        mox.checkApp('shop');`,
      'karma.conf.js': configOf({
        frameworks: ['jasmine', 'webpack', 'moxkit'],
        plugins: ['karma-jasmine', 'karma-webpack', 'moxkit/karma'],
        files: ['asset/main.js'],
        preprocessors: { 'asset/main.js': ['webpack'] },
        webpack: {
          devtool: 'inline-source-map',
          module: { rules: [{ test: project.pathOf('asset/cart.html'), type: 'asset/source' }] },
        },
      }),
    });
    assert.match(project.karma().output, /asset\/cart.html:2 .*Did you mean "count"/);
  });

  for (const devtool of ['eval', 'source-map']) {
    it(`names the sources and leaves the library out, with ${devtool}`, () => {
      const sources = sourcesOf(
        'shop',
        'ngtemplate-loader?relativeTo=client/!html-loader?{"esModule":false}!',
      );
      const index = 'client/shop/index.js';
      project.write({
        ...sources,
        [index]: sources[index].replace('template: cart', 'templateUrl: cart'),
        'bundled.spec.js': `import './${index}';\n${specOf(['shop'])}`,
        'karma.conf.js': configOf({
          frameworks: ['jasmine', 'webpack', 'moxkit'],
          plugins: ['karma-jasmine', 'karma-webpack', 'moxkit/karma'],
          files: ['bundled.spec.js'],
          preprocessors: { 'bundled.spec.js': ['webpack'] },
          webpack: { devtool },
        }),
      });
      const run = project.karma();
      assertNamesSources(run, 'shop');
      assert.doesNotMatch(run.output, /A development build/);
      if (devtool !== 'eval') assert.match(run.output, /client\/shop\/index\.js:16:\d+ <- /);
    });
  }
});
