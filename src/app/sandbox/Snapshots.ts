import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { copyData } from '../../core/copyData';
import { getOrCreate, hasMembers, isFunction, tagOf, type Bag } from '../../core/objects';
import { uncounted } from '../../runner/page/uncounted';
import { membersOf, propertyIn, type Member } from '../members';
import { onlyReads } from '../source/effects';
/** The kinds of data that keep their content to themselves. */
export const DATA_TAGS = ['Date', 'RegExp', 'Map', 'Set'];

/** How many objects below a service are noted, the nearest first. */
const MOST_OBJECTS = 2000;

/** Such as `location` or an element, whose getters are none of the app's code. */
export const isBrowsers = (value: object): boolean =>
  !isFunction(value) && !['Object', 'Array', ...DATA_TAGS].includes(tagOf(value));

/**
 * What each service held when it was built. Mocks are made from this, so a later factory that calls
 * `Menu.add()` doesn't change the mock of `Menu`.
 */
export class Snapshots {
  private readonly members = new WeakMap<object, Member[]>();
  private readonly copies = new WeakMap<object, unknown>();

  /** An object that was noted before stays as it was noted. */
  take(service: object, isOtherService: (value: object) => boolean): void {
    const objects = new Set<unknown>([service, isFunction(service) && service.prototype]);
    for (const object of objects) {
      if (!hasMembers(object) || this.members.has(object) || isBrowsers(object)) continue;
      if (DATA_TAGS.includes(tagOf(object))) this.dataOf(object);
      for (const { value } of this.membersOf(object))
        if (hasMembers(value) && !isOtherService(value) && objects.size < MOST_OBJECTS)
          objects.add(value);
    }
  }

  /** A getter has its value, if all that it does is read. */
  membersOf(real: object): Member[] {
    return getOrCreate(this.members, real, () => {
      const members = membersOf(real);
      const holders = [real, ...members.map(({ value }) => value)].filter(hasMembers);
      for (const member of members.filter(({ isAccessor }) => isAccessor)) {
        if (isBrowsers(real) || !onlyReads(propertyIn(real, member.key)?.get, holders)) continue;
        const value = attempt(() => uncounted(() => (real as Bag)[member.key]));
        member.value = isError(value) ? undefined : value;
      }
      return members;
    });
  }

  /** For one of the `DATA_TAGS`. */
  dataOf(real: object): unknown {
    return getOrCreate(this.copies, real, () => copyData(real));
  }
}
