import isEqual from 'lodash-es/isEqual';
import { copyData } from '../core/copyData';
import { hasOwn, setOwn, type Bag } from '../core/objects';

/** Keeps a copy of each added object, so that later changes to the object can be undone. */
export class Originals {
  private readonly items: Bag[] = [];
  private readonly copies: Bag[] = [];

  add(item: Bag): void {
    this.items.push(item);
    this.copies.push(copyData(item));
  }

  /** Restores each object in place, to its state when `add` first received it. */
  restore(): void {
    for (let at = this.items.length - 1; at >= 0; at--) {
      restoreFields(this.items[at] as Bag, this.copies[at] as Bag);
    }
  }
}

function restoreFields(item: Bag, saved: Bag): void {
  if (Object.isFrozen(item)) return;
  for (const key in item) if (!hasOwn(saved, key)) delete item[key];
  for (const key in saved) {
    if (item[key] !== saved[key] && !isEqual(item[key], saved[key]))
      setOwn(item, key, copyData(saved[key]));
  }
}
