import type { Headers } from './http';

const SECRET = /cookie|authorization|token|secret|password|session|api[-_]?key|[cx]srf/i;

export const withoutSecrets = (headers: Headers): Headers =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !SECRET.test(name)));

/** A URL for a message. */
export const withoutSecretParameters = (url: string): string =>
  url.replace(/([?&][^=&]*=)[^&]*/g, (pair, key: string) => (SECRET.test(key) ? `${key}…` : pair));
