describe('matchers', () => {
  angular.module('matching', []).component('bound', { bindings: { a: '<' } });
  beforeEach(mox.module('matching').run());

  const p = () => compileHtml('<p id="x" hidden> some text </p>');
  const bound = () => compileHtml('<bound a="[1]"></bound>');
  const none = () => angular.element([]);

  // Each row: a matcher, whether it holds, the actual value, and the matcher's arguments.
  const cases = [
    ['toBePromise', true, () => when()],
    ['toBePromise', false, () => ({})],
    ...['toResolve', 'toHaveBeenResolved'].flatMap((name) => [
      [name, true, () => when(1)],
      [name, false, () => reject()],
      [name, false, () => unresolvedPromise()],
      [`${name}With`, true, () => when({ a: 1 }), { a: 1 }],
      [`${name}With`, true, () => when(1), jasmine.any(Number)],
      [`${name}With`, true, () => when(1), (value) => value === 1],
      [`${name}With`, false, () => when(1), (value) => value === 2],
      [`${name}With`, false, () => when(1), '1'],
      [`${name}With`, false, () => reject(1), 1],
      [`${name}With`, false, () => unresolvedPromise(), undefined],
    ]),
    ...['toReject', 'toHaveBeenRejected'].flatMap((name) => [
      [name, true, () => reject()],
      [name, false, () => when()],
      [name, false, () => unresolvedPromise()],
      [`${name}With`, true, () => reject('no'), 'no'],
      [`${name}With`, false, () => reject('no'), 'other'],
    ]),
    [
      'toHaveQueryParams',
      true,
      () => '/a?x=1&y=a%20b&z=1&z=2',
      { x: 1, y: 'a b', z: [1, 2] },
      true,
    ],
    ['toHaveQueryParams', true, () => '/a?x=1&y=2', { x: '1' }],
    ['toHaveQueryParams', false, () => '/a?x=1&y=2', { x: '1' }, true],
    ['toHaveQueryParams', false, () => '/a?x=1', { x: 2 }],
    ['toHaveQueryParams', false, () => '/a', { constructor: '' }],
    ['toContainIsolateScope', true, bound, { a: [1] }],
    ['toContainIsolateScope', false, bound, { a: [2] }],
    ['toContainIsolateScope', false, bound, { b: undefined }],
    ['toContainIsolateScope', false, p, {}],
    ['toExist', true, p],
    ['toExist', false, none],
    ['toExist', false, () => null],
    ['toHaveLength', true, p, 1],
    ['toHaveLength', false, () => [1], 2],
    ['toHaveText', true, p, 'some text'],
    ['toHaveText', true, p, /me te/],
    ['toHaveText', false, p, 'some'],
    ['toHaveAttr', true, p, 'hidden'],
    ['toHaveAttr', true, p, 'id', 'x'],
    ['toHaveAttr', false, p, 'id', ''],
    ['toHaveAttr', false, p, 'title'],
  ];
  cases.forEach(([name, holds, actual, ...args], row) => {
    it(`${name} ${holds ? 'holds' : 'fails'}, and .not does the opposite (row ${row})`, () => {
      const [passing, failing] = holds ? [name, `not.${name}`] : [`not.${name}`, name];
      expect(failureOf(actual(), passing, ...args)).toBe('');
      expect(failureOf(actual(), failing, ...args)).toMatch(/^Expected /);
    });
  });

  const mistakes = [
    ['toResolve', 'expected a promise', () => undefined],
    ['toReject', 'native promise', () => Promise.resolve()],
    ['toResolve', 'Did you mean toResolveWith?', () => when(1), 2],
    ['toHaveText', 'does not exist', none, ''],
    ['toHaveAttr', 'does not exist', none, 'id'],
    ['toExist', 'expected an element', () => () => {}],
    ['toHaveLength', 'expected a list', () => undefined, 0],
    ['toHaveQueryParams', 'expected a URL', () => undefined, {}],
  ];
  for (const [name, message, actual, ...args] of mistakes) {
    it(`${name} fails both ways with "${message}"`, () => {
      expect(failureOf(actual(), name, ...args)).toContain(message);
      expect(failureOf(actual(), `not.${name}`, ...args)).toContain(message);
    });
  }

  it('say what they found', () => {
    expect(failureOf(reject('no'), 'toResolveWith', 1)).toBe(
      'Expected the promise to be resolved with 1, but it was rejected with "no".',
    );
  });
});
