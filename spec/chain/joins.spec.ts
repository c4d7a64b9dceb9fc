describe('the chain, joined to the rest,', () => {
  const numbers = () => mox.generate({ config: { rows: 5 }, model: { type: 'number' } });
  afterEach(() => Facade.undefine());

  it("backend starts Facade before the app's run blocks, after the shared definitions", () => {
    let seen;
    Facade.define(() => Facade.resource({ name: 'car', url: '/cars' }).addItem({ id: 1 }));
    angular.module('early request', []).run(($http, $rootScope) => {
      $http.get('/cars').then(({ data }) => (seen = data));
      $rootScope.$digest();
    });
    const add = (id) => () => Facade.resources.car.addItem({ id });
    mox.backend(add(2)).module('early request').backend(add(3)).run();
    mox.inject('$httpBackend').flush();
    Facade.reset();
    expect(seen).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
    expect(Facade.db.car.getAll()).toEqual(seen);
  });

  it("fixture loads zelda, and is active in the app's run blocks", () => {
    let forecast;
    angular
      .module('early call', [])
      .value('api', {})
      .run(($zelda, api) => {
        $zelda.mock('api', (fixture) =>
          ['sun', 'storm'].forEach((name) =>
            fixture(name, (whenGet) => whenGet('sky').respond(name)),
          ),
        );
        forecast = api.getSky();
      });
    mox.module('early call').fixture('storm').run();
    expect(forecast).toResolveWith('storm');
  });

  it('resource.generate adds items with free ids, and overrides', () => {
    mox.backend().run();
    const cars = Facade.resource({ name: 'car', url: '/cars' });
    cars.addItem({ id: 1 });
    const made = cars.generate(
      2,
      { id: { type: 'index', value: 1 }, make: { type: 'name' } },
      { tags: [] },
    );
    cars.generate(1, {}, (_row, at) => ({ at }));
    expect(send('GET', '/cars').data).toEqual([{ id: 1 }, ...made, { at: 0, id: 4 }]);
    expect(made.map(({ id }) => id)).toEqual([2, 3]);
    expect(made[0].tags).not.toBe(made[1].tags);
    expect(() => cars.generate(1, { type: 'name' })).toThrowError(/a model of objects/);
  });

  let unseeded;
  itRepeatedly('each spec starts from one seed, which seed changes', () => {
    const first = numbers();
    expect(first).toEqual((unseeded ??= first));
    expect(numbers()).not.toEqual(first);
    mox.seed(9).run();
    expect(numbers()).toEqual(
      mox.generate({ config: { rows: 5, seed: 9 }, model: { type: 'number' } }),
    );
  });

  it('seed and fixture throw when given nothing', () => {
    expect(thrownBy(() => mox.seed())).toContain('a whole number');
    expect(thrownBy(() => mox.fixture())).toContain("a fixture's name");
  });
});
