describe("JsonGenerator's types", () => {
  const values = (model, rows = 300) => mox.generate({ config: { rows }, model });
  const distinct = (model, rows?) => [...new Set(values(model, rows))].sort();

  const patterns = [
    [{ type: 'text', length: 3 }, /^[a-z]+ [a-z]+ [a-z]+$/],
    [{ type: 'text', value: 'Здравей, Zoë!' }, /^(здравей|zoë) (здравей|zoë)$/],
    [{ type: 'slugFromText', value: 'a. b2', length: 2 }, /^(a|b2)_(a|b2)$/],
    [{ type: 'camelCasefromText', value: 'ab1 cd 22' }, /^(ab|cd)(Ab|Cd)$/],
    [{ jsonType: 'camelCaseFromText', length: 2 }, /^[a-z]+[A-Z][a-z]*$/],
    [{ type: 'letter' }, /^\S{100}$/],
    [{ type: 'letter', format: 'un', length: 250 }, /^[A-Z\d]{250}$/],
    [{ type: 'password', format: 's' }, /^[^a-z\d\s]{10}$/i],
    [{ type: 'number', length: 4 }, /^[1-9]\d{3}$/],
    [{ type: 'number', length: 3, range: [1, 5] }, /^[1-9]\d\d$/],
    [{ type: 'number', length: 2, range: [-500, -95] }, /^-9[5-9]$/],
    [{ type: 'float', length: 2 }, /^\d{1,4}(\.\d\d?)?$/],
    [{ type: 'date' }, /^20\d\d-\d\d-\d\dT\d\d:\d\d:\d\d\+00:00$/],
    [{ type: 'name' }, /^[A-Z][\w']+ [A-Z][\w']+$/],
    [{ type: 'firstName' }, /^[A-Z][\w']+$/],
    [{ type: 'lastName' }, /^[A-Z][\w']+$/],
    [{ type: 'username' }, /^\w+$/],
    [{ type: 'email' }, /^[a-z.\d]+@example\.(com|net|org)$/],
    [{ type: 'uuid' }, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
    [{ type: 'address' }, /^\d+ \S+ \w+$/],
    [{ type: 'city' }, /^\p{Lu}/u],
    [{ type: 'zip' }, /^\d{5}$/],
    [{ type: 'country' }, /^\p{Lu}.{3}/u],
    [{ type: 'country', format: 'abbr' }, /^[A-Z]{2}$/],
    [{ type: 'usState' }, /^[A-Z][a-z]{2}/],
    [{ type: 'usState', format: 'abbr' }, /^[A-Z]{2}$/],
    [{ type: 'company' }, /^\S+ (Inc\.|LLC|Corp\.|Ltd\.|LLP)$/],
    [{ type: 'company', enums: ['Acme'], format: 'de' }, /^Acme (GmbH|AG|KG|OHG|UG)$/],
    [{ type: 'phone' }, /^\+\d{1,3} \d{7,9}$/],
    [{ type: 'phone', format: '(code) number' }, /^\(\d{1,3}\) \d{7,9}$/],
    [{ type: 'ip' }, /^((25[0-5]|2[0-4]\d|1?\d?\d)(\.|$)){4}$/],
    [{ type: 'ip', format: 'v6' }, /^([\da-f]{4}:){7}[\da-f]{4}$/],
    [{ type: 'faker', value: 'commerce.productName' }, /^\S+ \S+ \S+/],
  ];
  for (const [description, pattern] of patterns) {
    it(`${JSON.stringify(description)} gives ${pattern}`, () => {
      expect(values(description).filter((value) => !pattern.test(value))).toEqual([]);
      expect(distinct(description).length).toBeGreaterThan(1);
    });
  }

  it('reach both ends of a range, written either way', () => {
    expect(distinct({ type: 'number', range: [3, 1] })).toEqual([1, 2, 3]);
    expect(distinct({ type: 'number', range: { min: -1, max: 0 } })).toEqual([-1, 0]);
    expect(distinct({ type: 'float', range: [0.07, 0.09], length: 2 })).toEqual([0.07, 0.08, 0.09]);
  });

  it('take length for an upper bound with randomize', () => {
    for (const type of ['letter', 'number']) {
      const lengths = values({ type, length: 3, randomize: true }).map(
        (value) => String(value).length,
      );
      expect(new Set(lengths)).toEqual(new Set([1, 2, 3]));
    }
  });

  it('bool, enum and addressObject', () => {
    expect(distinct({ type: 'bool' })).toEqual([false, true]);
    expect(distinct({ type: 'enum', enums: [0, 'a'] })).toEqual([0, 'a']);
    const [first, second] = values({ type: 'enum', enums: [{}] });
    expect(first).not.toBe(second);
    expect(Object.keys(values({ type: 'addressObject' })[0])).toEqual([
      'country',
      'city',
      'address',
      'zip',
    ]);
  });

  const cards = {
    'american express': /^3[47]\d{13}$/,
    discover: /^6011\d{12}$/,
    mastercard: /^5[1-5]\d{14}$/,
    visa: /^4\d{15}$/,
    'Diners Club': /^3(0[0-5]|[68]\d)\d{11}$/,
    jcb: /^35(2[89]|[3-8]\d)\d{12}$/,
    voyager: /^8699\d{11}$/,
  };
  const DOUBLED = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
  const passesLuhn = (number) =>
    [...number].reverse().reduce((sum, digit, at) => sum + (at % 2 ? DOUBLED[digit] : +digit), 0) %
      10 ===
    0;

  for (const [card, pattern] of Object.entries(cards)) {
    it(`a ${card} number has its prefix and length, and passes Luhn`, () => {
      const numbers = values({ type: 'ccNumber', format: card.toUpperCase() });
      expect(numbers.filter((number) => !pattern.test(number) || !passesLuhn(number))).toEqual([]);
    });
  }

  it('ccType gives each card', () =>
    expect(distinct({ type: 'ccType' })).toEqual(Object.keys(cards).sort()));

  // `npm test` runs these in Los Angeles and in Auckland, whose clocks change on these days.
  describe('date', () => {
    const days = (range) => distinct({ type: 'date', format: 'YYYY-MM-DD', range });

    it('holds its range across a clock change', () => {
      expect(days(['9-3-2024', '11-03-2024'])).toEqual(['2024-03-09', '2024-03-10', '2024-03-11']);
      expect(days({ min: '2024-04-08', max: '2024-04-06' })).toEqual([
        '2024-04-06',
        '2024-04-07',
        '2024-04-08',
      ]);
    });

    it('takes instants, as Dates or with an offset', () => {
      expect(
        distinct({ type: 'date', range: [new Date(500), '1970-01-01T02:00:02+0200'] }),
      ).toEqual(['1970-01-01T00:00:01+00:00', '1970-01-01T00:00:02+00:00']);
    });

    it("writes Moment's tokens", () => {
      const at = '2021-02-03T16:05:06.789Z';
      const format = 'dddd Do MMM YY [at] h:mm:ss.SS A, DDDD Q W E X L D/M';
      expect(values({ type: 'date', range: [at, at], format }, 1)).toEqual([
        'Wednesday 3rd Feb 21 at 4:05:06.78 PM, 034 1 5 3 1612368306 02/03/2021 3/2',
      ]);
    });
  });

  it('give the same data for a seed in any browser and time zone, on any day', () => {
    const model = {
      name: { type: 'name' },
      born: { type: 'date' },
      seen: { type: 'faker', value: 'date.past' },
      size: { type: 'number' },
    };
    expect(JSON.stringify(mox.generate({ config: { rows: 1, seed: 7 }, model }))).toBe(
      '[{"name":"Adaline Farrell","born":"2020-04-11T21:19:52+00:00","seen":"2024-06-09T10:59:11.433Z","size":979}]',
    );
  });
});
