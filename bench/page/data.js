// What serving and generating data cost.

const car = (id) => ({ id, make: `Make ${id % 50}`, seats: 2 + (id % 6), isSold: id % 3 === 0 });

/** Gets `count` cars spread over `total`, one at a time, and gives how many answers were right. */
function getCars($injector, count, total, onlyId) {
  const [$http, $httpBackend, $timeout] = ['$http', '$httpBackend', '$timeout'].map((name) =>
    $injector.get(name),
  );
  let right = 0;
  for (let at = 0; at < count; at++) {
    const id = 1 + ((at * 7919) % total);
    $http.get(`/cars/${id}`).then(({ data }) => (right += data.id === (onlyId ?? id)));
    $httpBackend.flush();
    // Each request leaves a task in ngMock's list, which it sorts for the next.
    $timeout.flush(0);
  }
  return right;
}

function startFacade(total, $httpBackend) {
  Facade.define(() => {
    const cars = Facade.resource({ name: 'car', url: '/cars' });
    for (let id = 1; id <= total; id++) cars.addItem(car(id));
  });
  Facade.initialize({ backend: $httpBackend });
}

window.startAndGet = (scale) => {
  afterEach(() => Facade.clear());
  specs(1, () =>
    inject(($injector, $httpBackend) => {
      startFacade(10_000 * scale, $httpBackend);
      expect(getCars($injector, 500 * scale, 10_000 * scale)).toBe(500 * scale);
      atPeak();
    }),
  );
};

const GETS_IN_A_SAMPLE = 20_000;

function timeGets($injector, total, onlyId) {
  expect(timed(() => getCars($injector, GETS_IN_A_SAMPLE, total, onlyId))).toBe(GETS_IN_A_SAMPLE);
  atPeak();
}

window.getFromFacade = (scale) =>
  specs(1, () =>
    inject(($injector, $httpBackend) => {
      startFacade(100_000 * scale, $httpBackend);
      timeGets($injector, 100_000 * scale);
    }),
  );

window.getFromWhen = () =>
  specs(1, () =>
    inject(($injector, $httpBackend) => {
      // The same URLs as Facade gets, since the browser is quicker with one that it has seen.
      $httpBackend.whenGET(/^\/cars\//).respond(car(7));
      timeGets($injector, 100_000, 7);
    }),
  );

// Enough that collecting the garbage of the 100,000 items' set-up doesn't decide a sample.
const FETCHES_IN_A_SAMPLE = 5000;

async function timeFetches(onlyId) {
  let right = 0;
  await timedAsync(async () => {
    for (let at = 0; at < FETCHES_IN_A_SAMPLE; at++) {
      const id = 1 + ((at * 7919) % 100_000);
      right += (await (await fetch(`/cars/${id}`)).json()).id === (onlyId ?? id);
    }
  });
  expect(right).toBe(FETCHES_IN_A_SAMPLE);
}

window.fetchFromFacade = () =>
  specs(1, () => {
    inject(($httpBackend) => startFacade(100_000, $httpBackend));
    return timeFetches();
  });

window.fetchFromInterceptor = () => {
  const interceptor = new interceptors.FetchInterceptor();
  interceptor.apply();
  interceptor.on('request', ({ controller }) => controller.respondWith(Response.json(car(7))));
  specs(1, () => timeFetches(7));
};

function timeRows(count, makeRows) {
  specs(1, () => {
    const rows = timed(makeRows);
    atPeak();
    expect([rows.length, Object.keys(rows[count - 1]).length]).toEqual([count, 10]);
  });
}

window.generating = (scale) =>
  timeRows(100_000 * scale, () =>
    mox.generate({
      config: { rows: 100_000 * scale },
      model: {
        id: { type: 'index' },
        key: { type: 'uuid' },
        name: { type: 'name' },
        email: { type: 'email' },
        city: { type: 'city' },
        age: { type: 'number', range: [18, 90] },
        balance: { type: 'float', range: [0, 1000], length: 2 },
        isActive: { type: 'bool' },
        since: { type: 'date', range: ['1-1-2020', '31-12-2024'] },
        note: { type: 'text', length: 5 },
      },
    }),
  );

window.fakerLoop = () =>
  timeRows(100_000, () => {
    const { faker } = fakerEn;
    const dates = { from: new Date('2020-01-01'), to: new Date('2024-12-31') };
    faker.seed(1);
    return Array.from({ length: 100_000 }, (_, id) => ({
      id,
      key: faker.string.uuid(),
      name: faker.person.fullName(),
      email: faker.internet.email(),
      city: faker.location.city(),
      age: faker.number.int({ min: 18, max: 90 }),
      balance: faker.number.float({ min: 0, max: 1000, fractionDigits: 2 }),
      isActive: faker.datatype.boolean(),
      since: faker.date.between(dates).toISOString(),
      note: faker.lorem.words(5),
    }));
  });

/** One spec for each stated limit, so a sample is the mean time to refuse. */
window.refusing = () => {
  const nested = (depth) => (depth === 0 ? { type: 'bool' } : { inner: nested(depth - 1) });
  const selfHolding = {};
  selfHolding.self = selfHolding;
  const many = (model) => [{ config: { rows: 100_000 }, model }];
  for (const [rows, model] of [
    [1e12, { id: { type: 'index' } }],
    [100_000, { visits: many({ id: { type: 'index' } }) }],
    [1, { text: { type: 'letter', length: 1e9 } }],
    [1, nested(1000)],
    [1, selfHolding],
  ]) {
    specs(1, () =>
      timed(() =>
        expect(() => mox.generate({ config: { rows }, model })).toThrowError(/^\S*generat/i),
      ),
    );
  }
};

const REPLAYS_IN_A_SAMPLE = 5000;

function timeReplays(count) {
  const entries = Array.from({ length: count }, (_, at) => ({
    request: { method: 'GET', url: `https://example.com/cars/${at + 1}` },
    response: {
      status: 200,
      content: { mimeType: 'application/json', text: JSON.stringify(car(at + 1)) },
    },
  }));
  specs(1, () =>
    inject(($injector) => {
      Facade.replay({ log: { entries } });
      expect(timed(() => getCars($injector, REPLAYS_IN_A_SAMPLE, count))).toBe(REPLAYS_IN_A_SAMPLE);
    }),
  );
}

window.replayAmongMany = () => timeReplays(50_000);
window.replayAmongFew = () => timeReplays(50);
