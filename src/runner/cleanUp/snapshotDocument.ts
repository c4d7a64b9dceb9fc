import attempt from 'lodash-es/attempt';

type Restore = () => void;

/**
 * Takes a snapshot of a key-value store, such as `localStorage`. The returned function restores it with as
 * few writes as possible.
 */
function snapshotEntries(
  read: () => Map<string, string>,
  write: (key: string, value: string) => void,
  remove: (key: string) => void,
): Restore {
  const before = read();
  return () => {
    const after = read();
    for (const key of after.keys()) if (!before.has(key)) remove(key);
    for (const [key, value] of before) if (after.get(key) !== value) write(key, value);
  };
}

// These methods are saved at load, before a spec can spy on them.
const { getItem, setItem, removeItem, clear } = globalThis.Storage?.prototype ?? {};
const replaceState = globalThis.History?.prototype.replaceState;
// The browser may deny access to the storage.
const storages = (['localStorage', 'sessionStorage'] as const)
  .map((name) => attempt(() => globalThis.Storage && globalThis[name]))
  .filter((found): found is Storage => !!globalThis.Storage && found instanceof Storage);

const snapshotStorage = (storage: Storage): Restore =>
  snapshotEntries(
    () =>
      new Map(
        (storage.length > 0 ? Object.keys(storage) : []).map((key) => [
          key,
          getItem.call(storage, key) ?? '',
        ]),
      ),
    (key, value) => setItem.call(storage, key, value),
    (key) => removeItem.call(storage, key),
  );

export function clearStorage(): void {
  for (const storage of storages) clear.call(storage);
}

const snapshotAttributes = (element: Element): Restore =>
  snapshotEntries(
    () => new Map(element.getAttributeNames().map((key) => [key, element.getAttribute(key) ?? ''])),
    (name, value) => element.setAttribute(name, value),
    (name) => element.removeAttribute(name),
  );

/**
 * Lists the child nodes. The loop is several times as fast as `[...parent.childNodes]`, which matters because
 * the runner's page may have a thousand scripts.
 */
function childrenOf(parent: Element): Node[] {
  const nodes: Node[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node);
  return nodes;
}

function snapshotChildren(parent: Element): Restore {
  const before = childrenOf(parent);
  return () => {
    const after = childrenOf(parent);
    if (after.length === before.length && after.every((node, at) => node === before[at])) return;
    const known = new Set(before);
    for (const node of after) {
      // The node is removed through AngularJS, which also releases its data and listeners.
      if (!known.has(node)) angular.element(node as Element).remove();
    }
    before.forEach((node, at) => {
      if (node.parentNode !== parent) parent.insertBefore(node, parent.childNodes[at] ?? null);
    });
  };
}

export interface DocumentSnapshot {
  restore: Restore;
  /** Restores only the attributes of the body and of the root element. */
  restoreAttributes: Restore;
}

/** Records the body's nodes, the storage, the title and the URL, so that they can be restored. */
export function snapshotDocument(): DocumentSnapshot {
  const { body, documentElement, title } = document;
  const { href } = location;
  const attributes = [body, documentElement].map(snapshotAttributes);
  const restorers = [snapshotChildren(body), ...attributes, ...storages.map(snapshotStorage)];
  return {
    restoreAttributes: () => attributes.forEach((restore) => restore()),
    restore() {
      if (location.href !== href) replaceState.call(history, null, '', href);
      if (document.title !== title) document.title = title;
      for (const restore of restorers) restore();
    },
  };
}

/**
 * Whether AngularJS appears to have linked this node or a node inside it. Dialogs and their backdrops are
 * usually linked.
 */
const isLinked = (node: Element): boolean =>
  node.matches('.ng-scope, .ng-isolate-scope') ||
  !!node.querySelector('.ng-scope') ||
  Object.keys(angular.element(node).data() ?? {}).length > 0;

/**
 * Takes a snapshot of the body. The returned function removes any dialog that has been left open since then,
 * and restores the attributes of `<html>`, `<body>` and the body's children.
 */
export function snapshotDialogs({ restoreAttributes }: DocumentSnapshot): Restore {
  const { body } = document;
  const { className } = body;
  const before = new Set(body.children);
  const shown = [...before].filter(({ localName }) => localName !== 'script');
  const restorers = [restoreAttributes, ...shown.map(snapshotAttributes)];
  return () => {
    const added = [...body.children].filter((node) => !before.has(node));
    // The added nodes are removed only if there are signs of a dialog. A changed class on the body is one such
    // sign, because a library may have removed the dialog but left its backdrop.
    const hadDialog = body.className !== className || added.some(isLinked);
    for (const node of hadDialog ? added : []) angular.element(node).remove();
    for (const restore of restorers) restore();
  };
}
