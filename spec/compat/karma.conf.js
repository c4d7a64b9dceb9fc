const { launcherConfig, launcherPlugins } = require('../../scripts/karma/browsers');
const { resolveForJasmine, versions } = require('../../scripts/karma/versions');

// The plugin loads a small app from its page, in the Karma that goes with MOX_JASMINE.
module.exports = (config) =>
  config.set({
    ...launcherConfig(),
    frameworks: ['jasmine', 'moxkit'],
    plugins: [
      ...launcherPlugins,
      require(resolveForJasmine('karma-jasmine')),
      require('../../dist/karma.cjs'),
      require('../../scripts/karma/resultsReporter'),
    ],
    moxkit: { page: 'app/index.html', root: ['app', '../..'] },
    files: ['kiosk.spec.js'],
    client: { jasmineVersion: versions.jasmine },
    reporters: ['dots', 'results'],
    logLevel: config.LOG_WARN,
    singleRun: true,
  });
