// A view as its user uses it, under each runner.

describe('a user', () => {
  const mocks = typeof jest !== 'undefined' ? jest : globalThis.vi;
  const pageMembers = () => [
    window.HTMLElement.prototype.focus,
    window.HTMLElement.prototype.blur,
    window.navigator.clipboard,
    ...[window.HTMLElement.prototype, document].map(
      (one) => Object.getOwnPropertySymbols(one).length,
    ),
  ];
  let membersAtFirst;
  beforeAll(() => void (membersAtFirst = pageMembers()));
  beforeEach(() => pageMembers().forEach((member, at) => expect(member).toBe(membersAtFirst[at])));

  const render = (html, values) => {
    mox.run();
    const scope = createScope(values);
    return [compileHtml(`<div>${html}</div>`, scope), scope];
  };
  const rejectionOf = (promise) =>
    promise.then(
      () => ({ message: 'It did not reject.' }),
      (error) => error,
    );

  it('leaves a field with Tab, which updates it on blur', async () => {
    const [view, scope] = render(
      `<label>Name <input ng-model="name" ng-model-options="{ updateOn: 'blur' }"></label><button>Next</button>`,
    );
    await view.user.type(view.getByLabelText('Name'), 'Ada');
    expect(scope.name).toBeUndefined();
    expect(view.getByLabelText('Name')).toBeFocused();
    await view.user.tab();
    expect(scope.name).toBe('Ada');
    expect(view.getByRole('button')).toBeFocused();
    expect(view.getByLabelText('Name')).not.toBeFocused();
  });

  it("waits out a debounce, with the runner's fake clock on", async () => {
    const [view] = render(
      '<input ng-model="q" ng-model-options="{ debounce: 300 }"><p>For {{ q }}</p>',
    );
    if (mocks) mocks.useFakeTimers();
    else jasmine.clock().install();
    try {
      await view.user.type('input', 'owl');
      expect(view.queryByText('For owl')).toBeNull();
      expect(await view.findByText('For owl')).toBeVisible();
    } finally {
      if (mocks) mocks.useRealTimers();
      else jasmine.clock().uninstall();
    }
  });

  it('presses keys that have keyCode and which, and submits with Enter', async () => {
    const [view, scope] = render(
      '<form ng-submit="sent = true" action="/away"><input ng-keydown="down.push($event.keyCode)" ng-keypress="pressed.push($event.which)"></form>',
      { down: [], pressed: [] },
    );
    await view.user.type(view.find('input'), 'a1,{Escape}{ArrowDown}{Enter}');
    expect([scope.down, scope.pressed, scope.sent]).toEqual([
      [65, 49, 188, 27, 40, 13],
      [97, 49, 44, 13],
      true,
    ]);
  });

  it('ticks, picks, selects and uploads', async () => {
    const sizes = [{ name: 'S' }, { name: 'M' }];
    const [view, scope] = render(
      `<input type="checkbox" ng-model="form.agrees" aria-label="Agree">
       <label ng-repeat="size in sizes"><input type="radio" name="size" ng-model="form.size" ng-value="size">{{ size.name }}</label>
       <select ng-model="form.spare" ng-options="size.name for size in sizes"></select><input type="file" hidden>`,
      { form: {}, sizes },
    );
    const file = new File(['x'], 'x.txt');
    await view.user.click(view.getByRole('checkbox', { name: 'Agree' }));
    await view.user.click(view.getByLabelText('M'));
    await view.user.selectOptions('select', 'S');
    await view.user.upload('[type=file]', file);

    expect(scope.form).toEqual({ agrees: true, size: sizes[1], spare: sizes[0] });
    expect(view.find('[type=file]')[0].files[0]).toBe(file);
    expect(view.getByLabelText('M')).toBeChecked();
    expect(view.getByLabelText('S')).not.toBeChecked();
    expect(view.find('select')).toHaveValue('S');
    expect(view.find('select')).not.toHaveValue('M');
  });

  it('neither finds nor clicks a button that ng-show hides', async () => {
    const [view, scope] = render(
      '<p ng-show="false"><button ng-click="hit = true">Go</button></p>',
    );
    expect(view.queryByRole('button')).toBeNull();
    expect(view.getByText('Go')).not.toBeVisible();
    expect(view.find('p')).toHaveClass('ng-hide');
    expect(view.find('p')[0]).not.toHaveClass('on');
    expect((await rejectionOf(view.user.click('button'))).message).toMatch(
      /hidden by ng-show.*<p ng-show="false"/,
    );
    expect(scope.hit).toBeUndefined();
  });

  it('does nothing with a disabled button, and stays on the page after a link', async () => {
    const { href } = window.location;
    const [view, scope] = render(
      '<button disabled ng-click="hit = true"><i>x</i></button><a href="#away" ng-click="free = !$event.defaultPrevented">Away</a>',
    );
    await view.user.click('i');
    await mox.user.click(mox.screen.getByRole('link'));
    await mox.settle();
    expect(view.getByRole('button')).toBeDisabled();
    expect(view.getByRole('link')).not.toBeDisabled();
    expect([scope.hit, scope.free, window.location.href]).toEqual([undefined, true, href]);
  });

  it("is shown the view's HTML when a query fails, from the spec's own line", async () => {
    const [view] = render('<p ng-if="true">Here</p>');
    const errors = [
      await rejectionOf(view.findByText('Gone', {}, { timeout: 20 })),
      await rejectionOf((async () => view.getByText('Gone'))()),
    ];
    for (const { message, stack } of errors) {
      expect(message).toMatch(/Unable to find[^]*<p[^]*Here/);
      expect(message).not.toContain('<!--');
      expect(stack.split('\n').find((line) => /:\d+:\d+/.test(line))).toContain('user.shared');
    }
  });

  it('waits for an expectation that fails at first, and gives up on one that stays wrong', async () => {
    const [view, scope] = render('<ul><li>{{ state }}</li></ul>', { state: 'busy' });
    mox.inject('$timeout')(() => (scope.state = 'done'), 400);
    await mox.waitFor(() => expect(mox.within('ul').getByRole('listitem')).toHaveText('done'));
    const error = await rejectionOf(
      mox.waitFor(() => expect(view).toHaveText('never'), { timeout: 20 }),
    );
    expect(error.message).toContain('never');
  });

  it('copies and pastes with a clipboard of its own', async () => {
    const [view, scope] = render('<input id="from"><input id="to" ng-model="pasted">');
    await view.user.click('#to');
    expect(await window.navigator.clipboard.readText()).toBe('');
    await view.user.type('#from', 'owl');
    await view.user.tripleClick('#from');
    await view.user.copy();
    await view.user.click('#to');
    await view.user.paste();
    expect(scope.pasted).toBe('owl');
  });

  it('goes on when the document itself gets the focus', async () => {
    const [view, scope] = render('<button ng-click="enter(); hit = true">Go</button>', {
      enter: () => document.dispatchEvent(new window.Event('focus')),
    });
    await view.user.click('button');
    expect(scope.hit).toBe(true);
  });

  it('takes over focus() in a hidden tab alone, where a browser fires no focus event', async () => {
    const { focus } = window.HTMLElement.prototype;
    const [view, scope] = render('<input ng-blur="left = true"><button>Next</button>');
    await view.user.click('input');
    expect(window.HTMLElement.prototype.focus).toBe(focus);
    Object.defineProperty(document, 'visibilityState', { configurable: true, value: 'hidden' });
    try {
      await view.user.tab();
    } finally {
      delete document.visibilityState;
    }
    expect(window.HTMLElement.prototype.focus).not.toBe(focus);
    expect(scope.left).toBe(true);
    expect(view.getByRole('button')).toBeFocused();
  });

  it("leaves alone the spec's own events between two actions", async () => {
    const [view] = render('<input><a href="#away">Away</a>');
    await view.user.type('input', 'a');
    const key = new window.KeyboardEvent('keydown', { key: 'a', bubbles: true });
    // No MouseEvent, so that the link isn't followed.
    const click = new window.Event('click', { bubbles: true, cancelable: true });
    view.find('input')[0].dispatchEvent(key);
    expect([key.keyCode, view.find('a')[0].dispatchEvent(click)]).toEqual([0, true]);
  });

  it('stops listening for errors after an action, so that Jest and Vitest report the next', async () => {
    const [view] = render('<button></button>');
    const { addEventListener, removeEventListener } = window;
    const steps = [];
    const noting =
      (step, real) =>
      (kind, ...rest) => {
        if (kind === 'error') steps.push(step);
        real.call(window, kind, ...rest);
      };
    window.addEventListener = noting('add', addEventListener);
    window.removeEventListener = noting('remove', removeEventListener);
    try {
      await view.user.click('button');
    } finally {
      Object.assign(window, { addEventListener, removeEventListener });
    }
    expect(steps).toEqual(['add', 'remove']);
  });

  it('leaves the page without its changes', () => {
    expect(
      Object.getOwnPropertySymbols(window.HTMLElement.prototype).map(String).join(),
    ).not.toContain('patched');
    expect(Object.getOwnPropertyNames(window.navigator)).not.toContain('clipboard');
  });
});
