const { launcherConfig, launcherPlugins } = require('./scripts/karma/browsers');
const suites = require('./scripts/karma/suites');

// The variables are described in docs/contributing.md.
const {
  MOX_SUITE = 'spec',
  MOX_DOM = 'jqlite',
  MOX_BUNDLE = 'dist/mox.js',
  MOX_SEED = String(Math.floor(Math.random() * 100_000)),
  MOX_GREP,
} = process.env;

const library = (file) => require.resolve(file);

const BEFORE_ANGULAR = {
  jqlite: [],
  jquery: ['jquery/dist/jquery.js'],
  'jasmine-jquery': ['jquery/dist/jquery.js', 'jasmine-jquery/lib/jasmine-jquery.js'],
};

module.exports = (config) => {
  const suite = suites[MOX_SUITE]();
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
      ...suite,
    ],
    exclude: ['**/*.d.ts'],
    preprocessors: { '**/*.ts': 'karma-typescript', 'example/app/**/*.html': 'ng-html2js' },
    ngHtml2JsPreprocessor: { stripPrefix: 'example/app/', moduleName: 'clinic' },
    karmaTypescriptConfig: {
      // `npm run test:types` checks the example's types, and the specs under spec/ have none.
      compilerOptions: { target: 'ES2022', types: [], noCheck: true, alwaysStrict: true },
      include: { mode: 'replace', values: suite.filter((file) => /\.ts$/.test(file)) },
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
