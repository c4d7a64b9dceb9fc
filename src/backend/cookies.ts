import { host } from '../core/host';
import type { Answer, Headers } from './http';

const isSetCookie = (name: string): boolean => /^set-cookie$/i.test(name);

function setCookie(text: string, { pathname }: URL): void {
  const [pair = '', ...given] = text.split(';');
  // A cookie's `path` defaults to the folder of the request's URL.
  const attributes = [`path=${pathname.replace(/\/[^/]*$/, '') || '/'}`, ...given].join(';');
  const name = `${pair.replace(/=.*/, '').trim()}=`;
  const before = document.cookie.split('; ').find((one) => one.startsWith(name));
  document.cookie = `${pair};${attributes}`;
  const place = attributes.replace(/;\s*(expires|max-age)=[^;]*/gi, '');
  host.onSpecEnd(
    () => (document.cookie = before ? `${before};${place}` : `${name};${place};max-age=0`),
  );
}

/**
 * Applies a response's `Set-Cookie` headers until the spec ends. Returns the response without those headers,
 * because a browser hides them from the app.
 */
export function takeCookies(answer: Answer, url: string): Answer {
  const { 2: headers } = answer;
  if (!headers || !Object.keys(headers).some(isSetCookie)) return answer;
  const whole = new URL(url, document.baseURI);
  const rest: Headers = {};
  for (const [name, value] of Object.entries(headers)) {
    if (!isSetCookie(name)) rest[name] = value;
    else if (whole.hostname === location.hostname)
      for (const one of [value].flat()) setCookie(String(one), whole);
  }
  return [answer[0], answer[1], rest, answer[3]];
}
