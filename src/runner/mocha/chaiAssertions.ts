import lowerFirst from 'lodash-es/lowerFirst';
import { atCallSite } from '../../core/callSite';
import { noop, type Bag } from '../../core/objects';
import { verdict, type Equals, type Matcher } from '../runner';

interface Chai {
  Assertion: { prototype: object } & Record<
    'addMethod' | 'addProperty',
    (name: string, run: (this: object, ...args: unknown[]) => unknown) => void
  >;
  AssertionError: new (message: string) => Error;
  util: { flag(assertion: object, name: string): unknown };
}

/**
 * The names of the matchers that take no arguments. In Chai these are properties, as in `.to.be.visible`, so
 * reading the property must run the check.
 */
const TAKES_NOTHING = /^(toBe|toExist|to(HaveBeen)?Re(solve|ject)(e?d)?$)/;

/**
 * Lists a matcher's names in Chai. `toHaveText` is also available as `haveText` and `text`, as in
 * `.to.have.text(…)`.
 */
const namesFor = (name: string): string[] => [
  ...new Set([
    name,
    ...[/^to/, /^to(Be|HaveBeen|Have|Contain)?/].map((lead) => lowerFirst(name.replace(lead, ''))),
  ]),
];

/** Adds each matcher to Chai under all its names, except names that Chai or a plugin already defines. */
export function addChaiAssertions(matchers: Record<string, Matcher>, equals: Equals): void {
  const chai = (globalThis as Bag).chai as Chai | undefined;
  if (!chai) return;
  for (const [name, matcher] of Object.entries(matchers)) {
    function assert(this: object, ...args: unknown[]): void {
      const { util, AssertionError } = chai as Chai;
      const result = matcher(equals, util.flag(this, 'object'), ...args);
      if (!verdict(result, !!util.flag(this, 'negate')))
        throw atCallSite(new AssertionError(result.message), null);
    }
    for (const one of namesFor(name).filter((free) => !(free in chai.Assertion.prototype))) {
      if (!TAKES_NOTHING.test(name)) chai.Assertion.addMethod(one, assert);
      else
        chai.Assertion.addProperty(one, function () {
          assert.call(this);
          return noop;
        });
    }
  }
}
