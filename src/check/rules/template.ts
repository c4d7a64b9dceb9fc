import { isAbsoluteUrl } from '../../core/url';
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';

// A template that can't be read.

export const checkTemplates = (app: AppModel): Fault[] =>
  app.missingTemplates.map(({ name, place, failure }) => ({
    // Another server may well have it.
    level: isAbsoluteUrl(name) ? 'warning' : 'error',
    name,
    message: `The template ${name} can't be read. ${failure}`,
    place,
  }));
