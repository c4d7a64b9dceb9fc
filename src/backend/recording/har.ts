// The parts of HAR 1.2 that a replay reads. They are written out, since the published types reach them.

export interface Header {
  name: string;
  value: string;
}

export interface Entry {
  request: {
    method: string;
    url: string;
    headers?: Header[];
    postData?: { mimeType?: string; text?: string; params?: { name: string; value?: string }[] };
  };
  response: {
    status: number;
    statusText?: string;
    headers?: Header[];
    redirectURL?: string;
    content?: {
      mimeType?: string;
      text?: string;
      encoding?: string;
      size?: number;
      /** Playwright's: the file beside the recording that has the body. */
      _file?: string;
      /** Polly's, before its version 6: the text is hex. */
      _isBinary?: boolean;
    };
  };
  /** Chrome's own addition. */
  _resourceType?: string;
}

export const headerOf = (headers: Header[] | undefined, name: string): string | undefined =>
  Array.isArray(headers)
    ? headers.find((one) => String(one?.name).toLowerCase() === name)?.value
    : undefined;
