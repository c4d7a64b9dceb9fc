import memoize from 'lodash-es/memoize';
import { defineValue, hasOwn, type Callable } from '../../core/objects';

const READERS = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes'] as const;
const TRACK = Symbol('track');

type Track = <T>(work: Promise<T>) => Promise<T>;
/** The fields that the `Response` constructor can't set, such as the URL. */
type ReadOnlyFields = Partial<Record<keyof Response, unknown>>;
type Tracked = Response & { [TRACK]: Track & { fields: ReadOnlyFields } };

/** Lets `mox.settle` wait for reads through `response.body.getReader()`, which Angular 2+'s HttpClient uses. */
function trackedStream(body: Response['body'], track: Track): Response['body'] {
  const getReader = body?.getReader as Callable;
  if (body && !hasOwn(body, 'getReader'))
    defineValue(
      body,
      'getReader',
      (...args: unknown[]) => {
        const reader = getReader.apply(body, args) as {
          read(...given: unknown[]): Promise<unknown>;
        };
        const { read } = reader;
        return Object.assign(reader, {
          read: (...given: unknown[]) => track(read.apply(reader, given)),
        });
      },
      false,
    );
  return body;
}

/**
 * Creates a prototype that extends `base`, the prototype of a `Response`. It overrides `json()`, `text()` and
 * the like, so that `mox.settle` can wait for the promises that they return.
 */
const trackingFor = memoize((base: Response): object => {
  const tracking = {
    clone(this: Tracked): Response {
      return tracked(base.clone.call(this), this[TRACK]);
    },
    get body(): Response['body'] {
      const body = Reflect.get(base, 'body', this);
      return trackedStream(body, (this as Tracked)[TRACK]);
    },
  };
  for (const name of READERS.filter((one) => one in base))
    defineValue(tracking, name, function (this: Tracked) {
      return this[TRACK]((base[name] as () => Promise<unknown>).call(this));
    });
  return Object.setPrototypeOf(tracking, base) as object;
});

function tracked(response: Response, track: Tracked[typeof TRACK]): Response {
  Object.defineProperty(response, TRACK, { value: track, configurable: true });
  for (const [key, value] of Object.entries(track.fields)) defineValue(response, key, value, false);
  return Object.setPrototypeOf(
    response,
    trackingFor(Object.getPrototypeOf(response) as Response),
  ) as Response;
}

/**
 * Passes each promise from `response.json()` and the like to `track`, so that `mox.settle` can wait for it.
 * Also copies the properties of `fields`, such as `url`, onto the response.
 */
export const trackReads = (response: Response, fields: ReadOnlyFields, track: Track): Response =>
  tracked(response, Object.assign(track, { fields }));
