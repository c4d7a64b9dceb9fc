import type { DOMWindow } from 'jsdom';

/** Returns an `XMLHttpRequest` class that gets each response from `read`, and never opens a connection. */
export function createOfflineXhr(
  window: DOMWindow,
  read: (url: URL) => Buffer | undefined,
): unknown {
  return class extends window.EventTarget {
    readyState = 0;
    status = 0;
    responseText = '';
    response: unknown = '';
    responseType = '';
    upload = new window.EventTarget();
    private url = '';
    private isAsync = true;
    private wantsBytes = false;

    open(_method: string, url: string, isAsync = true): void {
      Object.assign(this, { url, isAsync, readyState: 1 });
    }

    overrideMimeType(type: string): void {
      this.wantsBytes = type.includes('x-user-defined');
    }

    send(): void {
      const bytes = read(new URL(this.url, window.document.baseURI));
      // If there is no such file, an async request stays pending, so that the app's error handlers don't run.
      if (!this.isAsync) this.answer(bytes);
      else if (bytes) window.setTimeout(() => this.answer(bytes));
    }

    setRequestHeader(): void {}
    abort(): void {}
    getResponseHeader = (): null => null;
    getAllResponseHeaders = (): string => '';

    private answer(bytes: Buffer | undefined): void {
      // Imitate a browser's `x-user-defined` charset, which decodes the bytes 0x80–0xFF as U+F780–U+F7FF.
      const text = this.wantsBytes
        ? bytes
            ?.toString('latin1')
            .replace(/[\x80-\xff]/g, (one) => String.fromCharCode(0xf700 + one.charCodeAt(0)))
        : bytes?.toString();
      Object.assign(this, { readyState: 4, status: bytes ? 200 : 404 });
      this.response = this.responseText = text ?? '';
      for (const type of ['readystatechange', 'load', 'loadend']) {
        const event = new window.Event(type);
        (Reflect.get(this, `on${type}`) as EventListener | undefined)?.call(this, event);
        this.dispatchEvent(event);
      }
    }
  };
}
