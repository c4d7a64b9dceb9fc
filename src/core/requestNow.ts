// Taken at load, because a spec may replace it with a fake.
export const PageRequest = globalThis.XMLHttpRequest;

/** Sends a synchronous request. By default, its `responseText` has one character for each byte. */
export function requestNow(
  method: string,
  url: string,
  headers: Record<string, string> = {},
  charset = 'x-user-defined',
): XMLHttpRequest {
  const request = new PageRequest();
  request.open(method, url, false);
  for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
  // A synchronous request can't ask for bytes. The default charset gives one character for each.
  request.overrideMimeType(`text/plain; charset=${charset}`);
  request.send();
  return request;
}
