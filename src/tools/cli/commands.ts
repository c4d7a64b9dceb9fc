import { requireRuleLevels, requireTarget } from '../../check/ruleOptions';
import { moxError, suggest } from '../../core/errors';
import { hasOwn } from '../../core/objects';
import { check, EXIT } from '../check/check';
import { CALL } from '../check/CheckRun';
import { init } from '../init/init';
import { FORMATS, type Format } from '../report/formats';

type Option = { type: 'string'; multiple: true } | { type: 'boolean'; short?: string };
type OptionValues = Record<string, string[] | true | undefined>;

export interface Command {
  help: string;
  options: Record<string, Option>;
  /** The exit code to use if the arguments are wrong or the command throws. */
  failureCode: number;
  /** Returns the exit code. */
  run(page: string | undefined, values: OptionValues): Promise<number>;
}

const STRING_LIST = { type: 'string', multiple: true } as const;
const SHARED = {
  root: STRING_LIST,
  module: STRING_LIST,
  help: { type: 'boolean', short: 'h' },
} as const;

const texts = (value: OptionValues[string]): string[] => (Array.isArray(value) ? value : []);

const initCommand: Command = {
  help: `Usage: moxkit init [page] [--yes]

Writes a Karma config and a first spec for an AngularJS app, and prints the command that installs what they need.
It overwrites no file, and leaves the app's AngularJS and the project's Karma as they are.

  page           The app's index.html, the page that its build writes, or its own Karma config.
                 It can be left out if the project has only one.
  --root DIR     A folder that the app's server serves. It can be given more than once.
  --module NAME  The app's module. It can be given more than once.
  -y, --yes      Runs the install command too.
  -h, --help     Prints this text.`,
  options: { ...SHARED, yes: { type: 'boolean', short: 'y' } },
  failureCode: 1,
  async run(page, { root, module, yes }) {
    await init(page, { roots: texts(root), modules: texts(module) }, yes === true);
    return Number(process.exitCode ?? 0);
  },
};

function ruleAndLevel(text: string): string[] {
  if (!/^[^=]+=[^=]+$/.test(text))
    throw moxError(
      CALL,
      `--rule takes a rule and its level, as in --rule tag=off, and got ${text}.`,
    );
  return text.split('=');
}

function requireFormat(name = 'text'): Format {
  if (hasOwn(FORMATS, name)) return name as Format;
  throw moxError(
    CALL,
    `there is no format "${name}".${suggest(name, Object.keys(FORMATS), 'Formats')}`,
  );
}

const checkCommand: Command = {
  help: `Usage: moxkit check [page] [--accept]

Finds faults in the templates and the code of an AngularJS app. It runs the page's scripts in jsdom, with no network.
It exits with 0 for no error, 1 for errors, and 2 if it couldn't run.

  page               The app's index.html, or the page that its build writes.
                     It can be left out after moxkit init. The options of mox.checkApp then apply.
  --root DIR         A folder that the app's server serves. It can be given more than once.
  --module NAME      The app's module. It can be given more than once.
  --rule NAME=LEVEL  Sets a rule to error, warning or off. It can be given more than once.
  --target VERSION   The AngularJS that the app is to run on, from 1.5 to 1.8.
  --format FORMAT    text, json or sarif.
  --accept           Writes today's errors to moxkit-baseline.json, so that only a new one fails.
  -h, --help         Prints this text.`,
  options: {
    ...SHARED,
    rule: STRING_LIST,
    target: STRING_LIST,
    format: STRING_LIST,
    accept: { type: 'boolean' },
  },
  failureCode: EXIT.couldNotRun,
  run: (page, { root, module, rule, target, format, accept }) =>
    check(page, {
      roots: texts(root),
      modules: texts(module),
      rules: requireRuleLevels(CALL, Object.fromEntries(texts(rule).map(ruleAndLevel))),
      target: requireTarget(CALL, texts(target).pop()),
      format: requireFormat(texts(format).pop()),
      isAccepting: accept === true,
    }),
};

export const COMMANDS: Record<string, Command> = { init: initCommand, check: checkCommand };
