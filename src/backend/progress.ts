import { utf8Of } from '../core/bytes';
import { isFunction, isPlainObject, type Bag, type Callable } from '../core/objects';
import { fieldsOf, isFormData } from './bodies';

export type Progress = (loaded: number, total: number) => void;

/** Estimates the size of a body in bytes. */
export function sizeOf(body: unknown): number {
  if (body === undefined || body === null) return 0;
  if (typeof body === 'string') return /[^\0-\x7f]/.test(body) ? utf8Of(body).length : body.length;
  if (isFormData(body))
    return Object.values(fieldsOf(body))
      .flat()
      .reduce((sum: number, one) => sum + sizeOf(one), 0);
  const known = !isPlainObject(body) && (Object(body).byteLength ?? Object(body).size);
  return typeof known === 'number' ? known : sizeOf(angular.toJson(body));
}

const progressEvent = (type: string, loaded: number, total: number): ProgressEvent =>
  new ProgressEvent(type, { lengthComputable: true, loaded, total });

function report(handlers: unknown, loaded: number, total: number): void {
  const handler = (handlers as Bag | undefined)?.progress;
  if (isFunction(handler)) handler(progressEvent('progress', loaded, total));
}

/**
 * Returns a `progress` function that notifies an `$http` request's `eventHandlers` (`download`) and
 * `uploadEventHandlers` (`upload`). Also returns a wrapper of `done` that first reports the transfer as
 * complete, unless the request got no response.
 */
export function withProgress(
  data: unknown,
  done: Callable,
  download: unknown,
  upload: unknown,
): { done: Callable; progress: Progress } {
  return {
    progress: (loaded, total) =>
      [upload, download].forEach((handlers) => report(handlers, loaded, total)),
    done(...response: unknown[]) {
      const [sent, received] = [data, response[1]].map(sizeOf) as [number, number];
      if (Number(response[0]) > 0 && sent > 0) report(upload, sent, sent);
      if (Number(response[0]) > 0) report(download, received, received);
      done(...response);
    },
  };
}
