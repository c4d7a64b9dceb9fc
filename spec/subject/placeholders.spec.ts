describe('describeApp with placeholders', () => {
  const name = defineApp((app) =>
    app
      .factory('Users', ($http) => ({
        current: () => window.who,
        load() {
          this.all = $http.get('/');
        },
      }))
      .component('card', {
        bindings: { order: '<' },
        controller: function () {
          this.$onInit = () => this.order.lines[0].name.trim().length + this.order.tags.map(String);
        },
      })
      .controller('FromScope', function ($scope, $rootScope) {
        this.name = $scope.user.name.trim() + $rootScope.theme.colour;
      })
      .controller('FromMock', function (Users) {
        this.roles = Users.current().roles.filter(Boolean).concat(Users.all.length);
      })
      .controller('Climbs', function ($scope) {
        this.id = $scope.$parent.$parent.$parent.$id;
      })
      .controller('Leaves', function ($scope, $window) {
        $window.location.href = $scope.link.url;
      })
      .directive('tabs', () => ({
        controller: class {
          add() {}
        },
      }))
      .directive('tab', () => ({
        require: '^tabs',
        link: (scope, element, attrs, tabs) => tabs.add(attrs.label.trim()).then(angular.noop),
      }))
      .controller('LacksService', [
        '$scope',
        'Gone',
        function ($scope) {
          this.id = $scope.user.id;
        },
      ])
      .controller('LacksMethod', function ($scope, Users) {
        Users.curent($scope.user.id);
      })
      .controller('LacksData', function (Users) {
        this.count = Users.lal.length;
      })
      .controller('LacksFunction', function ($scope) {
        $scope.inti();
      })
      .component('broken', {
        bindings: { a: '<' },
        template: '{{ 1 | nothing }}',
        controller: function () {
          this.$onInit = () => this.a.b;
        },
      })
      .controller('Picky', function ($scope) {
        if ($scope.order.state !== 'open') throw new Error('Not open');
      }),
  );

  const specsWith = (options) => {
    const bodies = {};
    declaredBy(() => mox.describeApp(name, options), bodies);
    return (unit) => Object.entries(bodies).find(([title]) => title.endsWith(` ${unit}`))[1];
  };
  const [plain, filled] = [specsWith({}), specsWith({ placeholders: true })];
  const given = jasmine.createSpy().and.callFake(() => {
    mox.mockConstants('MODE', 'test');
    return { scope: { user: { name: ' Ada' } } };
  });
  const partlyGiven = specsWith({ placeholders: true, given: { FromScope: given } });
  const failureOfSpec = async (spec) => {
    try {
      await spec();
    } catch (error) {
      return error.message;
    }
    return 'It passed.';
  };

  for (const unit of ['card', 'FromScope', 'FromMock', 'Climbs', 'Leaves', 'tab']) {
    it(`builds ${unit}`, () => expectAsync(filled(unit)()).toBeResolved());

    it(`fails ${unit} without them, and prints an entry of given`, async () => {
      expect(await failureOfSpec(plain(unit))).toContain(`\n  given: { ${unit}: `);
    });
  }

  for (const [unit, message] of [
    ['LacksService', /Unknown provider: GoneProvider/],
    ['LacksMethod', /The real Users has no method "curent"/],
    ['LacksData', /Users\.lal/],
    ['LacksFunction', /inti/],
    ['broken', /nothingFilter/],
  ]) {
    it(`still fails ${unit}`, async () =>
      expect(await failureOfSpec(filled(unit))).toMatch(message));
  }

  it('says when a unit fails on a placeholder, and shows the entry to correct', async () => {
    const message = await failureOfSpec(filled('Picky'));
    expect(message).toMatch(/Picky fails with placeholders for its inputs.*Not open/);
    expect(message).toContain('given: { Picky: { scope: { order: { state: … } } } }');
  });

  it("prints a mock's result as a function that uses the chain", async () => {
    expect(await failureOfSpec(plain('FromMock'))).toContain(
      'given: { FromMock: () => mox.setupResults(() => ({ Users: { current: { roles: […] } } })) }',
    );
  });

  it("keeps what given says, and the spec's own modules, through each build", async () => {
    module({ Clock: 'own' });
    await partlyGiven('FromScope')();
    expect(given).toHaveBeenCalledTimes(1);
    expect([mox.get.$scope.user.name, mox.inject('MODE'), mox.inject('Clock')]).toEqual([
      ' Ada',
      'test',
      'own',
    ]);
    expect(mox.inject('$rootScope').theme).toEqual({ colour: '' });
  });

  const refusal = declaredBy(() => mox.describeApp(name, { placeholders: 1 }));
  it('refuses what is not true or false', () =>
    expect(refusal).toMatch(/true or false as "placeholders"/));

  describe('configure({ rootScope })', () => {
    const rootScope = { user: { name: 'Ada' }, theme: { colour: '!' } };

    itRepeatedly('gives each subject a copy of its values', () => {
      mox.configure({ rootScope });
      expect(mox.module(name).subject('FromScope').name).toBe('Ada!');
      mox.inject('$rootScope').user.name = 'changed';
    });

    it("gives way to the subject's own", () => {
      mox.configure({ rootScope });
      expect(
        mox.module(name).subject('FromScope', { rootScope: { theme: { colour: '?' } } }).name,
      ).toBe('Ada?');
    });

    it('refuses what is no object', () =>
      expect(() => mox.configure({ rootScope: 1 })).toThrowError(/an object as "rootScope"/));
  });
});
