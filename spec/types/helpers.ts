// The chain.
beforeEach(mox.module('shop').isolate('cart').keep(['a', 'b']).mockFilters({ money: '' }).run());
// @ts-expect-error no such verb
mox.module('shop').isolated('cart');
// @ts-expect-error a seed is a number
mox.seed('1');

// mount.
const view = mox.mount<{ lines: Line[] }>('cart', {
  bindings: { lines: [] },
  transclude: '<b></b>',
});
typeOf(view.ctrl.lines).is<Line[]>();
typeOf(view.query('b').text()).is<string>();
mox.mount('cart', { bindings: { anything: 1 } }).ctrl.anything();
// @ts-expect-error an unknown binding
mox.mount<{ lines: Line[] }>('cart', { bindings: { line: [] } });
// @ts-expect-error a wrong value
view.setBindings({ lines: 3 });
// @ts-expect-error an unknown option
mox.mount('cart', { binding: {} });

// settle.
typeOf(mox.settle(mox.inject('CartService').load())).is<Promise<Line[]>>();
typeOf(mox.settle(mox.inject('CartService').pay())).is<Promise<string>>();
typeOf(mox.settle(10)).is<Promise<void>>();
// @ts-expect-error neither a time nor a promise
mox.settle('soon');

// Selectors.
const page = addSelectors(compileHtml(''), { rows: { repeater: 'li', sub: { name: '.name' } } });
expect(page.rows(0).name()).toHaveText('Ada');
// @ts-expect-error no such selector
page.rows(0).nmae();
// @ts-expect-error a length is a number
expect(page.rows()).toHaveLength('2');

// Queries and a user.
typeOf(view.getByRole('button', { name: /Save/ })).is<HTMLElement>();
typeOf(mox.screen.queryByText('a')).is<HTMLElement | null>();
typeOf(compileHtml('').findAllByLabelText<HTMLInputElement>('a', {}, { timeout: 1 })).is<
  Promise<HTMLInputElement[]>
>();
typeOf(mox.waitFor(() => 1)).is<Promise<number>>();
view.user.type(view.query('input'), 'a').then(() => mox.user.click('button'));
expect(view.query('a')).toHaveClass('on');
expect(mox.within(view).getByTitle('a')).toBeVisible();
// @ts-expect-error no such option
view.getByRole('button', { label: 'Save' });
// @ts-expect-error a target is needed
view.user.click();
