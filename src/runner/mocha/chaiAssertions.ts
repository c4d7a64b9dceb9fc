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

/** Chai's users write these assertions as properties, as in `.to.be.visible`, so reading one must run the check. */
const TAKES_NOTHING = /^(toBe|toExist|to(HaveBeen)?Re(solve|ject)(e?d)?$)/;

/** `toHaveText` is also `haveText` and `text`, so that it can follow Chai's `.to.have`. */
const namesFor = (name: string): string[] => [
  ...new Set([
    name,
    ...[/^to/, /^to(Be|HaveBeen|Have|Contain)?/].map((lead) => lowerFirst(name.replace(lead, ''))),
  ]),
];

/** Adds each matcher under those of its names that Chai and its plugins don't have. */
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
