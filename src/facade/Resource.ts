import type { Dialect } from '../backend/dialects';
import type { Bag, NoInfer } from '../core/objects';
import type { Field } from '../generator/model';
import type { CollectionRoute, ItemRoute } from './customRoute';
import type { RequestExpectation } from './expectRequest';
import type { Items } from './FacadeTable';
import type { Guard } from './settings';

export interface ResourceOptions<Item = Bag> {
  name: string;
  url: string;
  /** Receives the body of a POST, and returns the item to store. */
  createDefault?(body: Partial<Item>): Partial<Item>;
  idKey?: string;
  /** The API's conventions for queries and bodies. A child resource inherits the dialect of its parent. */
  dialect?: Dialect<Item>;
  /**
   * Runs before each request to this resource or its child resources, and may answer instead of the route,
   * for example with a 401.
   */
  guard?: Guard;
}

export interface Resource<Item = Bag> {
  readonly name: string;
  readonly url: string;
  /** The same object as `Facade.db[name]`. */
  readonly table: Items<Item>;
  addItem<Given extends Item>(item: Given): Given;
  addItems<Given extends readonly Item[]>(items: Given): Given;
  /** Generates `count` items with unused ids, stores them and returns them. */
  generate(
    count: number,
    model: Field,
    overrides?: Partial<Item> | ((row: Item, index: number) => Partial<Item>),
  ): Item[];
  /**
   * Adds a child resource, such as `/patients/charges` below `/patients`. With `foreignKey`, it is also
   * served at `/patients/{id}/charges`.
   */
  resource<Child extends object = Bag>(
    options: ResourceOptions<NoInfer<Child>> & { foreignKey?: string },
  ): Resource<Child>;
  addRoute<Data = Bag>(route: ItemRoute<Item, Data>): void;
  addRoute<Data = Bag>(route: CollectionRoute<Item, Data>): void;
  /**
   * Expects a request to this resource's URL with `route` appended, such as `/cars` + `/1`. The request is
   * still answered as usual.
   */
  expect(method: string, route?: string): RequestExpectation;
}
