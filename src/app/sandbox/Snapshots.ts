import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { copyData } from '../../core/copyData';
import { getOrCreate, hasMembers, isFunction, tagOf, type Bag } from '../../core/objects';
import { uncounted } from '../../runner/coverage/uncounted';
import { membersOf, propertyIn, type Member } from '../members';
import { onlyReads } from '../source/effects';
/**
 * The built-in types that keep their content in internal slots. Copying such an object's properties doesn't
 * copy its content.
 */
export const DATA_TAGS = ['Date', 'RegExp', 'Map', 'Set'];

/** The limit on how many nested objects are recorded for one service. The least deeply nested are recorded first. */
const MOST_OBJECTS = 2000;

/**
 * Whether this is a native browser object, such as `location` or an element. Its getters run none of the
 * app's code.
 */
export const isBrowserObject = (value: object): boolean =>
  !isFunction(value) && !['Object', 'Array', ...DATA_TAGS].includes(tagOf(value));

/**
 * Records each service's members just after it is built. Mocks are made from these records, so another
 * factory's call of `Menu.add()` doesn't change the mock of `Menu`.
 */
export class Snapshots {
  private readonly members = new WeakMap<object, Member[]>();
  private readonly copies = new WeakMap<object, unknown>();

  /**
   * Records the members of a service and of the objects nested in it, up to `MOST_OBJECTS`. Other services,
   * browser objects and objects that are already recorded are skipped.
   */
  take(service: object, isOtherService: (value: object) => boolean): void {
    const objects = new Set<unknown>([service, isFunction(service) && service.prototype]);
    for (const object of objects) {
      if (!hasMembers(object) || this.members.has(object) || isBrowserObject(object)) continue;
      if (DATA_TAGS.includes(tagOf(object))) this.dataOf(object);
      for (const { value } of this.membersOf(object))
        if (hasMembers(value) && !isOtherService(value) && objects.size < MOST_OBJECTS)
          objects.add(value);
    }
  }

  /** The recorded members of an object. A getter's value is included only if the getter has no side effects. */
  membersOf(real: object): Member[] {
    return getOrCreate(this.members, real, () => {
      const members = membersOf(real);
      const holders = [real, ...members.map(({ value }) => value)].filter(hasMembers);
      for (const member of members.filter(({ isAccessor }) => isAccessor)) {
        if (isBrowserObject(real) || !onlyReads(propertyIn(real, member.key)?.get, holders))
          continue;
        const value = attempt(() => uncounted(() => (real as Bag)[member.key]));
        member.value = isError(value) ? undefined : value;
      }
      return members;
    });
  }

  /** The recorded content of an object whose type is in `DATA_TAGS`. */
  dataOf(real: object): unknown {
    return getOrCreate(this.copies, real, () => copyData(real));
  }
}
