describe('zelda', () => {
  const bare = {};
  class Weather {
    city = 'Bergen';
    getForecast(...args) {
      return [this.city, ...args];
    }
  }
  angular.module('weather', ['zelda']).service('weather', Weather).value('bare', bare);

  let $zelda, weather;
  const define = (answers, name = 'default', service = 'weather') =>
    $zelda.mock(service, (fixture) => fixture(name, answers));

  beforeEach(() => {
    mox.module('weather').run();
    ({ $zelda, weather } = mox.inject('$zelda', 'weather'));
  });

  it('tells arguments apart by deep equality, and prefers them to any', () => {
    define((whenGet) => {
      whenGet('forecast').respond('any');
      for (const arg of [{ at: 1 }, { at: 2 }, 1, '1'])
        whenGet('forecast').withArgs(arg).respond(arg);
      whenGet('forecast').withArgs().respond('none');
    });
    for (const arg of [{ at: 1 }, { at: 2 }, 1, '1'])
      expect(weather.getForecast(arg)).toResolveWith(arg);
    expect(weather.getForecast(1, 2)).toResolveWith('any');
    expect(weather.getForecast()).toResolveWith('none');
  });

  it('gives each call its own copy', () => {
    define((_whenGet, when) => when('today').respond({ at: new Date(5) }));
    expect(weather.today()).toResolveWith((value) => value.at.setTime(9));
    expect(weather.today()).toResolveWith({ at: new Date(5) });
  });

  it('falls back on the real method, with its arguments and this', () => {
    define((whenGet) => whenGet('forecast').withArgs('Oslo').respond('snow'));
    expect(weather.getForecast('Rome', 2)).toEqual(['Bergen', 'Rome', 2]);
    expect(new Weather().getForecast('Oslo')).toEqual(['Bergen', 'Oslo']);
  });

  it('warns where there is no real method either', () => {
    define((_whenGet, when) => when('alerts').withArgs(1).respond([]));
    expect(weather.alerts(2)).toBeUndefined();
    expect(mox.inject('$log').warn.logs[0][0]).toMatch(
      /no answer for alerts\(2\).*It defines alerts\(1\)/,
    );
  });

  it('starts nothing before the call, and rejects on failure', () => {
    const double = jasmine.createSpy().and.callFake((n) => when(n * 2));
    define((_whenGet, when) => {
      when('file').respondWithResource('/file.json');
      when('double').respondWithPromise(double);
      when('broken').respondWithPromise(() => JSON.parse(''));
      when('subscribe').respondWithError({ status: 503 });
    });
    const $httpBackend = mox.inject('$httpBackend');
    $httpBackend.verifyNoOutstandingRequest();
    expect(double).not.toHaveBeenCalled();

    expect(weather.double(2)).toResolveWith(4);
    expect(weather.broken()).toRejectWith(jasmine.any(SyntaxError));
    expect(weather.subscribe()).toRejectWith({ status: 503 });
    $httpBackend.expectGET('/file.json').respond([1]);
    $httpBackend.expectGET('/file.json').respond(404);
    const [found, gone] = [
      weather.file(),
      weather.file().catch(({ status }) => `rejected ${status}`),
    ];
    $httpBackend.flush();
    expect(all([found, gone])).toResolveWith([[1], 'rejected 404']);
  });

  describe('switching', () => {
    const answers = () => all([weather.name(), bare.name()]);
    beforeEach(() => {
      expect(bare).toEqual({});
      const add = (service, name) =>
        define((_get, when) => when('name').respond(name), name, service);
      for (const name of ['storm', 'default', 'fog']) add('weather', name);
      for (const name of ['first', 'storm']) add('bare', name);
    });

    it('uses the default, else the first', () =>
      expect(answers()).toResolveWith(['default', 'first']));

    it('holds for all services, at any time', () => {
      $zelda.setActiveFixture('storm');
      expect(answers()).toResolveWith(['storm', 'storm']);
      $zelda.setActiveFixtureName('fog');
      expect(answers()).toResolveWith(['fog', 'first']);
    });

    it('follows the URL or a call, whichever changed last', () => {
      mox.inject('$location').search('fixtureName', 'fog');
      expect(weather.name()).toResolveWith('fog');
      $zelda.setActiveFixture('default');
      expect(weather.name()).toResolveWith('default');
      mox.inject('$location').search('fixtureName', 'storm');
      expect(weather.name()).toResolveWith('storm');
    });

    it('to an unknown name throws at the first call', () => {
      $zelda.setActiveFixture('strom');
      expect(thrownBy(answers)).toBe(
        '$zelda: no service has a fixture "strom". Did you mean "storm"?\nFixtures: default, first, fog, storm',
      );
    });
  });

  it('refuses an answer twice, and keeps nothing of that definition', () => {
    const twice = (whenGet) =>
      [1, 2].forEach(() => whenGet('forecast').withArgs({ at: 1 }).respond(''));
    expect(thrownBy(() => define(twice, 'storm'))).toBe(
      `$zelda.mock('weather'): the fixture "storm" already has an answer for getForecast({"at":1}).`,
    );
    expect(weather.getForecast({ at: 1 })).toEqual(['Bergen', { at: 1 }]);
  });

  it('refuses a method with no answer, and an unknown service', () => {
    expect(thrownBy(() => define((whenGet) => whenGet('rain')))).toContain('getRain has no answer');
    expect(thrownBy(() => define(() => {}, 'a', 'wether'))).toContain('no service "wether"');
  });
});

describe("zelda's withArgs", () => {
  it('takes an asymmetric matcher', () => {
    mox.module('zelda', { sums: {} }).run();
    mox.inject('$zelda').mock('sums', (fixture) =>
      fixture('default', (_whenGet, when) =>
        when('add')
          .withArgs({ n: jasmine.any(Number) })
          .respond(1),
      ),
    );
    expect(mox.inject('sums').add({ n: 2 })).toResolveWith(1);
    expect(mox.inject('sums').add({ n: '2' })).toBeUndefined();
  });
});
