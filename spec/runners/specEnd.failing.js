// Each spec named "fails with …" must fail, with that text in its message. The others must pass.

angular.module('specEnd', []).value('settings', { read: () => 'real' });

describe('a spec', () => {
  beforeEach(() => {
    mox.module('specEnd').mockServices('settings');
    mox.backend(() => Facade.resource({ name: 'car', url: '/cars' })).run();
    expect(mox.get.settings.read()).toBeUndefined();
  });

  it('fails with mox.backend: the spec ended, but an expected request was never made', () => {
    Facade.resources.car.expect('POST');
  });

  it('fails with Unsatisfied requests: GET /never', () => {
    mox.inject('$httpBackend').expectGET('/never').respond(200);
  });

  it('fails with Is an `await` missing?', () => {
    mox.settle();
  });

  it('fails with Expected the promise to be resolved', () => {
    expect(unresolvedPromise()).toResolve();
  });

  it('fails with Expected the promise not to be resolved', () => {
    expect(promise(1)).not.toResolve();
  });

  it('fails with toResolve: expected a promise', () => {
    expect(7).not.toResolve();
  });

  it('fails with toHaveText:', () => {
    expect(compileHtml('<p></p>').find('b')).not.toHaveText('x');
  });

  it('fails with GET /cars/2', () => {
    requestTest().whenMethod(mox.inject('$http').get, '/cars/1').expectGet('/cars/2').run();
  });

  it('passes when its expectation is met', () => {
    Facade.resources.car.expect('POST');
    mox.inject('$http').post('/cars', {});
    mox.flush();
  });
});

describe("a suite's own afterEach", () => {
  afterEach(() => mox.inject('nothing'));

  it('fails with Unknown provider', () => {
    mox.module('specEnd').mockServices('settings').run();
    expect(compileHtml('<p></p>')).toExist();
  });
});

describe('a spec with no backend', () => {
  it('fails with mox.flush: the spec ended, but an expected request was never made', () => {
    mox.run();
    const $httpBackend = mox.inject('$httpBackend');
    $httpBackend.expectGET('/first').respond(200);
    $httpBackend.expectGET('/second').respond(200);
    const first = mox.inject('$http').get('/first');
    mox.flush();
    expect(first).toResolve();
  });

  it('passes after those that failed, with nothing of theirs', () => {
    mox.module('specEnd').run();
    expect(mox.inject('settings').read()).toBe('real');
    expect(Object.keys(Facade.db)).toEqual([]);
    expect(document.querySelector('#mox-container')).toBeNull();
  });
});

describe('describeApp, for a unit that throws,', () => {
  angular.module('smoke.broken', []).factory('Broken', () => JSON.parse('{'));
  describe('fails with mox.subject: Broken threw;', () => mox.describeApp('smoke.broken'));
});

describe('describeApp, for a template that waits for ever,', () => {
  angular
    .module('smoke.waiting', [])
    .component('late', { templateUrl: 'late.html' })
    .run(($templateCache) => $templateCache.put('late.html', new Promise(angular.noop)));
  describe('fails with the template late.html of late never rendered;', () =>
    mox.describeApp('smoke.waiting'));
});

describe('a spec that flushes', () => {
  beforeEach(() => mox.run());

  it('fails with Unsatisfied requests: POST /save', () => {
    mox.inject('$httpBackend').expectPOST('/save').respond(200);
    mox.flush();
  });

  it('fails with Unsatisfied requests: PUT /save', async () => {
    mox.inject('$httpBackend').expectPUT('/save').respond(200);
    await mox.settle();
  });

  it('fails with nothing handled it: lost in an async method', async () => {
    (async () => {
      await promise();
      throw new Error('lost in an async method');
    })();
    await mox.settle();
  });

  it('passes when the rejection is handled', async () => {
    const caught = Promise.reject(new Error('seen')).catch(({ message }) => message);
    expect(await mox.settle(caught)).toBe('seen');
  });
});

describe("a user's action", () => {
  beforeEach(() => mox.run());

  it('fails with the handler broke', async () => {
    const fail = () => {
      throw new Error('the handler broke');
    };
    await compileHtml('<button ng-click="fail()"></button>', createScope({ fail })).user.click(
      'button',
    );
  });

  it('fails with toBeVisible: the element does not exist', () => {
    expect(compileHtml('<p></p>').queryByText('x')).not.toBeVisible();
  });
});

describe('under offline, with no backend,', () => {
  it('fails with Unexpected request: DELETE /birds/1;', async () => {
    mox.configure({ offline: true });
    await fetch('/birds/1', { method: 'DELETE' }).catch(() => 'The app goes on.');
  });
});
