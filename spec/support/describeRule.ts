/**
 * The faults of a small app, each as its level, its rule and its name. `template` and `controller`
 * make a component whose alias is `vm`, `define` adds more, and `page` is the app's index.html.
 */
function faultsIn({
  template,
  controller,
  define = angular.noop,
  requires,
  templates,
  page,
  options,
}) {
  const name = defineApp(
    (app) => {
      if (template !== undefined || controller)
        app.component('page', { template, controller, controllerAs: 'vm' });
      define(app);
    },
    requires,
    templates,
  );
  const key = Symbol.for('moxkit.app');
  if (page)
    window[key] = { started: [], page: { path: 'index.html', html: page.replace('APP', name) } };
  try {
    return mox.findFaults(name, options).map(({ level, rule, name }) => `${level} ${rule} ${name}`);
  } finally {
    delete window[key];
  }
}

/** Each row of `refuses` is a title, an app and its findings. An app in `allows` gets no finding, and one in `doubts` no error. */
function describeRule(rule, { refuses = [], allows = [], doubts = [] }) {
  describe(`findFaults, by the rule "${rule}",`, () => {
    for (const [what, app, ...faults] of refuses)
      it(`finds ${what}`, () =>
        expect(faultsIn(app)).toEqual(
          faults.map((one) =>
            one.replace(/^(warning )?/, (_all, level) => `${level ?? 'error '}${rule} `),
          ),
        ));
    for (const [what, app] of allows) it(`allows ${what}`, () => expect(faultsIn(app)).toEqual([]));
    for (const [what, app] of doubts)
      it(`gives no error for ${what}`, () =>
        expect(faultsIn(app).filter((one) => one.startsWith('error'))).toEqual([]));
  });
}
