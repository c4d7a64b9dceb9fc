import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { withoutBrowser } from './support/browser.mjs';
import { INSTALLED, runCommand } from './support/runCommand.mjs';

const ANGULAR = readFileSync('node_modules/angular/angular.min.js', 'utf8');
const tags = (...sources) => sources.map((src) => `<script src="${src}"></script>`).join('\n');
const APP = {
  'package.json': '{ "scripts": { "build": "webpack" } }',
  'public/lib/angular.js': ANGULAR,
  'public/js/shop.js': `angular.module('shop', []).component('cart', { templateUrl: '/static/cart.html' });`,
};

describe("moxkit init, given a server's page,", () => {
  it('finds it, and the files behind the tags of each template language', () => {
    const { output, read } = runCommand({
      ...APP,
      'views/index.ejs': `<html ng-app="<%= name %>">
        <%-- ${tags('/old.js')} --%> {# ${tags('/old.js')} #} @* ${tags('/old.js')} *@
        ${tags(
          '{% static "lib/angular.js" %}',
          "{{ url_for('static', filename='js/shop.js') }}",
          '{{ STATIC_URL }}js/a.js',
          '${pageContext.request.contextPath}/js/a.js',
          '<c:url value="/js/a.js"/>',
          '@Url.Content("~/js/a.js")',
          '~/js/a.js',
          '/js/my%20own%20a.js',
          '<?php echo $base ?>/js/a.js',
          '/js/a.js?v=<%= version %>',
        )}`,
      'public/js/a.js': '',
      'public/js/my own a.js': '',
    });
    assert.match(output, /Chose the page views\/index.ejs[^]*starts shop/);
    assert.match(read('karma.conf.js'), /root: \['public'\],\s*prefix: \['\/static\/'\],\s*\}/);
  });

  it('works out several prefixes, but takes no missing file for one', () => {
    const { output, read } = runCommand({
      ...APP,
      'public/lib/angular.js': undefined,
      'bower_components/angular/angular.js': ANGULAR,
      'public/gone.js': '',
      'views/index.html': tags('/vendor/angular/angular.js', '/js/shop.js', '/js/gone.js'),
    });
    assert.match(output, /served from public and bower_components, under \/vendor\/\./);
    assert.match(read('karma.conf.js'), /'\/js\/gone.js': false/);
  });

  it('names each global and module that the server supplies', () => {
    const { output, read } = runCommand({
      ...APP,
      'public/index.html': `<body ng-app="shop"><script>window.USER = <%- user %>;</script>${tags('lib/angular.js', 'js/shop.js')}`,
      'public/js/shop.js': `angular.module('shop', ['settings']).constant('name', window.USER.name).factory('Api', () => CONFIG.api);`,
    });
    assert.match(
      output,
      /supplies USER in public\/index.html[^]*the global CONFIG, the module settings, which/,
    );
    assert.match(read('moxkit.server.js'), /window.USER[^]*window.CONFIG[^]*'settings'/);
  });

  it("gives an empty value for what the server's templates supply, and for nothing else", () => {
    const { output, read } = runCommand({
      ...APP,
      'public/index.html': `<body ng-app="shop">${tags('lib/angular.js', 'js/shop.js')}`,
      'public/js/shop.js': `angular.module('shop', ['settings']).value('own', 1);`,
      'views/head.html.erb': `<script>\r
        var TOKEN = "<%= token("a") %>", LIMIT = 5;
        (function () { var hidden = 1; window.IDS = [<%= ids %>]; })();
        <% if user %>angular.module('shop').value('user', { id: <%= id %>, 'is-new': true }).value('own', 2);<% end %>
        var settings = angular.module('settings', []);
        settings.constant('urls', angular.fromJson('<%= urls %>'));
        angular.module('admin').value('rights', []);
        window.onload = start;
        // angular.module('shop').value('old', 1);
        </script><!-- <script>var GONE = 1;</script> -->`,
      'views/foot.haml': `%p\n  :javascript\n    window.LOCALE = '#{locale}';\n  %p x = 1`,
      'views/other.ejs': `<html><script>var OTHER = <%= 1 %>;</script>`,
      'public/demo.html': `<script>var DEMO = 1;</script>`,
    });
    assert.match(output, /supplies LOCALE, TOKEN.* in views\/foot.haml, views\/head.html.erb/);
    assert.deepEqual(read('moxkit.server.js').match(/^\w.*/gm), [
      "window.LOCALE = '';",
      "window.TOKEN = '';",
      'window.LIMIT = 0;',
      'window.IDS = [];',
      `angular.module('shop').value('user', { id: {}, "is-new": false });`,
      'window.settings = {};',
      "angular.module('settings', []);",
      "angular.module('settings').constant('urls', {});",
    ]);
  });

  it('writes a suite that has the files as a browser would', { skip: withoutBrowser }, () => {
    const latin = (text) => Buffer.from(text, 'latin1');
    const { runKarma } = runCommand({
      ...APP,
      ...INSTALLED,
      'views/index.jsp': `<meta charset="windows-1252"><script>window.USER = <%= user %>;</script>
        ${tags('//127.0.0.1:1/angular.min.js')}
        <script>window.angular || document.write('<script src="/static/lib/angular.js"><\\/script>')</script>
        ${tags('/static/js/shop.js', '/static/js/price.js')}
        <script>angular.bootstrap(document, ['shop']).get('$rootScope').$digest();</script>`,
      'public/js/price.js': latin(`angular.module('shop').value('price', USER + ' \x80');`),
      'public/cart.html': latin('caf\xe9'),
      'public/de.json': '{ "yes": "ja" }',
      'public/lazy.js': 'window.isLazy = true;',
      'public/.env': 'secret',
      'moxkit.server.js': `window.USER = 'Ada'; angular.module('shop').value('locale', 'de');`,
      'spec/moxkit/own.spec.js': `
        const loads = (src) => new Promise((done) =>
          document.head.append(Object.assign(document.createElement('script'), { src, onload: () => done(true), onerror: () => done(false) })));
        it('decodes', () => expect(mox.subject('cart')).toHaveText('café'));
        it('has the values', () => {
          mox.module('shop').run();
          expect([mox.inject('price'), mox.inject('locale')]).toEqual(['Ada €', 'de']);
        });
        it('serves', async () => {
          expect([await loads('/static/lazy.js'), await loads('/static/.env'), isLazy]).toEqual([true, false, true]);
          expect(await (await fetch('/static/de.json')).json()).toEqual({ yes: 'ja' });
        });
        it('stays offline', () => fetch('/static/fr.json'));`,
    });
    const output = runKarma();
    assert.match(
      output,
      /Unexpected request: GET \/static\/fr.json[^]*Executed 6 of 6 \(1 FAILED\)/,
    );
    assert.doesNotMatch(output, /does not match any file/);
  });

  for (const [html, args, message] of [
    [tags('dist/bundle.js'), [], /no file dist\/bundle.js.\nRun the app's build \(npm run build\)/],
    [tags('public/lib/angular.js', 'bundle.js'), [], /No other script defines the app's module/],
    ['@Scripts.Render("~/bundles/app")', [], /save the page as it is served/],
    ['<script data-main="main" src="require.js"></script>', [], /with RequireJS/],
    [tags('public/lib/angular.js'), ['--root', 'gone'], /--root names gone/],
    [
      tags('/lib/angular.js', '/js/shop.js'),
      ['--root', 'public', '--module', 'shpo'],
      /Did you mean "shop"/,
    ],
  ])
    it(`changes nothing, and says ${message}`, () => {
      const { status, output, added } = runCommand(
        { ...APP, 'index.html': `<body ng-app="shop">${html}` },
        ['init', 'index.html', ...args],
      );
      assert.match(output, message);
      assert.deepEqual([status, added], [1, []]);
    });
});
