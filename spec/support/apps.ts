let appsDefined = 0;

/** Has `define` fill a new module, and returns its name. */
function defineApp(define, requires = [], templates = {}) {
  const app = angular.module(`app${++appsDefined}`, requires);
  app.run([
    '$templateCache',
    ($templateCache) => {
      for (const [url, html] of Object.entries(templates)) $templateCache.put(url, html);
    },
  ]);
  define(app);
  return app.name;
}

/** The faults of such an app, each as its level, its rule and its name. */
const faultsOf = (define, requires, templates, options) =>
  mox
    .findFaults(defineApp(define, requires, templates), options)
    .map(({ level, rule, name }) => `${level} ${rule} ${name}`);
