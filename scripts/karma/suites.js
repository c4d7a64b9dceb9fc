const { buildSync } = require('esbuild');
const { writeDocSpecs } = require('../docExamples');
const builds = require('./builds');
const { angularFile, versions } = require('./versions');

const served = (pattern, nocache = true) => ({ pattern, included: false, nocache });

// Both ways, because Karma's cache damages a file that isn't UTF-8.
const FIXTURES = [
  served('spec/fixtures/*.*'),
  served('spec/fixtures/cached/*', false),
  served('spec/fixtures/views/*'),
];

const UI_BOOTSTRAP = require.resolve('angular-ui-bootstrap/dist/ui-bootstrap-tpls.js');

const EXAMPLE_APP = [
  'example/app/app.ts',
  'example/app/**/*.ts',
  'example/app/*/**/*.html',
  'example/mocks/backend.ts',
  'example/mocks/fixtures.ts',
  served('example/spec/data/*'),
];

/** Specs can't import, so fast-check comes in as the global `fc`. */
function fastCheck() {
  const outfile = '.tmp/fast-check.js';
  buildSync({ entryPoints: ['fast-check'], bundle: true, globalName: 'fc', outfile });
  return outfile;
}

const MATERIAL = ['angular-animate', 'angular-aria', 'angular-material'];

function thirdParty() {
  const uiRouter = process.env.MOX_UI_ROUTER === '0' ? 'ui-router-0' : '@uirouter/angularjs';
  return [
    UI_BOOTSTRAP,
    require.resolve(`${uiRouter}/release/angular-ui-router.js`),
    require.resolve('angular-translate'),
    require.resolve('angular-translate-loader-static-files'),
    require.resolve('moment/moment.js'),
    require.resolve('lodash/lodash.js'),
    require.resolve('restangular'),
    ...(versions.angular === '1.8' ? MATERIAL.map(angularFile) : []),
  ];
}

/** The files of each suite, which follow the libraries and moxkit. */
module.exports = {
  spec: () => [
    fastCheck(),
    ...thirdParty(),
    builds.methodForms(),
    builds.exampleAsText(),
    'spec/support/*.ts',
    process.env.MOX_SPECS ?? 'spec/**/*.spec.ts',
    ...FIXTURES,
  ],
  'jasmine-jquery': () => ['spec/**/*.jasmine-jquery.ts', ...FIXTURES],
  shared: () => ['spec/runners/*.shared.js', ...FIXTURES],
  failing: () => ['spec/runners/*.failing.js'],
  example: () => ['moxConfig.example.ts', ...EXAMPLE_APP, 'example/spec/**/*.ts'],
  docs() {
    writeDocSpecs();
    return [
      ...EXAMPLE_APP,
      UI_BOOTSTRAP,
      require.resolve('@uirouter/angularjs/release/angular-ui-router.js'),
      require.resolve('angular-translate'),
      'example/spec/setup.ts',
      '.tmp/docs/*.ts',
      '.tmp/docs/*.js',
    ];
  },
};
