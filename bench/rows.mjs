const side = (file, work, libraries = [], before = []) => ({ file, work, libraries, before });
const moxkit = (file, work, before) => side(file, work, ['moxkit'], before);

const LIBRARIES = ['ui-router', 'ui-bootstrap', 'angular-translate'];

const subjectRow = (what, work, libraries) => ({
  title: `subject, ${what} / by hand`,
  ours: side('libraries', `${work}AsSubject`, [...libraries, 'moxkit']),
  theirs: side('libraries', `${work}ByHand`, libraries),
  must: 1,
  samples: { loads: 8, rounds: 40 },
  hasNoSize: true,
});

const formRow = (setUp, work, samples) => ({
  title: `filling in a form / Testing Library ${setUp}`,
  ours: moxkit('form', 'formInView'),
  theirs: side('form', work, ['testing-library']),
  must: 1.2,
  samples,
  hasNoSize: true,
});

/** `must` is the most that our time may be of theirs. */
export const ROWS = [
  {
    title: 'isolate / by hand',
    ours: moxkit('setUp', 'isolating'),
    theirs: side('setUp', 'byHand'),
    must: 1,
    samples: { loads: 6, rounds: 40 },
  },
  {
    // The sandbox is made once a run, which a median over many specs hides.
    title: "the run's first isolate / by hand",
    ours: moxkit('setUp', 'isolatingOnce'),
    theirs: side('setUp', 'byHandOnce'),
    must: 6,
    samples: { loads: 15, rounds: 1, warmUps: 0 },
    hasNoSize: true,
  },
  ...['service', 'controller', 'component'].map((kind) =>
    subjectRow(`a ${kind} among real libraries`, kind, LIBRARIES),
  ),
  subjectRow('a controller in an app of 80 units', 'smallApp', [
    'ui-router-0',
    ...LIBRARIES.slice(1),
  ]),
  formRow('with its defaults', 'formWithDefaults', { loads: 2, rounds: 10 }),
  // Many loads, because the margin is no wider than the gap between two loads of the same code.
  formRow('with no delay', 'formWithNoDelay', { loads: 24, rounds: 20 }),
  {
    // Both with jQuery, which angular-mox needs.
    title: 'mockServices / angular-mox',
    ours: moxkit('setUp', 'mockingServices', ['jquery']),
    theirs: side(
      'setUp',
      'mockingServices',
      ['jasmine2', 'mox-matchers', 'angular-mox'],
      ['jquery'],
    ),
    must: 1,
    samples: { loads: 6, rounds: 40 },
  },
  {
    title: 'Facade start and 500 GETs / js-facade',
    ours: moxkit('data', 'startAndGet'),
    theirs: side('data', 'startAndGet', ['lodash', 'js-facade']),
    must: 0.1,
    samples: { loads: 2, rounds: 4 },
  },
  {
    title: '20,000 GETs on 100,000 items / whenGET',
    ours: moxkit('data', 'getFromFacade'),
    theirs: side('data', 'getFromWhen'),
    must: 1.31,
    samples: { loads: 12, rounds: 4 },
  },
  {
    title: 'a fetch by id among 100,000 items / the interceptor with a fixed answer',
    ours: moxkit('data', 'fetchFromFacade'),
    theirs: side('data', 'fetchFromInterceptor', ['interceptors']),
    must: 1.3,
    samples: { loads: 6, rounds: 4 },
    hasNoSize: true,
  },
  {
    title: 'a request among 50,000 recorded / among 50',
    ours: moxkit('data', 'replayAmongMany'),
    theirs: moxkit('data', 'replayAmongFew'),
    must: 1.5,
    samples: { loads: 2, rounds: 5 },
    hasNoSize: true,
  },
  {
    title: '100,000 rows / Faker loop',
    ours: moxkit('data', 'generating'),
    theirs: side('data', 'fakerLoop', ['faker']),
    must: 0.2,
    samples: { loads: 2, rounds: 5 },
  },
  {
    title: 'plain spec with the bundle / without',
    ours: moxkit('setUp', 'plainSpec'),
    theirs: side('setUp', 'plainSpec'),
    must: 1.08,
    samples: { loads: 48, rounds: 80 },
    hasNoSize: true,
  },
];

export const CHECKING = [
  { title: 'findFaults', ours: moxkit('setUp', 'checking') },
  { title: 'findFaults, in one template', ours: moxkit('setUp', 'checkingFaults') },
];
export const REFUSING = moxkit('data', 'refusing');

/** Whether a title has the word that was given on the command line, if any was. */
export const isChosen = (title) => title.includes(process.argv[2] ?? '');

export const chosenRows = (rows = ROWS) => rows.filter(({ title }) => isChosen(title));
