const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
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

const built = (code, build) =>
  build
    .split(' ')
    .filter(Boolean)
    .reduce((text, step) => STEPS[step](text), code);

function write(name, text) {
  mkdirSync('.tmp/builds', { recursive: true });
  writeFileSync(`.tmp/builds/${name}.js`, text);
  return `.tmp/builds/${name}.js`;
}

const LONE_SUPER = `
  class Base { constructor(http) { this.http = http; } get() { return this.http.get('/a'); } }
  class Api extends Base { get() { return super.get(); } }
  angular.module('lone super', []).service('Api', ['$http', Api]).factory('User', ['Api', (api) => [api]]);`;

/** Writes one script with a module for each build of the forms of a method, and returns its path. */
function methodForms() {
  const code = readFileSync('spec/builds/methodForms.js', 'utf8');
  const scripts = BUILDS.map((build) => {
    const named = code.replaceAll("'MODULE'", JSON.stringify(`forms ${build}`.trim()));
    return `(function () {\n${built(named, build)}\n})();`;
  });
  // Inside a function, a minifier inlines a helper that is called once.
  const lone = STEPS.terser(`(function () {${STEPS.babel(LONE_SUPER)}})();`);
  return write(
    'forms',
    `window.BUILDS = ${JSON.stringify(BUILDS)};\n${[...scripts, lone].join('\n')}`,
  );
}

/** Writes the text of the example app into the global `CLINIC`, so that a spec can plant a fault in it. */
function exampleAsText() {
  const names = readdirSync('example/app', { recursive: true }).sort();
  const read = (name) => readFileSync(`example/app/${name}`, 'utf8');
  const code = byTypeScript('ES2022')(
    names
      .filter((name) => name.endsWith('.ts'))
      .map(read)
      .join('\n'),
  );
  const clinic = {
    code: Object.fromEntries(BUILDS.map((build) => [build, built(code, build)])),
    templates: Object.fromEntries(
      names.filter((name) => /\/.*\.html$/.test(name)).map((name) => [name, read(name)]),
    ),
  };
  return write('clinic', `window.CLINIC = ${JSON.stringify(clinic)};`);
}

module.exports = { methodForms, exampleAsText };
