const { launcherConfig, launcherPlugins } = require('./scripts/karma/browsers');
const suites = require('./scripts/karma/suites');
const {
  angularFile,
  resolveForJasmine,
  versionPlugin,
  versions,
} = require('./scripts/karma/versions');

// The variables are described in docs/contributing.md.
const {
  MOX_SUITE = 'spec',
  MOX_DOM = 'jqlite',
  MOX_BUNDLE = 'dist/mox.js',
  MOX_SEED = String(Math.floor(Math.random() * 100_000)),
  MOX_GREP,
} = process.env;

const BEFORE_ANGULAR = {
  jqlite: [],
  jquery: ['jquery/dist/jquery.js'],
  'jasmine-jquery': ['jquery/dist/jquery.js', 'jasmine-jquery/lib/jasmine-jquery.js'],
};

module.exports = (config) => {
  const suite = suites[MOX_SUITE]();
  const isReadable = MOX_SUITE === 'example' && process.env.npm_lifecycle_event === 'start';
  const setting = `AngularJS ${versions.angular}, Jasmine ${versions.jasmine}, ${MOX_DOM} and ${MOX_BUNDLE}`;
  console.log(`Suite ${MOX_SUITE} with ${setting}, in the order of MOX_SEED=${MOX_SEED}`);
  config.set({
    ...launcherConfig(),
    frameworks: ['jasmine', 'jasmine-version', 'karma-typescript'],
    plugins: [
      ...launcherPlugins,
      versionPlugin,
      require(resolveForJasmine('karma-jasmine')),
      require('karma-typescript'),
      require('karma-ng-html2js-preprocessor'),
      require('karma-spec-reporter'),
      require('./scripts/karma/resultsReporter'),
    ],
    files: [
      ...BEFORE_ANGULAR[MOX_DOM].map((file) => require.resolve(file)),
      ...['angular', 'angular-resource', 'angular-route', 'angular-mocks'].map(angularFile),
      MOX_BUNDLE,
      ...suite,
    ],
    exclude: ['**/*.d.ts', 'spec/{compat,package}/**/*.ts'],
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
      versions,
      jasmine: {
        random: true,
        seed: MOX_SEED,
        failSpecWithNoExpectations: true,
        // A spec that builds an app many times can outlast the default on a busy machine.
        timeoutInterval: 30_000,
      },
      args: MOX_GREP ? ['--grep', MOX_GREP] : [],
    },
    reporters: [isReadable ? 'spec' : 'dots', 'results'],
    logLevel: config.LOG_WARN,
    singleRun: true,
  });
};
