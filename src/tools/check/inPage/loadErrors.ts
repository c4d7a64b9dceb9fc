// The functions in this folder are sent to the page as text, so they can use nothing from around them.

/** An error that nothing has caught, or a script that the browser couldn't get. */
export interface PageError {
  url: string;
  line?: number;
  message: string;
}

export function noteLoadErrors(): void {
  const errors: PageError[] = [];
  Object.defineProperty(window, Symbol.for('moxkit.errors'), { value: errors });
  const note = ({ target, filename, lineno, message }: ErrorEvent): void => {
    if (target instanceof HTMLScriptElement)
      errors.push({ url: target.src, message: "It can't be read." });
    else if (message !== undefined) errors.push({ url: filename, line: lineno, message });
  };
  window.addEventListener('error', note, true);
}
