type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`, so `any` fails. */
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [never]): void;
};

interface Line {
  id: number;
  price: number;
}

interface CartService {
  currency: string;
  total(discount?: number): number;
  load(): angular.IPromise<Line[]>;
  pay(): Promise<string>;
}

interface MoxServices {
  CartService: CartService;
  Line: angular.resource.IResourceClass<Line & angular.resource.IResource<Line>>;
  moneyFilter: (amount: number) => string;
}

interface FacadeItems {
  line: Line;
}
