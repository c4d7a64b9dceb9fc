import { MOST_BYTES, readHar, type Exchange } from '../backend/recording/readHar';
import { Recording } from '../backend/recording/Recording';
import { host } from '../core/host';
import { getOrCreate } from '../core/objects';
import { currentWorld } from './lifeCycle';

const CALL = 'Facade.replay';

/** By where the file is. A large one takes a while to read, and no spec changes it. */
const files = new Map<string, Map<string, Exchange[]>>();

function fromFile(name: string): Map<string, Exchange[]> {
  const file = host.dataFile(CALL, name);
  return getOrCreate(files, file.location, () =>
    readHar(CALL, file.location, file.read(MOST_BYTES)),
  );
}

export function replay(har: unknown): void {
  const recording = new Recording(
    typeof har === 'string' ? fromFile(har) : readHar(CALL, 'the argument', har),
  );
  const world = currentWorld();
  world.attach(CALL, (server) => server.replay(recording));
  world.recordings.push(recording);
}
