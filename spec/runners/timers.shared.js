// Run as it is by Karma with Jasmine, by Jest and by Vitest.

describe('after a spec with a subject,', () => {
  const mocks = typeof jest === 'object' ? jest : globalThis.vi;
  const twice = (name, body) => [1, 2].forEach((round) => it(`${name} (${round})`, body));
  const wait = (ms = 40) => new Promise((resolve) => setTimeout(resolve, ms));
  const heard = [];
  const onTick = () => heard.push('outside');

  /** As a library's scheduler does, it starts no timer while it believes that one is pending. */
  const scheduler = (start) => {
    let isPending = false;
    let task;
    return (next) => {
      task = next;
      if (!isPending)
        start(() => {
          isPending = false;
          task();
        });
      isPending = true;
    };
  };
  const soon = scheduler((run) => setTimeout(run, 5));
  const inFrame = scheduler((run) => requestAnimationFrame(run));

  angular.module('timed', []).factory('Clock', () => ({
    start() {
      setTimeout(() => heard.push('inline'), 10);
      setInterval(onTick, 10);
      setTimeout(heard.push.bind(heard, 'bound'), 11);
    },
    schedule(task) {
      soon(task);
      inFrame(task);
    },
  }));
  const build = () => mox.module('timed').subject('Clock');

  twice("the unit's timers have ended", async () => {
    await wait();
    expect(heard).toEqual([]);
    build().start();
  });

  twice("a helper's timers go on", async () => {
    const clock = build();
    await new Promise((resolve) => soon(resolve));
    await new Promise((resolve) => inFrame(resolve));
    clock.schedule(() => undefined);
    expect(heard).toEqual([]);
  });

  describe("a helper's timer that throws", () => {
    const { warn } = console;
    const warnings = [];
    let isOver = false;
    const throwLater = () =>
      setTimeout(() => {
        if (isOver) throw new Error('too late');
        throwLater();
      }, 5);

    it('is a warning', () => {
      expect(build()).toBeDefined();
      throwLater();
    });

    afterAll(async () => {
      console.warn = (text) => warnings.push(text);
      isOver = true;
      await wait();
      console.warn = warn;
      expect(warnings.join()).toMatch(/throws.* is a warning" threw after .*too late/);
    });
  });

  twice('a spy on requestAnimationFrame has stayed one, and is gone', () => {
    const isSpy = (fn) => (mocks ? mocks.isMockFunction(fn) : jasmine.isSpy(fn));
    expect(isSpy(window.requestAnimationFrame)).toBe(false);
    const spy = (mocks ? mocks.spyOn : spyOn)(window, 'requestAnimationFrame');
    build();
    expect(window.requestAnimationFrame).toBe(spy);
    if (mocks) spy.mockRestore();
  });

  twice('a fake clock has left the timers watched', async () => {
    await wait();
    expect(heard).toEqual([]);
    const clock = build();
    if (mocks) mocks.useFakeTimers().useRealTimers();
    else jasmine.clock().withMock(() => undefined);
    clock.start();
  });

  if (!mocks)
    for (const when of ['before', 'after'])
      twice(`a spy on the cookies from ${when} it has left nothing`, () => {
        expect(Object.getOwnPropertyNames(document)).not.toContain('cookie');
        expect(document.cookie).not.toContain('crumb');
        if (when === 'after') build();
        const spy = spyOnProperty(document, 'cookie', 'set').and.callThrough();
        if (when === 'before') build();
        document.cookie = 'crumb=1';
        expect(spy).toHaveBeenCalledWith('crumb=1');
      });
});
