import { isId } from '../backend/Table';
import { copyData } from '../core/copyData';
import { wrongArgument } from '../core/errors';
import { assignOwn, isFunction, isRecord, setOwn, type Bag } from '../core/objects';
import { generate } from '../generator/generate';
import type { Field } from '../generator/model';
import type { FacadeTable } from './FacadeTable';

/** Generates items and stores them. An item whose id is missing or already taken gets the next free id. */
export function generateItems(
  call: string,
  { store }: FacadeTable,
  rows: number,
  model: Field,
  overrides: unknown = {},
): Bag[] {
  const items = (generate({ config: { rows }, model }) as unknown[]).map((row, index) => {
    if (!isRecord(row)) throw wrongArgument(call, 'a model of objects', model);
    const changes = isFunction(overrides) ? overrides(row, index) : copyData(overrides);
    if (!isRecord(changes)) throw wrongArgument(call, 'an object of overrides', changes);
    return assignOwn(row, changes);
  });
  for (const item of items) {
    const id = store.idOf(item);
    if (!isId(id) || store.get(id)) setOwn(item, store.idKey, store.nextId());
    store.put(item);
  }
  return items;
}
