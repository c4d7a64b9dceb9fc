// This rule reports a template that can't be read, or that is nested too deep to check.
import { isAbsoluteUrl } from '../../core/url';
import { errorIf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { MAX_DEPTH } from '../model/parseTemplate';

export function checkTemplates(app: AppModel): Fault[] {
  const missing = app.missingTemplates.map(({ name, place, failure }): Fault => ({
    // An absolute URL may exist on another server.
    level: errorIf(!isAbsoluteUrl(name) && !app.store.hasUnknownUrls),
    name,
    message: `The template ${name} can't be read. ${failure}`,
    place,
  }));
  const deep = app.views
    .flatMap(({ parsed }) => parsed.tooDeep ?? [])
    .map((place): Fault => ({
      level: 'warning',
      name: place.url ?? place.unit,
      message: `This template is nested more than ${MAX_DEPTH} levels deep. What is below that limit is not checked.`,
      place,
    }));
  return [...missing, ...deep];
}
