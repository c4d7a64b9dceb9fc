// Jest compiles a set-up file anew for each spec file, which is most of what moxkit costs there.
// This has each worker compile it once. It still runs afresh, in each spec file's own globals.
import { readFileSync } from 'node:fs';
import { isContext, runInThisContext, Script, type Context } from 'node:vm';

const SET_UP = './jestSetUp.cjs';

/** The object that Jest made this file's globals from, which is what a getter among them gets as `this`. */
function ownContext(): Context | undefined {
  const probe = '__moxkitContext';
  const owners: object[] = [];
  Object.defineProperty(globalThis, probe, {
    configurable: true,
    get(this: object) {
      owners.push(this);
      return undefined;
    },
  });
  Reflect.get(globalThis, probe);
  Reflect.deleteProperty(globalThis, probe);
  return owners.find(isContext);
}

function compiledOnce(filename: string): Script {
  const worker = runInThisContext('globalThis') as Record<symbol, Script | undefined>;
  return (worker[Symbol.for(filename)] ??= new Script(
    `(function (require) {\n${readFileSync(filename, 'utf8')}\n})`,
    { filename, lineOffset: -1 },
  ));
}

const context = ownContext();
if (context) {
  const setUp = compiledOnce(require.resolve(SET_UP)).runInContext(context) as (
    load: typeof require,
  ) => void;
  setUp(require);
} else {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  require(SET_UP);
}
