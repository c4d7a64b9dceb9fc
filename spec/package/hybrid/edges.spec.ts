import angular from 'angular';
import 'angular-mocks';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { createAngularJSTestingModule } from '@angular/upgrade/static/testing';
import { Badge, Price, ShopModule } from './shop';

const withAngular = () => mox.module('shop', createAngularJSTestingModule([ShopModule]));

angular
  .module('faulty', ['shop'])
  .component('late', {
    controller: class {
      async $onInit() {
        await Promise.resolve();
        throw new Error('Too late');
      }
    },
  })
  .component('misspelt', {
    template:
      '<ng-badge [label]="$ctrl.gone" (picked)="$ctrl.lost($event)" [(size)]="$ctrl.size"></ng-badge>',
  });

describe('a hybrid', () => {
  it('fails settle when an async $onInit throws', async () => {
    spyOn(console, 'error');
    mox.module('faulty').subject('late');
    await expectAsync(mox.settle()).toBeRejectedWithError(/nothing handled it: Too late/);
  });

  it("has a mock with the class's methods and their stand-ins, and no others", () => {
    mox.module('shop').subject('cart');
    expect(mox.get['Price'].gross).toHaveBeenCalledWith(10);
    expect(mox.get['Price'].load()).toBePromise();
    expect(() => mox.setupResults(() => ({ Price: { gros: 1 } }))).toThrowError(/gross/);
  });

  it('leaves TestBed alone while it mocks', () => {
    withAngular().subject('cart');
    TestBed.configureTestingModule({ providers: [{ provide: Price, useValue: 'own' }] });
    expect<unknown>(TestBed.inject(Price)).toBe('own');
  });

  it("gives Angular's service from TestBed, with the mock of an upgraded one", () => {
    const price = withAngular().subject<Price>('Price');
    expect(price).toBe(TestBed.inject(Price));
    mox.get['Taxes'].rate.and.returnValue(1);
    expect(price.gross(2)).toBe(4);
  });

  for (const name of ['Price', 'ngBadge']) {
    it(`says what to add, for a real ${name} without the testing module`, () => {
      expect(() => mox.module('shop').keep(name).subject('cart')).toThrowError(
        /is Angular's[^]*createAngularJSTestingModule\(/,
      );
    });
  }

  it('shows a changed input once it settles', async () => {
    const cart = withAngular()
      .keep('ngBadge')
      .subject<{ total: number }>('cart', { kind: 'component' });
    cart.ctrl.total = 7;
    await mox.settle();
    expect(cart).toHaveText('7 0');
  });

  it('has settle wait for an HttpClient that uses fetch', async () => {
    withAngular().backend(() =>
      Facade.resource({ name: 'price', url: '/prices' }).addItem({ id: 1 }),
    );
    TestBed.configureTestingModule({ providers: [provideHttpClient(withFetch())] });
    let loaded: unknown;
    void mox
      .subject<Price>('Price')
      .load(1)
      .then((one) => (loaded = one));
    await mox.settle();
    expect(loaded).toEqual({ id: 1 });
  });

  it('has the expressions of inputs and outputs checked', () => {
    expect(mox.findFaults('faulty').map(({ level, name }) => `${level} ${name}`)).toEqual([
      'error gone',
      'error lost',
    ]);
  });

  it('is told to use flush inside fakeAsync', fakeAsync(() => {
    const cart = mox.module('shop').subject<{ picks: number }>('cart', { kind: 'component' });
    expect(() => mox.settle()).toThrowError(/inside fakeAsync[^]*mox.flush/);
    mox.inject('$timeout')(() => (cart.ctrl.picks = 1));
    mox.flush();
    tick();
    expect(cart.ctrl.picks).toBe(1);
  }));

  it('keeps the verdict of a spec that uses TestBed alone', () => {
    const fixture = TestBed.createComponent(Badge);
    fixture.componentRef.setInput('label', 'alone');
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent).toBe('alone 0');
  });
});
