// Jest recompiles a set-up file for each spec file, which is most of moxkit's cost under Jest. This loader
// compiles moxkit's set-up file once per worker, and then runs it in each spec file's global context.
import { readFileSync } from 'node:fs';
import { isContext, runInThisContext, Script, type Context } from 'node:vm';

const SET_UP = './jestSetUp.cjs';

/**
 * Finds the `vm` context in which Jest runs this spec file. It defines a temporary getter on the global
 * object, because Node calls such a getter with the context as `this`.
 */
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
