import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const file = (path) => () => readFileSync(new URL(path, import.meta.url));
const installed = (path) => file(`../node_modules/${path}`);
const peer = (path) => file(`node_modules/${path}`);

const bundled = (globalName, contents) => () =>
  buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, globalName, write: false })
    .outputFiles[0].contents;

/** What a page can load, by name. */
export const SCRIPTS = {
  driver: file('page/driver.js'),
  jasmine: installed('jasmine-core/lib/jasmine-core/jasmine.js'),
  harness: file('page/harness.js'),
  jquery: installed('jquery/dist/jquery.js'),
  angular: installed('angular/angular.js'),
  'angular-mocks': installed('angular-mocks/angular-mocks.js'),
  'ui-router': installed('@uirouter/angularjs/release/angular-ui-router.js'),
  'ui-router-0': installed('ui-router-0/release/angular-ui-router.js'),
  'ui-bootstrap': installed('angular-ui-bootstrap/dist/ui-bootstrap-tpls.js'),
  'angular-translate': installed('angular-translate/dist/angular-translate.js'),
  moxkit: file('../dist/mox.js'),
  jasmine2: file('page/jasmine2.js'),
  'mox-matchers': peer('jasmine-mox-matchers/src/jasmine-mox-matchers.js'),
  'angular-mox': peer('angular-mox/dist/mox.js'),
  lodash: peer('lodash/index.js'),
  'js-facade': peer('js-facade/dist/facade.min.js'),
  faker: bundled('fakerEn', "export * from '@faker-js/faker/locale/en'"),
  'testing-library': bundled(
    'testingLibrary',
    "export { within } from '@testing-library/dom'; export { userEvent } from '@testing-library/user-event'",
  ),
  interceptors: bundled('interceptors', "export * from '@mswjs/interceptors/fetch'"),
  form: file('page/form.js'),
  setUp: file('page/setUp.js'),
  libraries: file('page/libraries.js'),
  data: file('page/data.js'),
  soak: file('page/soak.js'),
};
