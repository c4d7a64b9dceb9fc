import { MOST_BYTES, readHar, type Exchange } from '../backend/recording/readHar';
import { Recording, type RecordingSource } from '../backend/recording/Recording';
import { requireOptions, wrongArgument } from '../core/errors';
import { host } from '../core/host';
import { getOrCreate } from '../core/objects';
import { currentState } from './lifeCycle';

const CALL = 'Facade.replay';

export interface ReplayOptions {
  /** The names of query parameters and body fields to ignore when a request is matched with a recorded request. */
  ignore?: readonly string[];
}

/** Parsed HAR files are cached by location, because a large file is slow to read and no spec changes it. */
const files = new Map<string, Exchange[]>();

function fromFile(name: string): RecordingSource {
  const file = host.dataFile(CALL, name);
  return {
    name,
    exchanges: getOrCreate(files, file.location, () =>
      readHar(CALL, file.location, file.read(MOST_BYTES)),
    ),
    readBeside: (other) =>
      host
        .dataFile(
          CALL,
          name.replace(/[^/]*$/, () => other),
        )
        .readBytes(),
  };
}

export function replay(har: unknown, options: ReplayOptions = {}): void {
  const { ignore = [] } = requireOptions(CALL, options, ['ignore']);
  if (!Array.isArray(ignore) || ignore.some((name) => typeof name !== 'string'))
    throw wrongArgument(CALL, 'an array of names as "ignore"', ignore);
  const source =
    typeof har === 'string' ? fromFile(har) : { exchanges: readHar(CALL, 'the argument', har) };
  const recording = new Recording(source, [...(ignore as string[])]);
  const facade = currentState();
  facade.attach(CALL, (server) => server.replay(recording));
  facade.recordings.push(recording);
}
