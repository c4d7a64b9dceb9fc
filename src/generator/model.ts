/** The settings of one generator run. */
export interface GeneratorConfig {
  rows: number | `${number}`;
  /** Makes a random number of rows, from 1 to `rows`. */
  randomRows?: boolean;
  /** The time in milliseconds before the promise of `generateData` resolves. */
  delay?: number;
  /** Makes the delay random, from 0 to twice `delay`. */
  simulateServer?: boolean;
  seed?: number;
}

export interface AddressObject {
  country: string;
  city: string;
  address: string;
  zip: string;
}

type TextType =
  | 'text'
  | 'slugFromText'
  | 'camelCasefromText'
  | 'camelCaseFromText'
  | 'letter'
  | 'password'
  | 'date'
  | 'name'
  | 'firstName'
  | 'lastName'
  | 'username'
  | 'email'
  | 'uuid'
  | 'address'
  | 'city'
  | 'zip'
  | 'country'
  | 'usState'
  | 'company'
  | 'phone'
  | 'ip'
  | 'ccType'
  | 'ccNumber';

/** Maps each type name in a model to the TypeScript type of the generated value. */
export type ValueOfType = Record<TextType, string> &
  Record<'number' | 'float' | 'index', number> & {
    bool: boolean;
    enum: unknown;
    addressObject: AddressObject;
    faker: unknown;
  };

export type TypeName = keyof ValueOfType;

type Bound = number | string | Date;

export interface ValueOptions {
  value?: string | number | null;
  length?: number | `${number}` | null;
  /** Picks a random length for each value, from 1 to `length`. */
  randomize?: boolean | null;
  /** The lowest and the highest value, both inclusive, in either order. */
  range?: readonly Bound[] | { min: Bound; max?: Bound | null } | null;
  format?: string | null;
  enums?: readonly unknown[] | null;
  unique?: boolean | null;
  /** The probability, from 0 to 1, that the value is `null`. */
  optional?: number | null;
}

// Any string is allowed, because TypeScript widens `type: 'name'` to `string` when a model is stored in a
// variable.
type TypeNameOrString = TypeName | (string & {});

export type ValueDescription = ValueOptions &
  ({ type: TypeNameOrString } | { jsonType: TypeNameOrString });

/** A function that computes a field's value from the fields before it. */
export type Derived = { derive(row: Record<string, unknown>, index: number): unknown }['derive'];

export interface ModelFields {
  [field: string]: Field;
}

export type Field =
  | ValueDescription
  | Derived
  | ModelFields
  | readonly (
      ValueDescription | Derived | ModelFields | { config?: Partial<GeneratorConfig>; model: Field }
    )[];

export interface GeneratorInput<Model extends Field = Field> {
  config: GeneratorConfig;
  model: Model;
}

type DescribedValue<D, Type> =
  | (Type extends 'enum'
      ? D extends { enums: readonly (infer Choice)[] }
        ? Choice
        : unknown
      : Type extends TypeName
        ? ValueOfType[Type]
        : unknown)
  | (D extends { optional: number } ? (D extends { optional: 0 } ? never : null) : never);

type IsDescription<D> = D extends { type: string } | { jsonType: string } ? true : false;

type ArrayItemValue<Item> = Item extends { model: infer Model }
  ? keyof Item extends 'config' | 'model'
    ? Row<Model>
    : GeneratedValue<Item>
  : GeneratedValue<Item>;

type GeneratedValue<F> = F extends (...args: never[]) => infer Result
  ? Result
  : F extends readonly (infer Item)[]
    ? ArrayItemValue<Item>[]
    : F extends { type: infer Type extends string } | { jsonType: infer Type extends string }
      ? DescribedValue<F, Type>
      : { -readonly [Key in keyof F]: FieldValue<F[Key]> };

type FieldValue<F> = F extends { model: infer Model }
  ? [keyof F, IsDescription<Model>] extends ['model', false]
    ? Model extends readonly unknown[] | ((...args: never[]) => unknown)
      ? GeneratedValue<F>
      : GeneratedValue<Model>
    : GeneratedValue<F>
  : GeneratedValue<F>;

/** The type of one row generated from `Model`. */
export type Row<Model> = Model extends readonly (infer Inner)[]
  ? GeneratedValue<Inner>
  : GeneratedValue<Model>;

export type CheckedConfig = GeneratorConfig & { rows: number };
