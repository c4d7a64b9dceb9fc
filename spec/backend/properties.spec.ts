describe('the backend, on random input,', () => {
  const settings = { seed: 20, numRuns: 60 };
  beforeEach(mox.module('fake').run());

  it('answers any sequence of requests as a plain list would', () => {
    const id = fc.constantFrom(0, 1, '1', 2, 3, 900, 'a.b', '__proto__');
    const step = fc.record({
      method: fc.constantFrom('GET', 'PUT', 'DELETE', 'CREATE', 'CREATE WITH ID'),
      id,
      fields: fc.dictionary(fc.constantFrom('a', 'b'), fc.integer(), { noNullPrototype: true }),
    });

    function applyTo(list, { method, id, fields }) {
      const item = list.find((other) => String(other.id) === String(id));
      if (method.startsWith('CREATE')) {
        if (method === 'CREATE')
          id = Math.max(0, ...list.map((other) => Number(other.id) || 0)) + 1;
        else if (item) return 409;
        list.push({ ...fields, id });
      } else if (!item) return 404;
      if (method === 'PUT') Object.assign(item, fields);
      if (method === 'DELETE') list.splice(list.indexOf(item), 1);
      return 200;
    }

    const request = ({ method, id, fields }) =>
      method.startsWith('CREATE')
        ? send('POST', '/things', method === 'CREATE' ? fields : { ...fields, id })
        : send(method, `/things/${id}`, fields);

    const agrees = fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      Facade.clear();
      Facade.resource({ name: 'thing', url: '/things' });
      Facade.initialize();
      const list = [];
      return (
        steps.every((next) => request(next).status === applyTo(list, next)) &&
        angular.equals(send('GET', '/things').data, list)
      );
    });
    expect(() => fc.assert(agrees, settings)).not.toThrow();
  });

  it('parses out of a URL what was built into it', () => {
    const text = fc.string({ unit: 'grapheme', minLength: 1 });
    const ascii = fc.string({ minLength: 1 });
    const word = fc.oneof(text, ascii);
    const query = fc.dictionary(word, fc.oneof(word, fc.array(word, { minLength: 2 })), {
      noNullPrototype: true,
    });
    mox
      .inject('fake')('/a/{first}/{second}.json')
      .when({
        get: ({ params }, response) =>
          response.send(200, [params.first, params.second, params.query]),
      });

    const roundTrips = fc.property(word, word, query, (first, second, params) => {
      const url = `/a/${encodeURIComponent(first)}/${encodeURIComponent(second)}.json`;
      const [one, two, parsed] = send('GET', url, undefined, { params }).data;
      const sorted = (object) => JSON.stringify(Object.entries(object).sort());
      return one === first && two === second && sorted(parsed) === sorted(params);
    });
    expect(() => fc.assert(roundTrips, { ...settings, numRuns: 200 })).not.toThrow();
  });
});
