// The functions in this folder are sent to the browser as source text, so they can't use imports or
// outer variables.

/** An uncaught error, or a script that the browser failed to download. */
export interface BrowserError {
  url: string;
  line?: number;
  message: string;
}

export function noteLoadErrors(): void {
  const errors: BrowserError[] = [];
  Object.defineProperty(window, Symbol.for('moxkit.errors'), { value: errors });
  const note = ({ target, filename, lineno, message }: ErrorEvent): void => {
    if (target instanceof HTMLScriptElement)
      errors.push({ url: target.src, message: "It can't be read." });
    else if (message !== undefined) errors.push({ url: filename, line: lineno, message });
  };
  window.addEventListener('error', note, true);
}
