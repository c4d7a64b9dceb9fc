import { parseArgs } from 'node:util';
import { moxError, suggest } from '../../core/errors';
import { hasOwn } from '../../core/objects';
import { messageOf } from '../../core/show';
import { init } from './init';

const HELP = `Usage: moxkit init [page] [--yes]

Writes a Karma config and a first spec for an AngularJS app, and prints the command that installs what they need.
It overwrites no file, and leaves the app's AngularJS as it is.

  page        The app's index.html. It can be left out if the project has only one.
  -y, --yes   Runs the install command too.
  -h, --help  Prints this text.`;

const OPTIONS = {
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
    if (value !== true) throw refuse(`--${name} takes no value.`);
  }
  if (values.help) return console.log(HELP);
  if (command === undefined) throw refuse('it needs a command.');
  if (command !== 'init')
    throw refuse(`there is no command "${command}".${suggest(command, ['init'], 'Commands')}`);
  if (extra.length > 0)
    throw refuse(`init takes one page, and was also given ${extra.join(', ')}.`);
  await init(page, values.yes === true);
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
