import memoize from 'lodash-es/memoize';
import { listenDuringActions } from '../../runner/browser/listenDuringActions';

/** The `keyCode` of each named key on a US keyboard. */
const CODES: Record<string, number | undefined> = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Shift: 16,
  Control: 17,
  Alt: 18,
  Pause: 19,
  CapsLock: 20,
  Escape: 27,
  ' ': 32,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Insert: 45,
  Delete: 46,
  Meta: 91,
  ContextMenu: 93,
};

/**
 * The digit and punctuation keys, in groups with consecutive `keyCode`s. Each row has the first key's code,
 * the characters typed without Shift, and the characters typed with Shift.
 */
const ROWS: [first: number, plain: string, shifted: string][] = [
  [48, '0123456789', ')!@#$%^&*('],
  [186, ';=,-./`', ':+<_>?~'],
  [219, "[\\]'", '{|}"'],
];

const codeOfKey = memoize((key: string): number => {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase().charCodeAt(0);
  if (/^F\d+$/.test(key)) return 111 + Number(key.slice(1));
  for (const [first, ...characters] of key.length === 1 ? ROWS : []) {
    const at = Math.max(...characters.map((row) => row.indexOf(key)));
    if (at >= 0) return first + at;
  }
  return CODES[key] ?? 0;
});

function addCodes(event: KeyboardEvent): void {
  const { key, keyCode, which } = event;
  const isCharacter = event.type === 'keypress' && key.length === 1;
  const value = keyCode || (isCharacter ? key.charCodeAt(0) : codeOfKey(key));
  if (!keyCode) Reflect.defineProperty(event, 'keyCode', { value, configurable: true });
  if (!which) Reflect.defineProperty(event, 'which', { value, configurable: true });
}

/**
 * Adds `keyCode` and `which` to keyboard events, because older code reads them and user-event doesn't set
 * them. Returns a function that stops adding them.
 */
export const addLegacyKeys = listenDuringActions(['keydown', 'keypress', 'keyup'], addCodes);
