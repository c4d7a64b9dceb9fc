describe('under subject, nothing is left for the next spec:', () => {
  const heard = [];
  const wait = () => new Promise((resolve) => setTimeout(resolve, 40));

  /** As jQuery does, it has one listener for the whole run. */
  const library = {
    handlers: [],
    isAttached: false,
    on(_type, handler) {
      if (!this.isAttached)
        window.addEventListener('poke', () => this.handlers.map((one) => one()));
      this.isAttached = true;
      this.handlers = [handler];
    },
  };
  const note = (name) => () => heard.push(name);

  angular
    .module('lingering', [])
    .value('Idle', {})
    .factory('Chart', () => {
      setTimeout(note('timeout'), 20);
      setInterval(note('interval'), 20);
      requestAnimationFrame(() => requestAnimationFrame(note('frame')));
      window.requestIdleCallback?.(() => requestIdleCallback(note('idle'), { timeout: 5 }), {
        timeout: 5,
      });
      return {};
    })
    .factory('Listening', ($window, $document) => {
      window.addEventListener('poke', () => heard.push('window'));
      document.addEventListener('prod', note('document'), true);
      angular.element($window).on('poke', () => heard.push('wrapped window'));
      $document.on('prod', note('wrapped document'));
      library.on('poke', () => heard.push('library'));
      return {};
    });

  beforeEach(() => void heard.splice(0));

  itRepeatedly("the app's native timers end", async () => {
    await wait();
    expect(heard).toEqual([]);
    mox.module('lingering').subject('Chart');
  });

  it("they run until then, and Jasmine's clock can still be installed", async () => {
    mox.module('lingering').subject('Chart');
    await wait();
    expect(heard).toEqual(jasmine.arrayContaining(['timeout', 'interval']));
    jasmine.clock().install();
    jasmine.clock().uninstall();
  });

  itRepeatedly("the app's listeners end, and a library's one listener still works", () => {
    mox.module('lingering').subject('Listening');
    window.dispatchEvent(new Event('poke'));
    document.dispatchEvent(new Event('prod'));
    expect(heard.sort()).toEqual([
      'document',
      'library',
      'window',
      'wrapped document',
      'wrapped window',
    ]);
  });

  describe("a library's service", () => {
    let isAttached = false;
    angular
      .module('gestures', [])
      .provider('$gestures', function () {
        this.$get = () => {
          if (!isAttached) window.addEventListener('swipe', () => heard.push('once a run'));
          isAttached = true;
          return {};
        };
      })
      .factory('$keys', () => [window.addEventListener('swipe', () => heard.push('each time'))]);
    const name = defineApp(
      (app) => app.factory('Unit', ($gestures, $keys) => [$gestures, $keys]),
      ['gestures'],
    );

    itRepeatedly('keeps a listener that it adds once a run, and loses the others', () => {
      mox.module(name).keep('gestures').subject('Unit');
      window.dispatchEvent(new Event('swipe'));
      expect(heard.sort()).toEqual(['each time', 'once a run']);
    });
  });

  class Listener {
    constructor() {
      window.addEventListener('resize', () => heard.push('resize'));
    }
  }
  const onResize = note('resize');

  const LISTENING = {
    "a provider's service": (app) =>
      app.provider('Unit', function () {
        this.$get = () => [window.addEventListener('resize', () => heard.push('resize'))];
      }),
    'a base class': (app) => app.service('Unit', class extends Listener {}),
    "a value's method": (app) =>
      app.value('Unit', {
        start: () => window.addEventListener('resize', () => heard.push('resize')),
      }),
    'a property such as onresize': (app) =>
      app.factory('Unit', ($window) => [($window.onresize = () => heard.push('resize'))]),
    'such a property, with a function from outside': (app) =>
      app.factory('Unit', ($window) => [($window.onresize = onResize)]),
  };
  for (const [way, define] of Object.entries(LISTENING)) {
    const name = defineApp(define);
    itRepeatedly(`so does the listener of ${way}`, () => {
      window.dispatchEvent(new Event('resize'));
      expect(heard).toEqual([]);
      mox.module(name).subject('Unit').start?.();
      window.dispatchEvent(new Event('resize'));
      expect(heard).toEqual(['resize']);
    });
  }

  for (const way of ['subject', 'compileHtml']) {
    describe(`what an afterEach has cleaned up doesn't come back after ${way}`, () => {
      beforeEach(() => {
        expect([localStorage.cleaned, document.body.className]).toEqual([undefined, '']);
        localStorage.cleaned = document.body.className = 'yes';
      });
      afterEach(() => {
        localStorage.removeItem('cleaned');
        document.body.className = '';
      });

      itRepeatedly('in any round', () => {
        mox.module('lingering');
        if (way === 'subject') mox.subject('Idle');
        else compileHtml('<p></p>', mox.run());
      });
    });
  }
});
