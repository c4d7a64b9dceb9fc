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
    content?: { mimeType?: string; text?: string; encoding?: string };
  };
  /** Chrome's own addition. */
  _resourceType?: string;
}
