describe('a request is told from the expected one', () => {
  beforeEach(mox.run());
  const post = (data, config?) =>
    requestTest().whenMethod(mox.inject('$http').post, '/a', data, config);
  const get = (url, config?) => requestTest().whenMethod(mox.inject('$http').get, url, config);
  const file = (text, name = 'a.txt') => new File([text], name, { type: 'text/plain' });
  const form = (text, size = '1') => {
    const data = new FormData();
    data.append('size', size);
    data.append('upload', file(text));
    return data;
  };

  it('by the content of a file or a form', () => {
    post(file('one')).expectPost('/a', file('one')).run();
    post(form('one')).expectPost('/a', form('one')).run();
    post(form('one')).expectPost('/a', jasmine.any(FormData)).run();
    expect(thrownBy(() => post(file('one')).expectPost('/a', file('two')).run())).toMatch(
      /Expected.*two.*\nActual.*one/,
    );
    expect(
      thrownBy(() => post(file('one')).expectPost('/a', file('one', 'b.txt')).run()),
    ).toContain('b.txt');
    expect(thrownBy(() => post(form('one', '2')).expectPost('/a', form('one')).run())).toMatch(
      /"size":"1"[^]*"size":"2"/,
    );
  });

  it('by its headers', () => {
    const signed = { headers: { Authorization: 'Bearer 1' } };
    get('/me', signed)
      .expectGet('/me', { authorization: jasmine.stringMatching('Bearer') })
      .run();
    expect(thrownBy(() => get('/me').expectGet('/me', signed.headers).run())).toMatch(
      /Authorization[^]*Actual.*Accept/,
    );
    expect(thrownBy(() => post({}).expectPost('/a', {}, signed.headers).run())).toContain(
      'Authorization',
    );
    expect(thrownBy(() => get('/me').expectGet('/me', 'token'))).toContain('headers');
  });

  it('by a path that is escaped twice', () => {
    get('/files/a%20b').expectGet('/files/a b').run();
    expect(thrownBy(() => get('/files/a%2520b').expectGet('/files/a%20b').run())).toContain(
      'not the expected',
    );
    expect(thrownBy(() => get('/a%252Fb').expectGet('/a%2Fb').run())).toContain('not the expected');
  });

  it('by an empty parameter, which is not true', () => {
    expect('/x?active').toHaveQueryParams({ active: true });
    expect(failureOf('/x?active=', 'toHaveQueryParams', { active: true })).toContain('active');
  });

  it('with asymmetric matchers in each comparison', () => {
    const cars = Facade.resource({ name: 'car', url: '/cars' });
    Facade.initialize();
    cars
      .expect('POST')
      .with({ tags: jasmine.arrayContaining(['a']), owner: { id: jasmine.any(Number) } });
    send('POST', '/cars', { tags: ['b', 'a'], owner: { id: 3 } });
    expect(
      cars.table.where({ tags: jasmine.arrayContaining(['a']), id: jasmine.any(Number) }),
    ).toHaveLength(1);
    expect(cars.table.where({ tags: jasmine.arrayContaining(['c']) })).toEqual([]);
    expect('/x?tag=a').toHaveQueryParams({ tag: jasmine.arrayContaining(['a']) });
    get('/cars/7').expectGet(jasmine.stringMatching(/7$/)).run();

    cars.expect('POST').with({ tags: jasmine.arrayContaining(['c']) });
    mox
      .inject('$http')
      .post('/cars', { tags: ['a'] })
      .catch(angular.noop);
    expect(() => mox.flush()).toThrowError(/different data/);
    mox.inject('$httpBackend').resetExpectations();
  });
});
