// The whole of `moxkit check` beside ESLint's recommended rules, on one generated app.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { median } from './compare.mjs';

/** Each has three scripts and two templates. That gives about as many files and lines as OpenShift's web console has. */
const FEATURES = 110;
const METHODS = 14;
const ROUNDS = 3;

const times = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join('\n');

const service = (id) => `angular.module('app').factory('Store${id}', function ($http, $q) {
  var cache = {};
  var store = {};
${times(
  METHODS,
  (at) => `  store.load${at} = function (name) {
    if (cache[name]) {
      return $q.when(cache[name]);
    }
    return $http.get('/api/${id}/${at}/' + name).then(function (response) {
      cache[name] = response.data.items;
      return cache[name];
    });
  };`,
)}
  return store;
});`;

const controller = (
  id,
) => `angular.module('app').controller('Page${id}', function ($scope, $routeParams, Store${id}) {
  $scope.alerts = {};
${times(
  METHODS,
  (at) => `  $scope.items${at} = [];
  $scope.refresh${at} = function () {
    Store${id}.load${at}($routeParams.name).then(function (items) {
      $scope.items${at} = items.filter(function (item) {
        return item.count > ${id};
      });
    }, function (error) {
      $scope.alerts.load${at} = { type: 'error', message: error.message };
    });
  };`,
)}
}).config(function ($routeProvider) {
  $routeProvider.when('/page${id}/:name', { controller: 'Page${id}', templateUrl: 'views/page${id}.html' });
});`;

const component = (id) => `angular.module('app').component('itemRow${id}', {
  templateUrl: 'views/row${id}.html',
  bindings: { item: '<', onChange: '&' },
  controller: function () {
    var row = this;
${times(
  METHODS,
  (at) => `    row.toggle${at} = function () {
      row.isOpen${at} = !row.isOpen${at};
      row.onChange({ id: ${id} });
    };`,
)}
  }
});`;

const pageTemplate = (id) =>
  times(
    METHODS,
    (at) => `<section class="panel" ng-if="items${at}.length">
  <h2>{{ items${at}.length | number }} items of part ${id}</h2>
  <p class="alert" ng-show="alerts.load${at}">{{ alerts.load${at}.message }}</p>
  <ul>
    <li ng-repeat="item in items${at} | orderBy:'name' track by item.id">
      <item-row${id} item="item" on-change="refresh${at}()"></item-row${id}>
    </li>
  </ul>
</section>`,
  );

const rowTemplate = (id) =>
  times(
    METHODS,
    (at) => `<div ng-class="{ open: $ctrl.isOpen${at} }">
  <button type="button" ng-click="$ctrl.toggle${at}()">{{ $ctrl.item.name${id} | uppercase }}</button>
</div>`,
  );

export function createApp() {
  const folder = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
  const write = (file, text) => {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), `${text}\n`);
    return file;
  };
  const libraries = [
    'jquery/dist/jquery.js',
    'angular/angular.js',
    'angular-route/angular-route.js',
  ];
  for (const file of libraries)
    cpSync(`node_modules/${file}`, path.join(folder, 'node_modules', file));
  const scripts = [write('scripts/app.js', "angular.module('app', ['ngRoute']);")];
  for (let id = 0; id < FEATURES; id++) {
    for (const make of [service, controller, component])
      scripts.push(write(`scripts/${make.name}${id}.js`, make(id)));
    write(`views/page${id}.html`, pageTemplate(id));
    // One fault shows that the check has read the templates.
    write(`views/row${id}.html`, rowTemplate(id) + (id === FEATURES - 1 ? '{{ $ctrl.itme }}' : ''));
  }
  const tags = [...libraries.map((file) => `node_modules/${file}`), ...scripts].map(
    (src) => `<script src="${src}"></script>`,
  );
  write('index.html', `<html ng-app="app"><div ng-view></div>\n${tags.join('\n')}`);
  const rules = JSON.stringify(createRequire(import.meta.url).resolve('@eslint/js'));
  write(
    'eslint.config.js',
    `module.exports = [require(${rules}).configs.recommended, { languageOptions: { globals: { angular: false } } }];`,
  );
  return folder;
}

/** The median milliseconds of each whole command. They take turns. */
export function compareWithEslint() {
  const cwd = createApp();
  const sides = [
    {
      args: [path.resolve('dist/cli.cjs'), 'check', 'index.html'],
      expected: /^1 error, 0 warnings$/m,
    },
    { args: [path.resolve('node_modules/eslint/bin/eslint.js'), 'scripts'], expected: /^$/ },
  ];
  const time = ({ args, expected }) => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    if (!expected.test(stdout + stderr)) throw new Error(`${args[0]} printed:\n${stdout}${stderr}`);
    return performance.now() - start;
  };
  try {
    const rounds = Array.from({ length: ROUNDS }, () => sides.map(time));
    return [0, 1].map((side) => median(rounds.map((round) => round[side])));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
