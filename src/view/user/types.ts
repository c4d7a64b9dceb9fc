// These types are copies of Testing Library's, so that a project needn't install Testing Library to use them.

/** An element, a jqLite or jQuery object, or a CSS selector. */
export type Target = Element | ArrayLike<Element> | string;

type TextMatch = string | number | RegExp | ((text: string, element: Element | null) => boolean);

interface TextOptions {
  exact?: boolean;
  selector?: string;
  ignore?: string | boolean;
  trim?: boolean;
  collapseWhitespace?: boolean;
  normalizer?: (text: string) => string;
}

interface RoleOptions extends Partial<
  Record<
    'hidden' | 'selected' | 'busy' | 'checked' | 'pressed' | 'expanded' | 'queryFallbacks',
    boolean
  >
> {
  name?: string | RegExp | ((name: string, element: Element) => boolean);
  description?: string | RegExp | ((description: string, element: Element) => boolean);
  current?: boolean | string;
  level?: number;
  value?: { now?: number; min?: number; max?: number; text?: TextMatch };
}

export interface WaitOptions {
  /** How long to keep trying, in milliseconds. The default is 1000. */
  timeout?: number;
  /** How many milliseconds ngMock's clock advances between two tries. The default is 50. */
  interval?: number;
}

export const QUERY_KINDS = [
  'Role',
  'LabelText',
  'PlaceholderText',
  'Text',
  'DisplayValue',
  'AltText',
  'Title',
  'TestId',
] as const;
type QueryKind = (typeof QUERY_KINDS)[number];

type QueryArguments<K> = K extends 'Role'
  ? [role: string, options?: RoleOptions]
  : [text: TextMatch, options?: TextOptions];

export type Queries = {
  [K in QueryKind as `getBy${K}`]: <E extends HTMLElement = HTMLElement>(
    ...args: QueryArguments<K>
  ) => E;
} & {
  [K in QueryKind as `queryBy${K}`]: <E extends HTMLElement = HTMLElement>(
    ...args: QueryArguments<K>
  ) => E | null;
} & {
  [K in QueryKind as `${'get' | 'query'}AllBy${K}`]: <E extends HTMLElement = HTMLElement>(
    ...args: QueryArguments<K>
  ) => E[];
} & {
  [K in QueryKind as `findBy${K}`]: <E extends HTMLElement = HTMLElement>(
    ...args: [query: QueryArguments<K>[0], options?: QueryArguments<K>[1], wait?: WaitOptions]
  ) => Promise<E>;
} & {
  [K in QueryKind as `findAllBy${K}`]: <E extends HTMLElement = HTMLElement>(
    ...args: [query: QueryArguments<K>[0], options?: QueryArguments<K>[1], wait?: WaitOptions]
  ) => Promise<E[]>;
};

type Choice = string | HTMLElement | readonly string[] | readonly HTMLElement[];
type PointerStep =
  | string
  | {
      keys?: string;
      target?: Target;
      coords?: Record<string, number>;
      offset?: number;
      node?: Node;
      pointerName?: string;
    };

export interface UserOptions {
  /** The pause between two inputs, such as key presses, in milliseconds. ngMock's clock advances by that much. */
  delay?: number | null;
  applyAccept?: boolean;
  autoModify?: boolean;
  pointerEventsCheck?: number;
  skipAutoClose?: boolean;
  skipClick?: boolean;
  skipHover?: boolean;
  writeToClipboard?: boolean;
}

/** The API of user-event. Each action ends with a digest. */
export interface User extends Record<
  'click' | 'dblClick' | 'tripleClick' | 'hover' | 'unhover' | 'clear',
  (target: Target) => Promise<void>
> {
  type(
    target: Target,
    text: string,
    options?: Pick<UserOptions, 'skipClick' | 'skipAutoClose'> & {
      initialSelectionStart?: number;
      initialSelectionEnd?: number;
    },
  ): Promise<void>;
  selectOptions(target: Target, values: Choice): Promise<void>;
  deselectOptions(target: Target, values: Choice): Promise<void>;
  upload(target: Target, files: File | readonly File[]): Promise<void>;
  keyboard(text: string): Promise<void>;
  tab(options?: { shift?: boolean }): Promise<void>;
  pointer(steps: PointerStep | readonly PointerStep[]): Promise<void>;
  copy(): Promise<DataTransfer | undefined>;
  cut(): Promise<DataTransfer | undefined>;
  paste(data?: DataTransfer | string): Promise<void>;
  /** Returns a new `User` with these options. It shares its keyboard and pointer state with the original. */
  setup(options?: UserOptions): User;
}

/** The Testing Library queries and the `user` that each view has. */
export type Interactive = Queries & { readonly user: User };
