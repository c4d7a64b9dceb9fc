// Takes orders from lab.mjs, and gives each side of a comparison a frame.

const orders = {
  version: () => /(Firefox|Chrome)\/\d+/.exec(navigator.userAgent)[0],
  clear: () => document.body.replaceChildren(),
  async open(url) {
    const frame = Object.assign(document.createElement('iframe'), { src: url });
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    return frames.length - 1;
  },
  call: (at, name, ...args) => frames[at][name](...args),
};

(async () => {
  for (let outcome = {}; ;) {
    const next = await fetch('/next', { method: 'POST', body: JSON.stringify(outcome) });
    const [order, ...args] = await next.json();
    try {
      outcome = { value: await orders[order](...args) };
    } catch (error) {
      outcome = { error: error.message };
    }
  }
})();
