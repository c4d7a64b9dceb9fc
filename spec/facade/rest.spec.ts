describe("Facade's REST routes", () => {
  let cars;
  const ids = (url) => send('GET', url).data.map(({ id }) => id);

  beforeEach(() => {
    mox.module('ngResource').run();
    cars = Facade.resource({ name: 'car', url: '/cars' });
    cars.addItems([
      { id: 1, make: 'b', archived: false, engine: { size: 2 } },
      { id: 2, make: 'c', archived: true },
      { id: 3, make: 'a', archived: false },
    ]);
    Facade.initialize();
  });

  it('match the path apart from the query and a trailing slash', () => {
    expect(send('GET', '/cars/1?b=2&a=1').data.id).toBe(1);
    expect(send('GET', '/cars/2/').data.id).toBe(2);
    expect(ids('/cars/')).toEqual([1, 2, 3]);
  });

  for (const id of [0, '7', 'a.b@c', 'é è', 'a/b', '__proto__', 'constructor']) {
    it(`find the id ${id}`, () => {
      const url = `/cars/${encodeURIComponent(id)}`;
      expect(send('GET', url).status).toBe(404);
      cars.addItem({ id });
      expect(send('GET', url).data).toEqual({ id });
      expect(Facade.db.car.find(id, { wrap: true }).showUrl()).toBe(url);
    });
  }

  it("take 1 and '1' for one id", () => {
    expect(Facade.db.car.find('1').id).toBe(1);
    expect(send('POST', '/cars', { id: '1' }).status).toBe(409);
  });

  it("take no character of a resource's URL for a wildcard", () => {
    Facade.resource({ name: 'odd', url: '/v1.0/(a)+{b}' });
    expect(send('GET', '/v1.0/(a)+{b}').data).toEqual([]);
    expect(() => Facade.findRoute('GET', '/v1x0/(a)+{b}')).toThrowError(/does not exist/);
    expect(() => Facade.findRoute('GET', '/v1.0/(a)+c')).toThrowError(/does not exist/);
  });

  it('filter by fields, and ignore other parameters', () => {
    expect(ids('/cars?archived=false&cacheBuster=1')).toEqual([1, 3]);
    expect(ids('/cars?make=a&make=c')).toEqual([2, 3]);
    expect(ids('/cars?engine.size=2')).toEqual([1]);
    expect(ids('/cars?make=c&engine.size=2')).toEqual([]);
    expect(ids('/cars?constructor=x')).toEqual([1, 2, 3]);
  });

  it('sort and page', () => {
    expect(ids('/cars?_sort=make')).toEqual([3, 1, 2]);
    expect(ids('/cars?_sort=archived,make&_order=asc,DESC')).toEqual([1, 3, 2]);
    expect(ids('/cars?_page=2&_limit=2')).toEqual([3]);
    expect(ids('/cars?_page=0')).toEqual([1, 2, 3]);
    expect(ids('/cars?_limit=1')).toEqual([1]);
    expect(send('GET', '/cars?archived=false&_limit=1').headers('X-Total-Count')).toBe('2');
  });

  it('create with the next free id, through createDefault', () => {
    expect(send('POST', '/cars', { make: 'd' }).data).toEqual({ id: 4, make: 'd' });
    Facade.resource({
      name: 'van',
      url: '/vans',
      idKey: 'key',
      createDefault: (body) => ({ doors: 2, ...body }),
    });
    expect(send('POST', '/vans').data).toEqual({ key: 1, doors: 2 });
    expect(Facade.db.van.getAll()).toEqual([{ key: 1, doors: 2 }]);
  });

  it("lay a body over an item, and keep the item's id", () => {
    for (const method of ['PUT', 'PATCH', 'POST']) {
      expect(send(method, '/cars/2', { id: 9, make: method }).data).toEqual({
        id: 2,
        make: method,
        archived: true,
      });
    }
  });

  it('take __proto__ for an ordinary key', () => {
    const { data } = send('PUT', '/cars/2', '{"__proto__": {"polluted": true}}');
    expect(Object.keys(data)).toContain('__proto__');
    expect([data.polluted, Facade.db.car.find(2).polluted]).toEqual([undefined, undefined]);
  });

  it('delete without leaving a hole', () => {
    expect(send('DELETE', '/cars/2').data.make).toBe('c');
    expect(ids('/cars')).toEqual([1, 3]);
    for (const method of ['GET', 'PUT', 'DELETE']) {
      expect(send(method, '/cars/2')).toEqual(
        jasmine.objectContaining({ status: 404, data: { message: 'No car has the id "2".' } }),
      );
    }
  });

  it('answer with copies of the very objects', () => {
    send('GET', '/cars/1').data.engine.size = 9;
    Facade.db.car.find(1).make = 'changed';
    expect(send('GET', '/cars/1').data).toEqual(
      jasmine.objectContaining({ make: 'changed', engine: { size: 2 } }),
    );
  });

  it('serve an untouched $resource', () => {
    const Car = mox.inject('$resource')('/cars/:id', { id: '@id' });
    const flushed = (result) => (mox.inject('$httpBackend').flush(), result);
    const car = flushed(Car.get({ id: 2 }));
    car.make = 'z';
    flushed(car.$save());
    flushed(new Car({ make: 'n' }).$save());
    flushed(Car.delete({ id: 1 }));
    expect(flushed(Car.query()).map(({ make }) => make)).toEqual(['z', 'a', 'n']);
  });

  const malformed = [
    ['PUT', '/cars/1', '{"make": ', /not valid JSON/],
    ['POST', '/cars', 'plain text', /must be a JSON object/],
    ['PUT', '/cars/1', [1], /must be a JSON object/],
    ['POST', '/cars', { id: {} }, /id must be a string or a number/],
    ['DELETE', '/cars/%E0%A4%A', undefined, /malformed percent escape in "%E0%A4%A"/],
    ['DELETE', '/cars/1?q=100%', undefined, /malformed percent escape in "100%"/],
  ];
  for (const [method, url, body, cause] of malformed) {
    it(`answer 400 to ${method} ${url} ${JSON.stringify(body)}, and change nothing`, () => {
      const before = angular.copy(Facade.db.car.getAll());
      const { status, data } = send(method, url, body);
      expect(status).toBe(400);
      expect(data.message).toMatch(cause);
      expect(Facade.db.car.getAll()).toEqual(before);
    });
  }

  it('name the nearest routes when none matches', () => {
    expect(thrownBy(() => send('GET', '/crs/1'))).toMatch(
      /Unexpected request: GET \/crs\/1[^]*nearest routes:\n {2}GET \/cars/,
    );
  });

  it("work beside the spec's own definitions and expectations", () => {
    const $httpBackend = mox.inject('$httpBackend');
    $httpBackend.whenGET('/other').respond('mine');
    $httpBackend.expectGET('/cars/1').respond('expected');
    expect([send('GET', '/cars/1').data, send('GET', '/other').data]).toEqual(['expected', 'mine']);
    expect(send('GET', '/cars/1').data.id).toBe(1);
  });

  it('add no definition for more items or resources', () => {
    const when = spyOn(mox.inject('$httpBackend'), 'when').and.callThrough();
    Facade.resource({ name: 'bike', url: '/bikes' }).addItems(
      Array.from({ length: 1000 }, (_, id) => ({ id })),
    );
    expect(send('GET', '/bikes/999').status).toBe(200);
    expect(when).not.toHaveBeenCalled();
  });

  it('touch no other item to get, change, create or delete one', () => {
    let reads = 0;
    cars.addItem(new Proxy({ id: 0 }, { get: (item, key) => (reads++, item[key]) }));
    reads = 0;
    for (const method of ['GET', 'PUT', 'DELETE']) send(method, '/cars/3');
    send('POST', '/cars', {});
    expect(reads).toBe(0);
  });

  describe('of a child', () => {
    beforeEach(() => {
      const trips = cars.resource({ name: 'trip', url: '/trips', foreignKey: 'carId' });
      trips.addItems([
        { id: 1, carId: 1 },
        { id: 2, carId: 2 },
      ]);
      trips.resource({ name: 'stop', url: 'stops' }).addItem({ id: 5 });
    });

    it("are at the parent's URL plus their own, to any depth", () => {
      expect(ids('/cars/trips')).toEqual([1, 2]);
      expect(ids('/cars/trips/stops')).toEqual([5]);
    });

    it("are never taken for the parent's item", () => {
      cars.addItem({ id: 'trips' });
      expect(ids('/cars/trips')).toEqual([1, 2]);
      expect(() => send('DELETE', '/cars/trips')).toThrowError(/no route for DELETE/);
    });

    it("list, create and find one parent's", () => {
      expect(send('POST', '/cars/2/trips', {}).data).toEqual({ carId: 2, id: 3 });
      expect(ids('/cars/2/trips')).toEqual([2, 3]);
      expect(
        ['/cars/2/trips/2', '/cars/2/trips/1', '/cars/9/trips'].map(
          (url) => send('GET', url).status,
        ),
      ).toEqual([200, 404, 404]);
    });
  });
});
