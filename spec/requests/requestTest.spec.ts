describe('requestTest', () => {
  let $http;
  const data = (response) => response.data;
  const get = (url) => requestTest().whenMethod((to) => $http.get(to).then(data), url);
  const post = (body) => requestTest().whenCall(() => $http.post('/a', body));
  const failure = (test) => thrownBy(() => test.run());

  beforeEach(() => {
    mox.module('ngResource').run();
    $http = mox.inject('$http');
  });

  describe('passes, and counts as an expectation,', () => {
    it('whatever the order of the query', () => get('/a?x=1&y=2').expectGet('/a?y=2&x=1').run());

    for (const verb of ['Post', 'Put', 'Patch', 'Delete']) {
      it(`for a ${verb}`, () => {
        const request = { method: verb, url: '/a', data: { at: new Date(0) } };
        requestTest().whenMethod($http, request)[`expect${verb}`]('/a', request.data).run();
      });
    }

    it('a part at a time', () =>
      post({ a: 1 }).whenHttpMethod('post').whenPath(/a$/).whenData({ a: 1 }).run());

    it('with matchers in the body', () => {
      post({ a: 1 })
        .expectRequest('POST', '/a', { a: jasmine.any(Number) })
        .run();
    });

    it('with query parameters and no URL', () =>
      get('/a?x=1&y=2').expectQueryParams({ x: 1 }).run());

    it('with {} as the default body, and a falsy body as it is', () => {
      get('/a').expectGet('/a').andExpect({}).run();
      for (const body of [0, '', false, null])
        get('/a').expectGet('/a').andRespond(body).andExpect(body).run();
    });

    it('comparing resources by their data', () => {
      const Car = mox.inject('$resource')('/cars');
      requestTest()
        .whenMethod(Car.query)
        .expectGet('/cars')
        .andRespond([{ id: 1 }])
        .andExpect([{ id: 1 }])
        .run();
    });

    it('on a rejection, with fail()', () => {
      get('/a')
        .expectGet('/a')
        .andRespondWith(404, 'no')
        .andExpect(({ status }) => status === 404)
        .fail();
    });
  });

  describe('fails', () => {
    it('on a wrong URL, and shows both', () => {
      expect(failure(get('/b').expectGet('/a'))).toBe(
        'requestTest: the request is not the expected one.\nExpected: GET /a\nActual:   GET /b',
      );
    });

    it('on a wrong method, an extra parameter or a wrong one', () => {
      expect(failure(post().expectGet('/a'))).toContain('Actual:   POST /a');
      expect(failure(get('/a?x=1').expectGet('/a'))).toContain('Actual:   GET /a?x=1');
      expect(failure(get('/a?x=1').expectQueryParams({ x: 2 }))).toContain(
        'with the query {"x":2}',
      );
    });

    it('on a wrong body, falsy or missing too', () => {
      expect(failure(post({ a: 1 }).expectPost('/a', { a: 2 }))).toMatch(
        /body {"a":2}\nActual.*body {"a":1}/,
      );
      expect(failure(post(1).expectPost('/a', 0))).toContain('not the expected one');
      expect(failure(post().expectPost('/a', {}))).toContain('not the expected one');
    });

    it('on a wrong result', () => {
      const test = get('/a').expectGet('/a').andRespond({ a: 1 });
      expect(failure(test.andExpect({ a: 2 }))).toContain('Expected: {"a":2}\nActual:   {"a":1}');
      expect(failure(test.andExpect(undefined))).toContain('result is not the expected one');
      expect(failure(test.andExpect(() => false))).toContain('result is not the expected one');
    });

    it('on no request at all', () => {
      expect(failure(requestTest().whenMethod(when).expectGet('/a'))).toContain(
        'no request was made',
      );
    });

    it('when it was given nothing to expect, or to call', () => {
      expect(failure(get('/a'))).toContain('no URL or parameters');
      expect(failure(get('/a').expectQueryParams({}))).toContain('no URL or parameters');
      expect(failure(requestTest().expectGet('/a'))).toContain('nothing to call');
    });

    it('when the promise settles the other way, or there is none', () => {
      expect(failure(get('/a').expectGet('/a').andRespondWith(500))).toContain('end with fail()');
      expect(thrownBy(() => get('/a').expectGet('/a').fail())).toContain('end with run()');
      expect(
        failure(
          requestTest()
            .whenMethod(() => void $http.get('/a'))
            .expectGet('/a'),
        ),
      ).toContain('must return a promise');
    });

    it('when a definition of the spec answers the wrong request', () => {
      mox.inject('$httpBackend').whenGET('/b').respond(200);
      expect(failure(get('/b').expectGet('/a'))).toContain('Actual:   GET /b');
    });
  });
});

describe('requestTest in an app that swallows errors', () => {
  it('fails on a wrong request all the same, with fail() too', () => {
    mox.module({ $exceptionHandler: () => {} }).run();
    const load = () => mox.inject('$http').get('/b');
    const caught = requestTest().whenMethod(() => load().catch(() => {}));
    expect(thrownBy(() => caught.expectGet('/a').run())).toContain('Actual:   GET /b');
    expect(thrownBy(() => requestTest().whenMethod(load).expectGet('/a').fail())).toContain(
      'GET /b',
    );
  });
});
