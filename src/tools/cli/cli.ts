import { parseArgs } from 'node:util';
import { moxError, suggest } from '../../core/errors';
import { hasOwn } from '../../core/objects';
import { messageOf } from '../../core/show';
import { init } from '../init/init';

const HELP = `Usage: moxkit init [page] [--yes]

Writes a Karma config and a first spec for an AngularJS app, and prints the command that installs what they need.
It overwrites no file, and leaves the app's AngularJS and the project's Karma as they are.

  page           The app's index.html, the page that its build writes, or its own Karma config.
                 It can be left out if the project has only one.
  --root DIR     A folder that the app's server serves. It can be given more than once.
  --module NAME  The app's module. It can be given more than once.
  -y, --yes      Runs the install command too.
  -h, --help     Prints this text.`;

const OPTIONS = {
  root: { type: 'string', multiple: true },
  module: { type: 'string', multiple: true },
  yes: { type: 'boolean', short: 'y' },
  help: { type: 'boolean', short: 'h' },
} as const;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: OPTIONS,
    allowPositionals: true,
    strict: false,
  });
  const [command, page, ...extra] = positionals;
  const refuse = (problem: string): Error => moxError('moxkit', problem, `\n${HELP}`);
  for (const [name, value] of Object.entries(values)) {
    if (!hasOwn(OPTIONS, name))
      throw refuse(
        `there is no option --${name}.${suggest(name, Object.keys(OPTIONS), 'Options')}`,
      );
    const isFlag = OPTIONS[name as keyof typeof OPTIONS].type === 'boolean';
    if (isFlag && value !== true) throw refuse(`--${name} takes no value.`);
    if (!isFlag && [value].flat().some((one) => typeof one !== 'string' || /^(-|$)/.test(one)))
      throw refuse(`--${name} needs a value.`);
  }
  if (values.help) return console.log(HELP);
  if (command === undefined) throw refuse('it needs a command.');
  if (command !== 'init')
    throw refuse(`there is no command "${command}".${suggest(command, ['init'], 'Commands')}`);
  if (extra.length > 0)
    throw refuse(`init takes one page, and was also given ${extra.join(', ')}.`);
  const [roots, modules] = [values.root ?? [], values.module ?? []] as [string[], string[]];
  await init(page, { roots, modules }, values.yes === true);
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
