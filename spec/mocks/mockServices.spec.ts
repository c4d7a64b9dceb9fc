describe('mockServices', () => {
  class Base {
    inherited() {
      return 'inherited';
    }
  }
  class Cart extends Base {
    static $inject = ['$timeout'];
    #secret = 7;
    items = [1, 2];
    arrow = () => 'arrow';
    constructor($timeout) {
      super();
      this.$timeout = $timeout;
    }
    get broken() {
      throw new Error('the getter ran');
    }
    total() {
      return this.items.length + this.#secret;
    }
    later() {
      return this.$timeout(() => 1);
    }
  }
  class Model {
    static parse() {}
    save() {}
  }
  angular
    .module('services', ['ngResource'])
    .service('Cart', Cart)
    .value('Model', Model)
    .value('frozen', Object.freeze({ size: 2, read: () => 'real' }))
    .constant('library', { format: () => 'real' })
    .filter('shout', () => (text) => `${text}!`)
    .factory('Car', ($resource) =>
      $resource('/cars/:id', { id: '@id' }, { wash: { method: 'PUT' } }),
    )
    .factory('Till', (Cart) => ({ opening: Cart.total().toFixed(), close() {} }))
    .factory('Log', () => [])
    .run((Cart, Log) => Log.push(Cart.inherited()));

  const mock = (...names) => (
    mox
      .module('services')
      .mockServices(...names)
      .run(),
    mox.get
  );

  describe('on an object', () => {
    it('spies on own, inherited, non-enumerable and arrow-field methods', () => {
      const { Cart: cart } = mock('Cart');
      for (const method of ['total', 'inherited', 'arrow']) {
        expect(cart[method]()).toBeUndefined();
        expect(cart[method]).toHaveBeenCalled();
      }
    });

    it('keeps data and getters, and leaves the prototype alone', () => {
      const { total } = Cart.prototype;
      const { Cart: cart } = mock('Cart');
      expect(cart.items).toEqual([1, 2]);
      expect(cart).toBeInstanceOf(Cart);
      expect(() => cart.broken).toThrowError('the getter ran');
      expect(cart.total).not.toBe(total);
      expect(Cart.prototype.total).toBe(total);
      expect(new Base().inherited()).toBe('inherited');
    });

    it('calls through with the right this, and with its dependencies whole', () => {
      const { Cart: cart } = mock('Cart');
      cart.total.and.callThrough();
      cart.later.and.callThrough();
      expect(cart.total()).toBe(9);
      expect(cart.later()).toBePromise();
    });

    it('is what run blocks get, with its results', () => {
      mox.setupResults(() => ({ Cart: { inherited: 'mocked' } }));
      mock('Cart');
      expect(mox.inject('Log')).toEqual(['mocked']);
    });

    it('gives results to a mock before another real service is built on it', () => {
      mox.setupResults(() => ({ Till: { close: 1 }, Cart: { total: 5 } }));
      expect(mock('Till', 'Cart').Till.opening).toBe('5');
    });

    it("says so when the real one can't be built", () => {
      expect(thrownBy(() => mock('Till', 'Cart'))).toMatch(
        /the real Till is needed[^]*setupResults/,
      );
    });

    it('takes an object to lay over it', () => {
      mox.module('ngRoute');
      mock(['$routeParams', { id: 1 }]);
      expect(mox.inject('$routeParams')).toEqual({ id: 1 });
    });

    it('refuses two names in one array', () => {
      expect(thrownBy(() => mock(['Cart', 'Car']))).toContain('separate arguments');
    });

    it('mocks a frozen object, and a constant', () => {
      const { frozen } = mock('frozen', 'library');
      expect([frozen.size, frozen.read(), mox.inject('library').format()]).toEqual([
        2,
        undefined,
        undefined,
      ]);
    });

    it('mocks $window without touching the window', () => {
      const { $window } = mock(['$window', { location: { href: 'elsewhere' } }]);
      $window.alert('hello');
      expect($window.alert).toHaveBeenCalledWith('hello');
      expect($window.location.href).toBe('elsewhere');
      expect(jasmine.isSpy(window.alert)).toBe(false);
    });
  });

  describe('on a function', () => {
    it('makes a filter a spy', () => {
      mox.setupResults(() => ({ shoutFilter: { loud: true } }));
      mock('shoutFilter');
      expect(mox.inject('$filter')('shout')('a')).toEqual({ loud: true });
      mox.get.shoutFilter.and.callThrough();
      expect(mox.get.shoutFilter('a')).toBe('a!');
    });

    it('spies on its own methods, and keeps its data', () => {
      mox.setupResults(() => ({ $http: { get: 'got' } }));
      const { $http } = mock('$http');
      expect([$http({}), $http.get('/'), $http.post('/')]).toEqual([undefined, 'got', undefined]);
      expect($http.defaults.headers).toBeDefined();
    });

    it("spies on a class's static and instance methods", () => {
      const { Model: Mock } = mock('Model');
      new Mock(1).save();
      expect(Mock).toHaveBeenCalledWith(1);
      expect(Mock.prototype.save).toHaveBeenCalled();
      expect(jasmine.isSpy(Mock.parse)).toBe(true);
      expect(jasmine.isSpy(Model.prototype.save)).toBe(false);
    });
  });

  describe('on a $resource', () => {
    it('has a spy and a $-twin for each action', () => {
      const { Car } = mock('Car');
      const car = new Car({ id: 1 });
      for (const action of ['get', 'query', 'save', 'remove', 'delete', 'wash', 'bind']) {
        for (const name of [action, `$${action}`]) {
          expect(Car[name]()).withContext(name).toBeUndefined();
          expect(Car[name]).toHaveBeenCalled();
          expect(car[name]).toBe(Car[name]);
        }
      }
      expect({ ...car }).toEqual({ id: 1 });
      expect(Car).toHaveBeenCalledWith({ id: 1 });
      expect(Car.constructor).toBe(Car);
    });

    it('calls through, on the class and on an instance', () => {
      const { Car } = mock('Car');
      const $httpBackend = mox.inject('$httpBackend');
      $httpBackend.expectGET('/cars/1').respond({ id: 1 });
      $httpBackend.expectPUT('/cars/2', { id: 2 }).respond({ id: 2, clean: true });
      Car.get.and.callThrough();
      Car.$wash.and.callThrough();
      const [first, second] = [Car.get({ id: 1 }), new Car({ id: 2 })];
      second.$wash();
      $httpBackend.flush();
      expect([first.id, second.clean]).toEqual([1, true]);
    });
  });

  it('throws for an unknown name, with the nearest', () => {
    expect(thrownBy(() => mock('Cartt'))).toMatch(
      /^mox.mockServices: no loaded module has a service "Cartt". Did you mean "Cart"\?/,
    );
  });

  describe('with moxConfig', () => {
    afterEach(() => {
      for (const name of Object.keys(moxConfig)) delete moxConfig[name];
    });

    it('is mox.factories, even after it is assigned', () => {
      window.moxConfig = { Ghost: mox.createMock('Ghost') };
      expect(mox.factories).toBe(moxConfig);
      expect(jasmine.isSpy(mock('Ghost').Ghost)).toBe(true);
    });

    it('passes the arguments on, and needs no real service', () => {
      moxConfig.Ghost = ($provide, a, b) => $provide.factory('Ghost', () => ({ sum: a + b }));
      expect(mock(['Ghost', 1, 2]).Ghost).toEqual({ sum: 3 });
    });

    it('wins over a constant', () => {
      moxConfig.library = mox.createMock('library', ['other']);
      mock('library');
      expect(Object.keys(mox.inject('library'))).toEqual(['other']);
    });

    it('createMock makes an object, a spy or an undefined constant', () => {
      moxConfig.A = mox.createMock('A', ['go']);
      moxConfig.B = mox.createMock('B', false);
      mox.setupResults(() => ({ Alias: { go: 1 } }));
      mock(['A', 'Alias'], 'B');
      expect(mox.inject('Alias').go()).toBe(1);
      expect(mox.inject('B')).toBeUndefined();
      expect(Object.keys(mox.get)).toEqual(['Alias', 'B']);
    });

    it('createMock saves nothing without $provide', () => {
      expect(jasmine.isSpy(mox.createMock('A', ['go'])().go)).toBe(true);
      expect(mox.get).toEqual({});
    });

    it('createResourceMock takes repeated names', () => {
      const Mock = mox.createResourceMock('R', ['get', 'get', 'save'])();
      new Mock({ id: 1 }).$save();
      expect(Mock.$save).toHaveBeenCalledTimes(1);
      expect(Mock.query).toBeUndefined();
    });

    it('save registers by any recipe, and refuses an unknown one', () => {
      mox.module(($provide) => {
        expect(mox.save($provide, 'K', 3, 'constant')).toBe(3);
        expect(thrownBy(() => mox.save($provide, 'K', 3, 'vlaue'))).toContain('"value"?');
      });
      mox.module((K) => void expect(K).toBe(3)).run();
      expect(mox.get.K).toBe(3);
    });
  });

  describe('setupResults', () => {
    const setUp = (results) => (mox.setupResults(() => results), mock('Cart'));

    it('calls a function as a fake, and returns anything else', () => {
      const { Cart: cart } = setUp({ Cart: { total: (a) => a * 2, arrow: 0 } });
      expect([cart.total(2), cart.arrow()]).toEqual([4, 0]);
    });

    it('names an unknown method and lists the real ones', () => {
      expect(thrownBy(() => setUp({ Cart: { totl: 1 } }))).toBe(
        'mox.setupResults: Cart has no method "totl". Did you mean "total"?\n' +
          'Its methods: arrow, inherited, later, total',
      );
    });

    for (const key of ['items', 'broken', 'toString']) {
      it(`takes "${key}" for no method`, () => {
        expect(thrownBy(() => setUp({ Cart: { [key]: 1 } }))).toContain(`has no method "${key}"`);
      });
    }

    it("refuses a service that isn't mocked, and a function that returns nothing", () => {
      expect(thrownBy(() => setUp({ Car: {} }))).toContain('"Car" is not mocked');
      expect(thrownBy(() => setUp(undefined))).toContain('parentheses');
    });

    it('works after run(), and sets nothing if a name is wrong', () => {
      const { Cart: cart } = mock('Cart');
      expect(() => mox.setupResults(() => ({ Cart: { total: 1, nope: 2 } }))).toThrow();
      expect(cart.total()).toBeUndefined();
      mox.setupResults(() => ({ Cart: { total: 1 } }));
      expect(cart.total()).toBe(1);
    });
  });
});
