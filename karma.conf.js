const { buildSync } = require('esbuild');
const { launcherConfig, launcherPlugins } = require('./scripts/karma/browsers');

// The variables are described in docs/contributing.md.
const {
  MOX_SUITE = 'spec',
  MOX_DOM = 'jqlite',
  MOX_BUNDLE = 'dist/mox.js',
  MOX_SEED = String(Math.floor(Math.random() * 100_000)),
  MOX_UI_ROUTER = '1',
  MOX_GREP,
} = process.env;

const served = (pattern, nocache = true) => ({ pattern, included: false, nocache });
const library = (file) => require.resolve(file);

const BEFORE_ANGULAR = {
  jqlite: [],
  jquery: ['jquery/dist/jquery.js'],
  'jasmine-jquery': ['jquery/dist/jquery.js', 'jasmine-jquery/lib/jasmine-jquery.js'],
};

// Both ways, because Karma's cache damages a file that isn't UTF-8.
const FIXTURES = [served('spec/fixtures/*.*'), served('spec/fixtures/cached/*', false)];

// Specs can't import, so fast-check comes in as the global `fc`.
const FAST_CHECK = '.tmp/fast-check.js';
buildSync({ entryPoints: ['fast-check'], bundle: true, globalName: 'fc', outfile: FAST_CHECK });

const THIRD_PARTY = [
  'angular-ui-bootstrap/dist/ui-bootstrap-tpls.js',
  `${MOX_UI_ROUTER === '0' ? 'ui-router-0' : '@uirouter/angularjs'}/release/angular-ui-router.js`,
].map(library);

const SUITES = {
  spec: [FAST_CHECK, ...THIRD_PARTY, 'spec/support/*.ts', 'spec/**/*.spec.ts', ...FIXTURES],
  'jasmine-jquery': ['spec/**/*.jasmine-jquery.ts', ...FIXTURES],
  example: [
    'moxConfig.example.ts',
    'example/app/app.ts',
    'example/app/**/*.ts',
    'example/app/*/**/*.html',
    'example/mocks/backend.ts',
    'example/mocks/fixtures.ts',
    'example/spec/**/*.ts',
    served('example/spec/data/*.json'),
  ],
};

module.exports = (config) => {
  const isReadable = MOX_SUITE === 'example' && process.env.npm_lifecycle_event === 'start';
  console.log(`Suite ${MOX_SUITE} with ${MOX_DOM}, in the order of MOX_SEED=${MOX_SEED}`);
  config.set({
    ...launcherConfig(),
    frameworks: ['jasmine', 'karma-typescript'],
    plugins: [
      ...launcherPlugins,
      require('karma-jasmine'),
      require('karma-typescript'),
      require('karma-ng-html2js-preprocessor'),
      require('karma-spec-reporter'),
      require('./scripts/karma/resultsReporter'),
    ],
    files: [
      ...[
        ...BEFORE_ANGULAR[MOX_DOM],
        'angular/angular.js',
        'angular-resource/angular-resource.js',
        'angular-route/angular-route.js',
        'angular-mocks/angular-mocks.js',
      ].map(library),
      MOX_BUNDLE,
      ...SUITES[MOX_SUITE],
    ],
    exclude: ['**/*.d.ts'],
    preprocessors: { '**/*.ts': 'karma-typescript', 'example/app/**/*.html': 'ng-html2js' },
    ngHtml2JsPreprocessor: { stripPrefix: 'example/app/', moduleName: 'clinic' },
    karmaTypescriptConfig: {
      // `npm run test:types` checks the example's types, and the specs under spec/ have none.
      compilerOptions: { target: 'ES2022', types: [], noCheck: true, alwaysStrict: true },
      include: { mode: 'replace', values: SUITES[MOX_SUITE].filter((file) => /\.ts$/.test(file)) },
      coverageOptions: { instrumentation: false },
      bundlerOptions: { addNodeGlobals: false },
    },
    client: {
      jasmine: { random: true, seed: MOX_SEED, failSpecWithNoExpectations: true },
      args: MOX_GREP ? ['--grep', MOX_GREP] : [],
    },
    reporters: [isReadable ? 'spec' : 'dots', 'results'],
    logLevel: config.LOG_WARN,
    singleRun: true,
  });
};
