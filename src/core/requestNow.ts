// This is saved at load, because a spec may replace `XMLHttpRequest` with a fake.
const NativeXhr = globalThis.XMLHttpRequest;

/** The requests that moxkit sends to load files. The mock backend and the `offline` setting let these through. */
export const ownRequests = new WeakSet<XMLHttpRequest>();

/** Sends a synchronous request. By default, its `responseText` has one character for each byte. */
export function requestNow(
  method: string,
  url: string,
  headers: Record<string, string> = {},
  charset = 'x-user-defined',
): XMLHttpRequest {
  const request = new NativeXhr();
  ownRequests.add(request);
  request.open(method, url, false);
  for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
  // A synchronous request can't set `responseType`, so the `x-user-defined` charset is the way to get its raw
  // bytes.
  request.overrideMimeType(`text/plain; charset=${charset}`);
  request.send();
  return request;
}
