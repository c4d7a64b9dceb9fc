const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const babel = require('@babel/core');
const { createInstrumenter } = require('istanbul-lib-instrument');
const { minify_sync: minify } = require('terser');
const typescript = require('typescript');

const byTypeScript = (target) => (code) =>
  typescript.transpileModule(code, { compilerOptions: { target } }).outputText;

let instrumented = 0;

const STEPS = {
  es5: byTypeScript('ES5'),
  es2015: byTypeScript('ES2015'),
  babel: (code) =>
    babel.transformSync(code, { presets: ['@babel/preset-env'], configFile: false }).code,
  terser: (code) => minify(code).code,
  istanbul: (code) =>
    createInstrumenter({ coverageVariable: '__buildsCoverage__' }).instrumentSync(
      code,
      `build${++instrumented}.js`,
    ),
};

/** What an app's code may go through before a spec sees it. */
const BUILDS = [
  '',
  'es5',
  'es2015',
  'babel',
  'terser',
  'istanbul',
  'es5 terser',
  'babel terser',
  'es5 istanbul',
  'istanbul babel',
];

/** Writes one script with a module for each build of this code, and returns its path. */
function writeBuilds(name, code) {
  const scripts = BUILDS.map((build) => {
    const named = code.replaceAll("'MODULE'", JSON.stringify(`${name} ${build}`.trim()));
    const steps = build.split(' ').filter(Boolean);
    return `(function () {\n${steps.reduce((text, step) => STEPS[step](text), named)}\n})();`;
  });
  mkdirSync('.tmp/builds', { recursive: true });
  const file = `.tmp/builds/${name}.js`;
  writeFileSync(file, `window.BUILDS = ${JSON.stringify(BUILDS)};\n${scripts.join('\n')}`);
  return file;
}

module.exports = {
  methodForms: () => writeBuilds('forms', readFileSync('spec/builds/methodForms.js', 'utf8')),
};
