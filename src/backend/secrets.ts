import type { Headers } from './http';

const SECRET = /cookie|authorization|token|secret|password|session|api[-_]?key|[cx]srf/i;

/** Matches names such as `nextPageToken`, which contain "token" but are not secret. */
const PAGING_TOKEN = /(pag(e|ing|ination)|continuation|cursor|next|prev(ious)?|sync)[-_]?token/i;

const isSecret = (name: string): boolean => SECRET.test(name.replace(PAGING_TOKEN, ''));

export const withoutSecrets = (headers: Headers): Headers =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !isSecret(name)));

/** Hides the values of secret parameters, so that a URL can appear in a message. */
export const withoutSecretParameters = (url: string): string =>
  url.replace(/([?&][^=&]*=)[^&]*/g, (pair, key: string) => (isSecret(key) ? `${key}…` : pair));
