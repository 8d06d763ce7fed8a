// What a schema means for PHP, apart from how JSON Schema says it and how PHP spells it.
import type { Pattern } from './patterns.js';

export type Scalar = string | number | boolean | null;

/** The limits that are checked on construction. Each has the name of its keyword. */
export type Limits = Partial<
  Record<
    | 'minLength'
    | 'maxLength'
    | 'minimum'
    | 'maximum'
    | 'exclusiveMinimum'
    | 'exclusiveMaximum'
    | 'multipleOf'
    | 'minItems'
    | 'maxItems',
    number
  >
> & {
  pattern?: Pattern;
  /** An integer that may be too large for `int`, and is then a float. */
  isWhole?: boolean;
  format?: 'uuid' | 'bcp47';
  uniqueItems?: boolean;
  allowed?: Scalar[];
};

export type Shape = { nullable?: boolean } & (
  | { kind: 'mixed' }
  | { kind: 'scalar'; types: string[]; limits: Limits }
  | { kind: 'dateTime' }
  | { kind: 'list' | 'map'; item: Shape; limits: Limits; takesLists?: boolean }
  | { kind: 'named'; declaration: Declaration }
);

/** Where data must have objects. Decoded as arrays, `{}` and `{"0": 1}` look like lists. */
export interface Outline {
  object?: 'always';
  keys?: [key: string, outline: Outline][];
  patterns?: [pcre: string, outline: Outline][];
  others?: Outline;
  tuple?: [index: string, outline: Outline][];
  items?: Outline;
}

export interface Field {
  key: string;
  name: string;
  shape: Shape;
  required: boolean;
  default?: Scalar;
  description?: string;
}

export type Declaration = { name: string; description?: string } & (
  | { kind: 'object'; fields: Field[]; isClosed: boolean; takesLists: boolean; outline: Outline }
  | { kind: 'root'; shape: Shape; options?: Shape[]; isEnforced: boolean; outline?: Outline }
  | { kind: 'enum'; cases: [name: string, value: string | number][] }
  | { kind: 'value'; shape: Shape }
);

export type DeclarationOf<K extends Declaration['kind']> = Extract<Declaration, { kind: K }>;
