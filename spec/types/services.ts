// A declared service has its type, wherever it is named.
typeOf(mox.inject('CartService')).is<CartService>();
typeOf(mox.inject('CartService', '$q').$q).is<angular.IQService>();
typeOf(mox.get.CartService.total()).is<number>();
typeOf(mox.get.CartService.currency).is<string>();
mox.get.CartService.total.and.returnValue(3);
mox.get.CartService.load.and.callFake(mox.resolves([{ id: 1, price: 3 }]));
expect(mox.get.CartService.total).toHaveBeenCalledWith(0.1);

// @ts-expect-error a misspelt method
mox.inject('CartService').totl();
// @ts-expect-error a misspelt method of the mock
mox.get.CartService.totl.and.returnValue(3);
// @ts-expect-error a wrong argument
mox.get.CartService.total('a tenth');
// @ts-expect-error a wrong result
mox.get.CartService.total.and.returnValue('three');

mox.setupResults(() => ({
  CartService: { total: 3, load: mox.resolves([{ id: 1, price: 3 }]), pay: mox.rejects('no') },
  Line: { query: mox.resolves([{ price: 3 }]), get: resourceResult({ id: 1 }) },
  moneyFilter: '3 EUR',
}));
mox.setupResults(() => ({
  CartService: {
    total: (discount = 0) => 3 - discount,
    load: promise([]),
    pay: mox.resolves('ok'),
  },
}));

// @ts-expect-error a misspelt method
mox.setupResults(() => ({ CartService: { totl: 3 } }));
// @ts-expect-error a misspelt method beside a right one
mox.setupResults(() => ({ CartService: { total: 3, lod: mox.resolves([]) } }));
// @ts-expect-error a wrong result
mox.setupResults(() => ({ CartService: { total: 'three' } }));
// @ts-expect-error a wrong result of a fake
mox.setupResults(() => ({ CartService: { total: () => 'three' } }));
// @ts-expect-error a promise of the wrong thing
mox.setupResults(() => ({ CartService: { load: mox.resolves([{ id: 1, price: 'three' }]) } }));
// @ts-expect-error a value where a promise is due
mox.setupResults(() => ({ CartService: { load: [] } }));
mox.setupResults(() => ({ CartService: { currency: 'EUR' } }));
// @ts-expect-error data of the wrong type
mox.setupResults(() => ({ CartService: { currency: 3 } }));
// @ts-expect-error a wrong field of a resource
mox.setupResults(() => ({ Line: { query: mox.resolves([{ price: 'three' }]) } }));
// @ts-expect-error a wrong result of a filter
mox.setupResults(() => ({ moneyFilter: 3 }));

// An undeclared name stays usable.
mox.inject('Legacy').anything.at('all');
typeOf(mox.inject<Line>('someLine')).is<Line>();
mox.get.Legacy.load.and.returnValue(3);
mox.setupResults(() => ({ Legacy: { load: 3 }, CartService: { total: 3 } }));
