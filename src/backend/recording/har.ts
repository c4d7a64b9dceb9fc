// These types cover the parts of the HAR 1.2 format that `Facade.replay` reads. They are declared here, so
// that moxkit's published types need no other package.

export interface HarHeader {
  name: string;
  value: string;
}

export interface HarEntry {
  request: {
    method: string;
    url: string;
    headers?: HarHeader[];
    postData?: { mimeType?: string; text?: string; params?: { name: string; value?: string }[] };
  };
  response: {
    status: number;
    statusText?: string;
    headers?: HarHeader[];
    redirectURL?: string;
    content?: {
      mimeType?: string;
      text?: string;
      encoding?: string;
      size?: number;
      /** The name of a file next to the HAR file, in which Playwright has stored the body. */
      _file?: string;
      /** Polly.js before version 6 sets this when `text` is hex-encoded. */
      _isBinary?: boolean;
    };
  };
  /** The kind of request, such as `xhr` or `image`. Chrome adds this field. */
  _resourceType?: string;
}

export const headerOf = (headers: HarHeader[] | undefined, name: string): string | undefined =>
  Array.isArray(headers)
    ? headers.find((one) => String(one?.name).toLowerCase() === name)?.value
    : undefined;
