describe("an error's line cures it:", () => {
  angular
    .module('cured', [])
    .factory('Auth', () => ({ user: () => ({ name: 'Ada' }), pair: () => [1, 2] }))
    .controller('Climbing', function ($scope) {
      this.id = $scope.$parent.$parent.$parent.patient.id;
    })
    .controller('Literal', function (Auth) {
      const state = { user: Auth.user() };
      this.name = state.user.name;
    })
    .controller('Stored', function ($scope, Auth) {
      $scope.state = { user: Auth.user() };
      this.name = $scope.state.user.name;
    })
    .controller('Destructured', function (Auth) {
      const { user } = { user: Auth.user() };
      this.name = user.name;
    })
    .controller('Nested', function (Auth) {
      const {
        user: { name },
      } = { user: Auth.user() };
      this.name = name;
    })
    .controller('Parameter', function (Auth) {
      const nameOf = ({ name }) => name;
      this.name = nameOf(Auth.user());
    })
    .controller('Listed', function (Auth) {
      const [first] = Auth.pair();
      this.first = first;
    })
    .controller('Fetching', function ($http) {
      $http.get('/news').then(({ data }) => (this.news = data));
    })
    .directive('embedded', () => ({ templateUrl: (_element, attrs) => attrs.src }))
    .directive('prefixed', () => ({ templateUrl: (_element, attrs) => `${attrs.src.trim()}` }))
    .directive('picker', () => ({
      require: '?ngModel',
      link: (_scope, _element, _attrs, model) => model.$formatters.push(String),
    }))
    .directive('pickers', () => ({
      require: ['?ngModel', '?^tabs'],
      link: (_scope, _element, _attrs, [, tabs]) => tabs.add(),
    }))
    .directive('tab', () => ({
      require: '^tabs',
      link(scope, _element, _attrs, tabs) {
        tabs.add(scope);
        scope.$on('$destroy', () => tabs.sort(scope));
      },
    }))
    .component('pane', {
      require: { parent: '^tabs' },
      controller: class {
        $onInit() {
          this.parent.add(this);
        }
      },
    })
    .run(($templateCache) => $templateCache.put('a.html', '<p>A</p>'));

  const build = (name, options?) => {
    const built = mox.module('cured').subject(name, options);
    mox.flush();
    return built;
  };
  const noop = () => {};

  const OPTIONS = {
    Climbing: [
      '{ parentScopes: 2, rootScope: { patient: { id: … } } }',
      { parentScopes: 2, rootScope: { patient: { id: 1 } } },
    ],
    embedded: ["{ attrs: { src: '…' } }", { attrs: { src: 'a.html' } }],
    prefixed: ["{ attrs: { src: '…' } }", { attrs: { src: 'a.html' } }],
    picker: ["{ attrs: { ngModel: 'model' } }", { attrs: { ngModel: 'model' } }],
    pickers: ['{ require: { tabs: { add: () => … } } }', { require: { tabs: { add: noop } } }],
    tab: [
      '{ require: { tabs: { add: () => …, sort: () => … } } }',
      { require: { tabs: { add: noop, sort: noop } } },
    ],
    pane: ['{ require: { tabs: { add: () => … } } }', { require: { tabs: { add: noop } } }],
  };
  for (const [name, [line, options]] of Object.entries(OPTIONS)) {
    it(`${name} gets it`, () => expect(thrownBy(() => build(name))).toContain(line));
    it(`${name} builds with it`, () => expect(build(name, options)).toBeDefined());
  }

  it('a value of a scope above is given through the root scope', () =>
    expect(thrownBy(() => build('Climbing', { parentScopes: 3 }))).toContain(
      '{ rootScope: { patient: { id: … } } }',
    ));

  it('parentScopes takes a whole number', () =>
    expect(thrownBy(() => build('Climbing', { parentScopes: 1e9 }))).toContain('up to 100'));

  for (const name of ['Literal', 'Stored', 'Destructured', 'Nested', 'Parameter'])
    it(`a mock's result is followed in ${name}`, () =>
      expect(thrownBy(() => build(name))).toContain('{ Auth: { user: { name: … } } }'));

  it("a mock's result is followed into a list's pattern", () =>
    expect(thrownBy(() => build('Listed'))).toContain('{ Auth: { pair: […] } }'));

  it("a controller's unexpected request gets one", () =>
    expect(thrownBy(() => build('Fetching'))).toContain(
      `.backend(() => mox.inject('$httpBackend').when("GET", "/news").respond(…))`,
    ));

  it('and is answered with it', () => {
    mox.backend(() => mox.inject('$httpBackend').when('GET', '/news').respond('Hi'));
    expect(build('Fetching').news).toBe('Hi');
  });
});
