// This rule reports `{{…}}` in a `src`, which the browser requests before AngularJS has interpolated it.
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';

const LOADS_AT_ONCE = /^(img|iframe|source|video|audio|embed|track)$/;

export const checkSources = (app: AppModel): Fault[] =>
  app.views
    .flatMap((view) => view.elements)
    .filter(({ tag }) => LOADS_AT_ONCE.test(tag.written))
    .flatMap(({ tag }) => tag.attributes)
    .filter(({ written, value }) => /^src(set)?$/.test(written) && value.includes(app.symbols[0]))
    .map(({ written, value, place }) => ({
      level: 'error',
      name: written,
      message: `The browser requests "${value.trim()}" as it is written. Use ng-${written}.`,
      place,
    }));
