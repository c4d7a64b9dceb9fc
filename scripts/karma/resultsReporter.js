const { writeFileSync } = require('node:fs');

/** Writes each spec's result to the file in MOX_RESULTS, for the scripts that add runs up. */
function ResultsReporter() {
  const specs = [];
  this.onSpecComplete = (_browser, { suite, description, success, skipped, log }) => {
    specs.push({ name: [...suite, description].join(' '), success, skipped, log });
  };
  this.onBrowserComplete = (_browser, { coverage = {} } = {}) => {
    if (process.env.MOX_COVERAGE) writeFileSync(process.env.MOX_COVERAGE, JSON.stringify(coverage));
  };
  this.onRunComplete = () => {
    if (process.env.MOX_RESULTS) writeFileSync(process.env.MOX_RESULTS, JSON.stringify(specs));
  };
}

module.exports = { 'reporter:results': ['type', ResultsReporter] };
