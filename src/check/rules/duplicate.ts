// This rule reports an attribute that is written twice on one element. The browser keeps only the first.
import { errorIf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';

const VALUE = /^\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/;

export const checkDuplicates = (app: AppModel): Fault[] =>
  app.views
    .flatMap(({ parsed }) => parsed.duplicates)
    .flatMap(({ written, place, tag }): Fault[] => {
      const kept = tag?.attributes.find(
        (one) => one.written.toLowerCase() === written.toLowerCase(),
      );
      if (!kept || !/^[a-z][\w:-]*$/i.test(written)) return [];
      const valueAt = (offset: number): string =>
        VALUE.exec(place.text.slice(offset + written.length, offset + 2000))
          ?.slice(1)
          .find(Boolean)
          ?.trim() ?? '';
      const [first, second] = [valueAt(kept.place.offset), valueAt(place.offset)];
      const isLost = second !== '' && first !== second;
      const result = isLost
        ? `The browser keeps "${first}" and drops "${second}".`
        : 'The browser drops the second.';
      return [
        {
          level: errorIf(isLost),
          name: written,
          message: `The attribute ${written} is written twice. ${result}`,
          place,
        },
      ];
    });
