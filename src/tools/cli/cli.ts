import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { moxError, suggest } from '../../core/errors';
import { getOwn, hasOwn } from '../../core/objects';
import { messageOf } from '../../core/show';
import { COMMANDS, type Command } from './commands';

const all = Object.values(COMMANDS);
const HELP = [...all.map(({ help }) => help), 'moxkit --version prints the version.'].join('\n\n');
const allOptions = Object.assign({}, ...all.map(({ options }) => options)) as Command['options'];
const { values, positionals } = parseArgs({
  options: allOptions,
  allowPositionals: true,
  strict: false,
});
const [name, page, ...extra] = positionals;
const command = getOwn(COMMANDS, name ?? '') as Command | undefined;

function version(): string {
  const manifest = readFileSync(path.join(__dirname, '../package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

async function main(): Promise<number> {
  if (values.version === true && name === undefined) {
    console.log(version());
    return 0;
  }
  const { options = allOptions, help = HELP } = command ?? {};
  const refuse = (problem: string): Error => moxError('moxkit', problem, `\n${help}`);
  for (const [option, value] of Object.entries(values)) {
    if (!hasOwn(options, option))
      throw refuse(
        `there is no option --${option}.${suggest(option, Object.keys(options), 'Options')}`,
      );
    const isFlag = options[option]?.type === 'boolean';
    if (isFlag && value !== true) throw refuse(`--${option} takes no value.`);
    if (!isFlag && [value].flat().some((one) => typeof one !== 'string' || /^(-|$)/.test(one)))
      throw refuse(`--${option} needs a value.`);
  }
  if (values.help) {
    console.log(help);
    return 0;
  }
  if (name === undefined) throw refuse('it needs a command.');
  if (!command)
    throw refuse(
      `there is no command "${name}".${suggest(name, Object.keys(COMMANDS), 'Commands')}`,
    );
  if (extra.length > 0)
    throw refuse(`${name} takes one page, and was also given ${extra.join(', ')}.`);
  return command.run(page, values as Parameters<Command['run']>[1]);
}

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
  new Promise((done) => stream.on('error', done).write('', done));

void main()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    return command?.failureCode ?? 1;
  })
  .then(async (code) => {
    // A project's Karma config may leave a timer or a watcher running, which would keep Node alive.
    // So the process is ended explicitly, once its output is flushed.
    await Promise.all([process.stdout, process.stderr].map(flushed));
    process.exit(code);
  });
