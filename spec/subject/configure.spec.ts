describe('configure', () => {
  angular
    .module('configured', [])
    .factory('Money', () => ({ format: (n) => `${n} EUR` }))
    .factory('Till', (Money) => ({ show: () => Money.format(3) }))
    .component('greeting', { bindings: { name: '@' }, templateUrl: 'views/greeting.html?v=2' })
    .component('absent', { templateUrl: 'views/absent.html' });

  itRepeatedly(
    'gives each subject its modules and what it keeps, for one spec if it is called in one',
    () => {
      expect(thrownBy(() => mox.subject('Till'))).toContain('No module is loaded');
      mox.configure({ modules: ['configured'] });
      mox.configure({ keep: 'Money' });
      expect(mox.subject('Till').show()).toBe('3 EUR');
    },
  );

  it('leaves alone a chain that does not isolate', () => {
    mox.configure({ modules: 'configured' });
    mox.module('ngResource').run();
    expect(mox.inject('$injector').has('Till')).toBe(false);
  });

  it('reads templates from templateRoot', () => {
    mox.configure({ modules: 'configured', templateRoot: 'spec/fixtures' });
    expect(mox.subject('greeting', { bindings: { name: 'Ada' } })).toHaveText('Hello, Ada');
  });

  it('says which file of templateRoot is missing', () => {
    mox.configure({ modules: 'configured', templateRoot: 'spec/fixtures' });
    expect(thrownBy(() => mox.subject('absent'))).toMatch(
      /spec\/fixtures\/views\/absent.html.*404/,
    );
  });

  it('refuses what it does not know, and changes nothing then', () => {
    expect(thrownBy(() => mox.configure({ module: 'a' }))).toContain('"modules"?');
    expect(thrownBy(() => mox.configure({ modules: 'configured', keep: [1] }))).toContain('"keep"');
    expect(thrownBy(() => mox.subject('Till'))).toContain('No module is loaded');
  });
});

describe('describeApp', () => {
  const built = new Set();
  angular.module('smoke.widgets', []).component('smokeRow', {
    bindings: { row: '<' },
    controller: function () {
      this.$onInit = () => built.add(`row ${this.row.id}`);
    },
  });
  angular.module('shared', []).filter('smokeFilter', () => (built.add('filter'), angular.identity));
  angular
    .module('smoke', ['smoke.widgets', 'shared', 'ui.bootstrap', 'ngRoute'])
    .factory('Rates', () => ({ all: () => ({}) }))
    .controller('Smoky', function (Rates) {
      built.add(`rate ${Rates.all().vat}`);
    })
    .factory('smokeRow', () => (built.add('service'), {}))
    .factory('Hopeless', () => fail('it was not skipped'))
    .config(
      ($routeProvider) =>
        void $routeProvider.when('/smoke', {
          template: '',
          controller: function () {
            built.add('page');
          },
        }),
    );

  /** The titles of the specs that a call would declare. */
  function titlesOf(...args) {
    const titles = [];
    const real = { describe: window.describe, it: window.it };
    Object.assign(window, {
      describe: (_title, body) => body(),
      it: (title) => titles.push(title),
    });
    try {
      mox.describeApp(...args);
    } catch (error) {
      return error.message;
    } finally {
      Object.assign(window, real);
    }
    return titles;
  }
  const declared = {
    all: titlesOf('smoke', { skip: ['Hopeless', 'smoke.widgets'] }),
    given: titlesOf('smoke', { given: { Smokey: {} } }),
    skip: titlesOf('smoke', { skip: ['Ratez'] }),
    module: titlesOf('smokke'),
  };

  it("declares a spec for each unit of the app's own modules", () => {
    expect(declared.all).toEqual([
      'builds the filter smokeFilter',
      'builds the service Rates',
      'builds the controller Smoky',
      'builds the service smokeRow',
    ]);
  });

  it('refuses a name that the app does not have', () => {
    expect(declared.given).toContain('Did you mean "Smoky"?');
    expect(declared.skip).toContain('Did you mean "Rates"?');
    expect(declared.module).toContain('Did you mean "smoke"?');
  });

  describe('builds each with what is given', () => {
    mox.describeApp('smoke', {
      given: {
        smokeRow: { bindings: { row: { id: 7 } } },
        Smoky: () => mox.setupResults(() => ({ Rates: { all: { vat: 21 } } })),
        '/smoke': {},
      },
      skip: ['Hopeless'],
    });

    afterEach(() =>
      expect(['filter', 'page', 'rate 21', 'row 7', 'service']).toEqual(
        jasmine.arrayContaining([...built]),
      ),
    );
  });
});
