import type { SymbolKind } from '../../language/names/scope.js';
import type { Writer } from '../../language/print/writer.js';
import type { PhpValue } from '../../language/values/php.js';

export type Visibility = 'public' | 'protected' | 'private';
export type ClassKind = 'class' | 'interface' | 'trait' | 'enum';

/** Source whose class names are chosen for the file that it lands in. `snippet()` makes one. */
export abstract class CodeTemplate {
  /** @internal */
  abstract render(writer: Writer, kind: DeclarationKind): string;
  /** @internal The text of a whole file, and the names in it that are written in full and may be shortened. */
  abstract renderFile(): { text: string; names: Set<string> };
}

export type DeclarationKind = 'method' | 'property' | 'constant' | 'case' | 'function' | 'class';

/** PHP source, or a snippet. */
export type Source = string | CodeTemplate;

export interface DocSpec {
  summary?: string;
  description?: string;
  /** Each with its `@`. */
  tags?: string[];
  /** Write `@param` and `@return`, or `@var`, from the declaration's types. */
  fromSignature?: boolean;
}

/** A summary, a whole comment, or the parts of one. */
export type Doc = string | DocSpec;

/** Positional arguments as an array, named ones as an object. */
export type Arguments = readonly PhpValue[] | Readonly<Record<string, PhpValue>>;

/** A name, the source of what stands between `#[` and `]`, or a name with arguments. */
export type AttributeSpec = string | { name: string; args?: Arguments };

export interface Modifiers {
  /** `null` takes the keyword away. */
  visibility?: Visibility | null;
  /** The visibility for writing, as in `private(set)`. */
  setVisibility?: Visibility | null;
  static?: boolean;
  final?: boolean;
  abstract?: boolean;
  readonly?: boolean;
}

/** The full names behind those that a spec's source uses: `{ Price: 'App\\Price', 'tidy()': 'App\\tidy', 'const MAX': 'MAX' }`. */
export type Names = Readonly<Record<string, string>>;

interface Annotated {
  name: string;
  /** What the names in `body`, `doc` and other source mean. They are imported or qualified to mean that where the spec is added. */
  names?: Names;
  doc?: Doc;
  attributes?: AttributeSpec[];
}

/** The body of each hook as statements, `'=> expression'` for the short form, or `null` for none. Or whole hooks as source. */
export type HooksSpec = { get?: string | null; set?: string | null } | string[];

/** A parameter, as `addParameter` takes it and `toSpec` gives it. `value` is its default. */
export interface ParameterSpec
  extends Annotated, Pick<Modifiers, 'visibility' | 'setVisibility' | 'readonly' | 'final'> {
  type?: string | null;
  value?: PhpValue;
  byRef?: boolean;
  variadic?: boolean;
  hooks?: HooksSpec;
}

/** A function, as `addFunction` takes it and `toSpec` gives it. */
export interface FunctionSpec extends Annotated {
  byRef?: boolean;
  parameters?: (ParameterSpec | string)[];
  returns?: string | null;
  /** PHP statements. */
  body?: string;
}

/** A method, as `addMethod` takes it and `toSpec` gives it. */
export interface MethodSpec extends FunctionSpec, Pick<Modifiers, 'visibility' | 'static' | 'abstract' | 'final'> {}

/** A property, as `addProperty` takes it and `toSpec` gives it. */
export interface PropertySpec extends Annotated, Modifiers {
  type?: string | null;
  value?: PhpValue;
  hooks?: HooksSpec;
}

/** A constant, as `addConstant` takes it and `toSpec` gives it. */
export interface ConstantSpec extends Annotated, Pick<Modifiers, 'visibility' | 'final'> {
  type?: string | null;
  value?: PhpValue;
}

/** A case of an enum, as `addCase` takes it and `toSpec` gives it. */
export interface CaseSpec extends Annotated {
  value?: PhpValue;
}

export interface TraitSpec {
  name: string;
  /** Source such as `'save as protected store'` or `'A::run insteadof B'`. */
  rules?: string[];
}

export interface ImportSpec {
  name: string;
  alias?: string;
  kind?: SymbolKind;
}

/** A class, interface, trait or enum, as `addClass` takes it and `toSpec` gives it. */
export interface ClassSpec extends Annotated, Pick<Modifiers, 'abstract' | 'final' | 'readonly'> {
  kind?: ClassKind;
  /** An interface may extend several. */
  extends?: string | string[] | null;
  implements?: string[];
  /** The type that backs an enum. Without it, the values of the cases decide. */
  type?: 'int' | 'string';
  /** Imports that the source in this spec relies on. */
  imports?: (string | ImportSpec)[];
  traits?: (string | TraitSpec)[];
  cases?: (CaseSpec | Source)[];
  constants?: (ConstantSpec | Source)[];
  properties?: (PropertySpec | Source)[];
  methods?: (MethodSpec | Source)[];
}

/** A whole file, as `PhpFile.create` takes it. */
export interface FileSpec {
  doc?: Doc;
  strictTypes?: boolean;
  namespace?: string;
  imports?: (string | ImportSpec)[];
  requires?: PhpValue[];
  classes?: (ClassSpec | Source)[];
  functions?: (FunctionSpec | Source)[];
  /** PHP statements that follow the declarations. */
  body?: string;
}

/** Where a new or moved item goes in its list. `before` and `after` name another item. */
export type Position = 'first' | 'last' | { before: string } | { after: string };

export interface PlaceOptions {
  /** Where the item goes, instead of the call's usual place. */
  position?: Position;
}

export interface AddOptions extends PlaceOptions {
  /**
   * What to do if the name is there with other code. `update` sets what the spec names and keeps the rest.
   * Without this, that is a `ConflictError`.
   */
  ifExists?: 'skip' | 'replace' | 'update';
}

const ANNOTATED = ['name', 'doc', 'attributes', 'names'];
const FUNCTION = [...ANNOTATED, 'byRef', 'parameters', 'returns', 'body'];

/** The keys that each kind of spec may have. */
export const SPEC_KEYS = {
  parameter: [
    ...ANNOTATED,
    'visibility',
    'setVisibility',
    'readonly',
    'final',
    'type',
    'value',
    'byRef',
    'variadic',
    'hooks',
  ],
  function: FUNCTION,
  method: [...FUNCTION, 'visibility', 'static', 'abstract', 'final'],
  property: [
    ...ANNOTATED,
    'visibility',
    'setVisibility',
    'static',
    'final',
    'abstract',
    'readonly',
    'type',
    'value',
    'hooks',
  ],
  constant: [...ANNOTATED, 'visibility', 'final', 'type', 'value'],
  case: [...ANNOTATED, 'value'],
  class: [
    ...ANNOTATED,
    'kind',
    'abstract',
    'final',
    'readonly',
    'extends',
    'implements',
    'type',
    'imports',
    'traits',
    'cases',
    'constants',
    'properties',
    'methods',
  ],
  file: ['doc', 'strictTypes', 'namespace', 'imports', 'requires', 'classes', 'functions', 'body'],
  attribute: ['name', 'args'],
  trait: ['name', 'rules'],
  import: ['name', 'alias', 'kind'],
  doc: ['summary', 'description', 'tags', 'fromSignature'],
  modifiers: ['visibility', 'setVisibility', 'static', 'final', 'abstract', 'readonly'],
};

export const isSource = (input: unknown): input is Source => typeof input === 'string' || input instanceof CodeTemplate;
