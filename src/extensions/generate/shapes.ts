// What a schema means for PHP, apart from how JSON Schema says it and how PHP spells it.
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
  pattern?: string;
  format?: 'uuid' | 'bcp47';
  uniqueItems?: boolean;
  allowed?: Scalar[];
};

export type Shape = { nullable?: boolean } & (
  | { kind: 'mixed' }
  | { kind: 'scalar'; types: string[]; limits: Limits }
  | { kind: 'dateTime' }
  | { kind: 'list' | 'map'; item: Shape; limits: Limits }
  | { kind: 'named'; declaration: Declaration }
);

export interface Field {
  key: string;
  name: string;
  shape: Shape;
  required: boolean;
  default?: Scalar;
  description?: string;
}

export type Declaration = { name: string; description?: string } & (
  | { kind: 'object'; fields: Field[]; isClosed: boolean }
  | { kind: 'enum'; cases: [name: string, value: string | number][] }
  | { kind: 'value'; shape: Shape }
);
