describe('Facade', () => {
  const define = () =>
    Facade.resource({ name: 'car', url: '/cars' }).addItem({ id: 1, make: 'a', tags: [] });

  beforeEach(() => {
    module('ngResource');
    Facade.define(define);
  });
  afterEach(() => Facade.undefine());

  describe('life cycle', () => {
    it('keeps an item that is added before initialize', () => {
      Facade.resources.car.addItem({ id: 2 });
      Facade.initialize();
      expect(send('GET', '/cars').data).toHaveLength(2);
    });

    it("doesn't run the definitions for resource(), but does for initialize", () => {
      Facade.addResource({ name: 'van', url: '/vans' });
      expect(Object.keys(Facade.db)).toEqual(['van']);
      Facade.initialize();
      expect(Object.keys(Facade.db)).toEqual(['van', 'car']);
    });

    it('replaces the definitions of one name, and keeps those of others', () => {
      const resource = (name) => () => Facade.resource({ name, url: name });
      Facade.define('x', resource('old'));
      Facade.define('x', resource('x'));
      Facade.define(resource('main'));
      expect(Object.keys(Facade.resources).sort()).toEqual(['main', 'x']);
    });

    it('starts afresh at a second initialize', () => {
      Facade.initialize();
      send('DELETE', '/cars/1');
      Facade.initialize();
      expect(send('GET', '/cars/1').status).toBe(200);
    });

    it('reset undoes a PUT, a POST, a DELETE and a direct change, each time', () => {
      Facade.initialize();
      const car = Facade.db.car.find(1);
      for (const make of ['b', 'c']) {
        car.tags.push(make);
        send('PUT', '/cars/1', { make, extra: 1 });
        expect(send('POST', '/cars', {}).data.id).toBe(2);
        send('DELETE', '/cars/1');
        Facade.reset();
        expect(Facade.db.car.getAll()).toEqual([{ id: 1, make: 'a', tags: [] }]);
        expect(Facade.db.car.find(1)).toBe(car);
      }
    });

    it('clear stops answering and drops the backend', () => {
      Facade.initialize();
      expect(Facade.backend).toBe(mox.inject('$httpBackend'));
      Facade.clear();
      expect(Facade.backend).toBeUndefined();
      expect(() => send('GET', '/cars')).toThrowError(/Unexpected request/);
    });

    it('takes a backend that is given, and refuses what is none', () => {
      const backend = angular.injector(['ng', 'ngMock']).get('$httpBackend');
      Facade.initialize({ backend });
      const done = jasmine.createSpy();
      backend('GET', '/cars/1', undefined, done);
      backend.flush();
      expect(done.calls.argsFor(0)[1].make).toBe('a');
      expect(thrownBy(() => Facade.initialize({ backend: {} }))).toContain(
        'is not the $httpBackend',
      );
    });

    it('finds the backend in a run block', () => {
      angular.module('starts Facade', []).run(() => Facade.initialize());
      module('starts Facade');
      inject(() => {});
      expect(send('GET', '/cars').status).toBe(200);
    });

    it('points to a missing run()', () => {
      mox.module('fake');
      expect(thrownBy(() => Facade.initialize())).toContain('run()');
    });

    const sharedFixture = { id: 7, name: 'as given' };
    itRepeatedly('leaves nothing for the next spec, not even in a shared fixture', () => {
      expect([Facade.requests, Facade.backend]).toEqual([[], undefined]);
      expect(sharedFixture).toEqual({ id: 7, name: 'as given' });
      Facade.resources.car.addItem(sharedFixture);
      Facade.initialize();
      send('PUT', '/cars/7', { name: 'changed', more: 1 });
      expect(sharedFixture.name).toBe('changed');
    });
  });

  describe('refuses', () => {
    const route = (options) => () =>
      Facade.resources.car.addRoute({ method: 'GET', route: '/a', callback() {}, ...options });
    const faults = [
      ['needs a "name"', () => Facade.resource({ url: '/a' })],
      ['needs a "url"', () => Facade.resource({ name: 'a' })],
      ['"car" already exists', () => Facade.resource({ name: 'car', url: '/a' })],
      ['already taken by "car"', () => Facade.resource({ name: 'a', url: '/cars/' })],
      ['Did you mean "idKey"?', () => Facade.resource({ name: 'a', url: '/a', idkey: 'k' })],
      ['must have an id', () => Facade.resources.car.addItems([{ id: 5 }, {}])],
      ['car "1" already exists', () => Facade.resources.car.addItem({ id: '1' })],
      ['no car has the id 4.\nIts ids: 1', () => Facade.db.car.find(4)],
      ["id can't change", () => Facade.db.car.update(1, { id: 2 })],
      ['"callback"', route({ callback: undefined })],
      ['Did you mean "GET"?', route({ method: 'GTE' })],
      ["can't be used with onItem", route({ route: /a/, onItem: true })],
      ['GET /cars/9 does not exist', () => Facade.findRoute('GET', '/cars/9')],
    ];
    for (const [message, act] of faults) {
      it(`with ${JSON.stringify(message)}, and changes nothing`, () => {
        Facade.initialize();
        expect(thrownBy(act)).toContain(message);
        expect([Object.keys(Facade.db), Facade.db.car.getAll().length]).toEqual([['car'], 1]);
      });
    }
  });

  describe('once started', () => {
    let cars;
    beforeEach(() => {
      Facade.initialize();
      cars = Facade.resources.car;
    });

    it('has tables to read and write', () => {
      const { car } = Facade.db;
      expect(car.create({ make: 'b' })).toEqual({ id: 2, make: 'b' });
      expect(car.update(2, { make: 'c' }).make).toBe('c');
      expect(car.where({ make: 'c' })).toEqual(car.where(({ id }) => id === 2));
      car.delete(1);
      expect(car.getAll()).toEqual([{ id: 2, make: 'c' }]);
    });

    it('changes a frozen item in a copy', () => {
      cars.addItem(Object.freeze({ id: 2 }));
      send('PUT', '/cars/2', { make: 'b' });
      expect(Facade.db.car.find(2)).toEqual({ id: 2, make: 'b' });
    });

    it('serves an item route for later items, and for its own resource alone', () => {
      const callback = (data, item, headers) => [
        202,
        [data, item.id, headers.Key],
        { Seen: 'yes' },
        'Fine',
      ];
      cars.addRoute({ method: 'post', route: '/wash', onItem: true, callback });
      cars.addItem({ id: 2 });
      Facade.resource({ name: 'van', url: '/vans' }).addItem({ id: 2 });

      const response = send('POST', '/cars/2/wash', { wax: true }, { headers: { Key: 'k' } });
      expect(response.data).toEqual([{ wax: true }, 2, 'k']);
      expect([response.status, response.headers('Seen'), response.statusText]).toEqual([
        202,
        'yes',
        'Fine',
      ]);
      expect(send('POST', '/cars/3/wash').status).toBe(404);
      expect(() => send('POST', '/vans/2/wash')).toThrowError(/no route/);
    });

    it('prefers a literal route to an id, and the later of two equals', () => {
      cars.addRoute({ method: 'GET', route: 'count', callback: (_data, all) => [200, all.length] });
      cars.addRoute({ method: 'GET', route: /\/cars\?q=/g, callback: () => [200, 'searched'] });
      cars.addRoute({ method: 'DELETE', route: '', onItem: true, callback: () => [403, ''] });
      expect(['/cars/count', '/cars?q=1', '/cars?q=1'].map((url) => send('GET', url).data)).toEqual(
        [1, 'searched', 'searched'],
      );
      expect(send('DELETE', '/cars/1').status).toBe(403);
    });

    it('fails the spec when a callback throws or answers badly', () => {
      cars.addRoute({ method: 'GET', route: '/bad', callback: () => ({ status: 200 }) });
      cars.addRoute({ method: 'GET', route: '/boom', callback: () => JSON.parse('') });
      expect(() => send('GET', '/cars/bad')).toThrowError(/must return an array \[status, body/);
      expect(() => send('GET', '/cars/boom')).toThrowError(SyntaxError);
    });

    it('uses queued answers once, in order, for that URL alone, in place of the action', () => {
      cars.addItem({ id: 2 });
      Facade.findRoute('DELETE', '/cars/1').nextResponse(500, 'first').nextResponse(503, 'second');
      expect([2, 1, 1, 1, 1].map((id) => send('DELETE', `/cars/${id}`).status)).toEqual([
        200, 500, 503, 200, 404,
      ]);
    });

    it('logs what it answered', () => {
      send('PUT', '/cars/1?a=1', { make: 'b' });
      expect(Facade.requests).toEqual([
        {
          method: 'PUT',
          url: '/cars/1?a=1',
          params: { a: '1' },
          data: { make: 'b' },
          headers: jasmine.any(Object),
          status: 200,
        },
      ]);
    });

    describe('an expectation', () => {
      it('finds each pair at any depth, falsy too, and the request is served', () => {
        cars.expect('POST').with({ paid: false, count: 0, list: [1] });
        expect(
          send('POST', '/cars?x', { a: [{ paid: false }], b: { count: 0, list: [1] } }).data.id,
        ).toBe(2);
      });

      for (const body of [{ paid: true }, { paid: 0 }, {}, undefined]) {
        it(`on false fails for ${JSON.stringify(body)}`, () => {
          cars.expect('PUT', '/1').with({ paid: false });
          mox.inject('$http').put('/cars/1', body).catch(angular.noop);
          expect(() => mox.flush()).toThrowError(/a body that holds {"paid":false}/);
        });
      }

      it('fails when no such request comes', () => {
        cars.expect('DELETE', '/1');
        expect(() => send('GET', '/cars')).toThrowError(/Unsatisfied requests: DELETE \/cars\/1/);
      });
    });
  });
});

describe('Facade under a shared injector', () => {
  module.sharedInjector();
  beforeAll(() => {
    Facade.resource({ name: 'car', url: '/cars' }).addItem({ id: 1 });
    Facade.initialize();
  });
  itRepeatedly('lasts, and is reset after each spec', () => {
    expect(send('DELETE', '/cars/1').status).toBe(200);
  });
});
