describe("JsonGenerator's models", () => {
  const rows = (count, model, config = {}) =>
    mox.generate({ config: { rows: count, ...config }, model });
  const one = { type: 'enum', enums: [1] };
  const index = { type: 'index' };

  const forms = [
    ['a value', one, 1],
    ['objects to any depth', { a: { b: one } }, { a: { b: 1 } }],
    [
      'fields called type, model and config',
      { type: one, model: one, config: one },
      { type: 1, model: 1, config: 1 },
    ],
    ['a field with a model', { a: { model: { b: one } } }, { a: { b: 1 } }],
    ['a field with a field called model', { a: { model: one } }, { a: { model: 1 } }],
    [
      'an array with a config',
      { a: [{ config: { rows: 3 }, model: { b: one } }] },
      { a: [{ b: 1 }, { b: 1 }, { b: 1 }] },
    ],
    [
      "arrays with the root's config",
      { a: [one], b: [{ model: { c: one } }] },
      { a: [1, 1], b: [{ c: 1 }, { c: 1 }] },
    ],
    ['a model in an array', [{ a: one }], { a: 1 }],
    ['a derived field', { a: one, b: (row, at) => [row.a, at] }, { a: 1, b: [1, 0] }],
    [
      'a field called __proto__',
      JSON.parse('{"__proto__": {"type": "index"}}'),
      JSON.parse('{"__proto__": 0}'),
    ],
  ];
  for (const [name, model, first] of forms) {
    it(`take ${name}`, () => expect(rows(2, model)[0]).toEqual(first));
  }

  it('give 0 rows, or from 1 to rows', () => {
    expect(rows(0, one)).toEqual([]);
    const lengths = Array.from({ length: 60 }, () => rows(3, one, { randomRows: true }).length);
    expect(new Set(lengths)).toEqual(new Set([1, 2, 3]));
  });

  itRepeatedly('count an index anew in each array, and on from the last call', () => {
    const model = { a: index, b: { type: 'index', value: 5 }, c: [index] };
    expect(rows(2, model)).toEqual([
      { a: 0, b: 5, c: [0, 1] },
      { a: 1, b: 6, c: [0, 1] },
    ]);
    expect(rows(1, index, { seed: 1 })).toEqual([0]);
    expect(rows(1, model)).toEqual([{ a: 2, b: 5, c: [0] }]);
  });

  it('can be used twice, with the same result for the same seed', () => {
    const model = Object.freeze({
      id: Object.freeze({ type: 'number', unique: true, range: Object.freeze([99, 1]) }),
      at: index,
    });
    expect(rows(9, model, { seed: 3 })).toEqual(rows(9, model, { seed: 3 }));
    for (const seed of [4, 3 + 2 ** 32])
      expect(rows(9, model, { seed })).not.toEqual(rows(9, model, { seed: 3 }));
  });

  it('use each unique value, and then say that they ran out', () => {
    const id = { type: 'number', range: [1, 500], unique: true };
    expect(new Set(rows(500, id)).size).toBe(500);
    expect(thrownBy(() => rows(501, { id }))).toContain(
      'at model.id, the unique values ran out after 500',
    );
  });

  it('repeat no unique value within an inner array', () => {
    const tags = [{ config: { rows: 2 }, model: { type: 'enum', enums: [1, 2, 3], unique: true } }];
    expect(rows(30, { tags }).filter(({ tags: [a, b] }) => a === b)).toEqual([]);
  });

  it('give null as often as optional says', () => {
    const nulls = rows(5000, { ...one, optional: 0.2 }).filter((value) => value === null);
    expect(nulls.length / 5000).toBeCloseTo(0.2, 1);
  });

  const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, one);
  const loop = {};
  loop.self = [loop];
  const faults = [
    [
      'at model.a.b[].c, there is no type "emial". Did you mean "email"?',
      { a: { b: [{ c: { type: 'emial' } }] } },
    ],
    ['Did you mean "range"?', { type: 'number', rnage: [1, 2] }],
    ['Did you mean "visa"?', { type: 'ccNumber', format: 'vsa' }],
    ['Did you mean "commerce.productName"?', { type: 'faker', value: 'commerce.productNam' }],
    ["can't be called without arguments", { type: 'faker', value: 'date.between' }],
    [
      'real dates: D-M-YYYY, ISO or Dates, but it is "30-2-2020"',
      { type: 'date', range: ['1-1-2020', '30-2-2020'] },
    ],
    ['but it is "2021-02-29T10:00"', { type: 'date', range: ['2021-02-29T10:00', '2022-01-01'] }],
    ['"enums" must be', { type: 'enum', enums: [] }],
    ['"range" must be two numbers', { type: 'float', range: [1, NaN] }],
    ['"optional" must be', { type: 'bool', optional: 20 }],
    ['"length" must be a whole number from 0 to 1000000', { type: 'letter', length: 1e9 }],
    ['at model.a, expected a description, but got "name"', { a: 'name' }],
    ['must hold one description', { a: [1, 2] }],
    ['Write [{ config, model }]', { a: { config: { rows: 1 }, model: { b: one } } }],
    ['holds itself', loop],
    ['deeper than 64', nest(65, (a) => ({ a }))],
    ['limit is 20 million', nest(40, (a) => ({ a, b: a }))],
    ['asks for 1000000000 values', { a: [{ config: { rows: 1e9 }, model: {} }] }],
  ];
  for (const [message, model] of faults) {
    it(`are refused, before any row is made, with: ${message}`, () => {
      const derive = jasmine.createSpy();
      expect(
        thrownBy(() => rows(1, { derive, ...(model.type ? { field: model } : model) })),
      ).toContain(message);
      expect(derive).not.toHaveBeenCalled();
    });
  }

  it('may nest 64 deep', () =>
    expect(
      rows(
        1,
        nest(64, (a) => ({ a })),
      ),
    ).toHaveLength(1));

  it('need rows', () => {
    for (const count of [undefined, -1, 1.5, 'two'])
      expect(thrownBy(() => rows(count, one))).toContain('"rows" must be');
  });

  it('satisfy their description, whatever it is', () => {
    const range = fc.tuple(
      fc.integer({ min: -1e6, max: 1e6 }),
      fc.integer({ min: -1e6, max: 1e6 }),
    );
    const length = fc.integer({ min: 1, max: 6 });
    const isIn = (value, ends) => value >= Math.min(...ends) && value <= Math.max(...ends);
    const day = fc
      .integer({ min: -20_000, max: 40_000 })
      .map((days) => new Date(days * 864e5).toISOString().slice(0, 10));

    // Each arbitrary gives a description, and the test of a value that is made from it.
    const { field } = fc.letrec((tie) => ({
      field: fc.oneof(
        { maxDepth: 3 },
        range.map((ends) => [
          { type: 'number', range: ends },
          (n) => Number.isInteger(n) && isIn(n, ends),
        ]),
        length.map((size) => [{ type: 'number', length: size }, (n) => String(n).length === size]),
        fc
          .tuple(range, length)
          .map(([ends, size]) => [
            { type: 'float', range: ends, length: size },
            (n) => isIn(n, ends) && Number(n.toFixed(size)) === n,
          ]),
        length.map((size) => [
          { type: 'text', length: size },
          (text) => text.split(' ').length === size,
        ]),
        fc
          .tuple(day, day)
          .map((ends) => [
            { type: 'date', range: ends },
            (text) => isIn(Date.parse(text.slice(0, 10)), ends.map(Date.parse)),
          ]),
        fc
          .array(fc.string(), { minLength: 1 })
          .map((enums) => [
            { type: 'enum', enums, optional: 0.5 },
            (value) => value === null || enums.includes(value),
          ]),
        fc
          .tuple(tie('field'), tie('field'))
          .map(([[a, isA], [b, isB]]) => [
            { type: a, b },
            (object) => isA(object.type) && isB(object.b),
          ]),
        fc
          .tuple(tie('field'), fc.nat(3))
          .map(([[item, isItem], count]) => [
            [{ config: { rows: count }, model: { item } }],
            (list) => list.length === count && list.every((row) => isItem(row.item)),
          ]),
      ),
    }));
    const holds = fc.property(field, fc.integer(), ([value, isValid], seed) =>
      rows(5, { value }, { seed }).every((row) => isValid(row.value)),
    );
    expect(() => fc.assert(holds, { seed: 4, numRuns: 400 })).not.toThrow();
  });

  describe('through the service', () => {
    beforeEach(mox.module('angular-local-json-generator').run());
    const promised = (config, model = one) =>
      mox.inject('JsonGeneratorSvc').generateData({ config, model });

    it('resolve, or reject with an Error', () => {
      expect(mox.inject('JsonGenerator').generate).toBe(mox.generate);
      expect(promised({ rows: 2 })).toResolveWith([1, 1]);
      expect(promised({ rows: 1 }, { type: 'nope' })).toRejectWith(jasmine.any(Error));
    });

    it('wait for the delay, or for up to twice that', () => {
      let arrived = 0;
      const fixed = promised({ rows: 1, delay: 100 });
      for (let n = 0; n < 20; n++)
        promised({ rows: 1, delay: 100, simulateServer: true }).then(() => arrived++);
      mox.inject('$timeout').flush(99);
      expect(fixed).not.toResolve();
      expect(arrived > 0 && arrived < 20).toBe(true);
      mox.inject('$timeout').flush(101);
      expect(arrived).toBe(20);
      expect(fixed).toResolve();
    });
  });
});
