typeOf(mox.subject('CartService')).is<CartService>();
typeOf(mox.module('shop').subject<{ lines: Line[] }>('CartController').lines).is<Line[]>();
typeOf(mox.subject<{ lines: Line[] }>('cart', { kind: 'component' }).ctrl.lines).is<Line[]>();
typeOf(mox.subject<{ lines: Line[] }>('Cart', { template: '' }).ctrl.lines).is<Line[]>();
typeOf(
  mox
    .subject('cart', { bindings: { any: 1 } })
    .query('b')
    .text(),
).is<string>();
mox.subject('Legacy', { locals: { a: 1 }, params: { id: '7' } }).anything.at('all');
// @ts-expect-error a misspelt method
mox.subject('CartService').totl();
// @ts-expect-error an unknown option
mox.subject('cart', { local: {} });
// @ts-expect-error an unknown kind
mox.subject('cart', { kind: 'pipe' });

mox.configure({ modules: ['shop'], keep: ['Money'], templateRoot: 'app' });
// @ts-expect-error an unknown key
mox.configure({ module: 'shop' });
mox.describeApp('shop', {
  given: { cart: { bindings: {} }, Cart: () => ({ locals: {} }) },
  skip: ['a'],
});
// @ts-expect-error names are a list
mox.describeApp('shop', { skip: 'a' });
