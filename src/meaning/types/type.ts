// The type model: a type is a union of atoms. No atom at all is `never`, and `mixed` also stands for "not known".
import type { ClassInfo } from '../codebase/declarations.js';

export type Key = string | number;

export interface ShapeItem {
  type: Type;
  isOptional: boolean;
}

export interface ArrayAtom {
  kind: 'array';
  key: Type;
  value: Type;
  isList: boolean;
  /** The items that are known by key. With `isSealed` there are no others. */
  shape?: ReadonlyMap<Key, ShapeItem>;
  isSealed?: boolean;
  /** Whether a docblock gave the shape. Authors often list only the keys that matter to them. */
  isDocumented?: boolean;
}

export interface Callable {
  params: readonly Type[];
  returns: Type;
}

export interface ClassAtom {
  kind: 'class';
  name: string;
  args: readonly Type[];
  /** The declaration, where the name alone would not find it. */
  info?: ClassInfo;
  /** The other classes and interfaces that it also is. */
  also?: readonly ClassAtom[];
  /** `static` or `$this`: the class that a method is called on. */
  isStatic?: boolean;
  /** Whether it is this very class and no subclass, as after `new`. */
  isExact?: boolean;
  /** For a closure. */
  callable?: Callable;
}

export interface TemplateAtom {
  kind: 'template';
  name: string;
  /** Tells it from the templates of that name elsewhere. */
  id: string;
  bound: Type;
}

export type Atom =
  | { kind: 'mixed' | 'null' | 'true' | 'false' | 'float' | 'object' | 'resource' }
  | { kind: 'int'; value?: number }
  | { kind: 'string'; value?: string }
  /** The name of a class that is `of`. */
  | { kind: 'class-string'; of: Type }
  | { kind: 'iterable'; key: Type; value: Type }
  | { kind: 'callable'; callable?: Callable }
  /** Only in a signature, until a call decides it. The subject may be a parameter's name. */
  | { kind: 'conditional'; subject: Type | string; target: Type; then: Type; else: Type }
  | ArrayAtom
  | ClassAtom
  | TemplateAtom;

export type Type = readonly Atom[];

export const NEVER: Type = [];
export const MIXED: Type = [{ kind: 'mixed' }];
export const NULL: Type = [{ kind: 'null' }];
export const TRUE: Type = [{ kind: 'true' }];
export const FALSE: Type = [{ kind: 'false' }];
export const BOOL: Type = [...TRUE, ...FALSE];
export const INT: Type = [{ kind: 'int' }];
export const FLOAT: Type = [{ kind: 'float' }];
export const STRING: Type = [{ kind: 'string' }];
export const OBJECT: Type = [{ kind: 'object' }];
export const CALLABLE: Type = [{ kind: 'callable' }];
export const RESOURCE: Type = [{ kind: 'resource' }];
export const NUMBER: Type = [...INT, ...FLOAT];
export const ARRAY_KEY: Type = [...INT, ...STRING];
export const SCALAR: Type = [...NUMBER, ...STRING, ...BOOL];
export const ITERABLE: Type = [{ kind: 'iterable', key: MIXED, value: MIXED }];

export const isMixed = (type: Type): boolean => type[0]?.kind === 'mixed';
/** Whether a value of an atom may be an object of any class. */
export const mayBeAnyObject = ({ kind }: Atom): boolean =>
  kind === 'mixed' || kind === 'object' || kind === 'callable' || kind === 'iterable' || kind === 'conditional';
export const has = (type: Type, kind: Atom['kind']): boolean => type.some((atom) => atom.kind === kind);
export const without = (type: Type, ...kinds: Atom['kind'][]): Type => type.filter(({ kind }) => !kinds.includes(kind));

export const arrayOf = (key: Type, value: Type, isList = false): Type => [
  { kind: 'array', key: isMixed(key) ? ARRAY_KEY : key, value, isList },
];
export const listOf = (value: Type): Type => arrayOf(INT, value, true);
export const ARRAY: Type = arrayOf(ARRAY_KEY, MIXED);

export const classType = (name: string, args: readonly Type[] = []): Type => [{ kind: 'class', name, args }];

/** Beyond these sizes a type is made simpler, so that it stays small and loops come to rest. */
const MOST_SHAPE_ITEMS = 32;
const MOST_ATOMS = 24;
const MOST_DEPTH = 6;
const MOST_NESTED_ATOMS = 1000;

export function shapeOf(shape: ReadonlyMap<Key, ShapeItem>): ArrayAtom {
  const keys = [...shape.keys()];
  const atom = {
    kind: 'array',
    key: union(keys.map((key) => (typeof key === 'number' ? INT : STRING))),
    value: union([...shape.values()].map(({ type }) => type)),
    isList: keys.every((key, i) => key === i && (i === keys.length - 1 || !shape.get(key)!.isOptional)),
  } as const;
  return shape.size > MOST_SHAPE_ITEMS ? atom : { ...atom, shape, isSealed: true };
}

export const EMPTY_ARRAY: Type = [
  { kind: 'array', key: NEVER, value: NEVER, isList: true, shape: new Map(), isSealed: true },
];

const classKey = ({ name, also }: ClassAtom) =>
  (also ? [name, ...also.map((other) => other.name)].join('&') : name).toLowerCase();

/** Atoms with the same key become one in a union. */
function keyOf(atom: Atom): unknown {
  if (atom.kind === 'class') return classKey(atom);
  if (atom.kind === 'template') return `template ${atom.id}`;
  return atom.kind === 'conditional' ? atom : ` ${atom.kind}`;
}

function mergeArrays(a: ArrayAtom, b: ArrayAtom): ArrayAtom {
  if (a.isSealed && b.isSealed) {
    const shape = new Map<Key, ShapeItem>();
    for (const key of new Set([...a.shape!.keys(), ...b.shape!.keys()])) {
      const [one, other] = [a.shape!.get(key), b.shape!.get(key)];
      shape.set(key, {
        type: join(one?.type ?? NEVER, other?.type ?? NEVER),
        isOptional: !one || !other || one.isOptional || other.isOptional,
      });
    }
    return { ...shapeOf(shape), isList: a.isList && b.isList, isDocumented: a.isDocumented || b.isDocumented };
  }
  return { kind: 'array', key: join(a.key, b.key), value: join(a.value, b.value), isList: a.isList && b.isList };
}

const mergeCallables = (a: Callable | undefined, b: Callable | undefined): Callable | undefined =>
  a === b ? a : a && b && { params: [], returns: join(a.returns, b.returns) };

function merge(a: Atom, b: Atom): Atom {
  if (a === b) return a;
  if (a.kind === 'array') return mergeArrays(a, b as ArrayAtom);
  if (a.kind === 'int' || a.kind === 'string') return a.value === (b as typeof a).value ? a : { kind: a.kind };
  if (a.kind === 'class-string') return { ...a, of: join(a.of, (b as typeof a).of) };
  if (a.kind === 'iterable')
    return { ...a, key: join(a.key, (b as typeof a).key), value: join(a.value, (b as typeof a).value) };
  if (a.kind === 'callable') return { ...a, callable: mergeCallables(a.callable, (b as typeof a).callable) };
  if (a.kind !== 'class') return a;
  const other = b as ClassAtom;
  return {
    ...a,
    args: a.args.length === other.args.length ? a.args.map((arg, i) => join(arg, other.args[i]!)) : [],
    isStatic: a.isStatic && other.isStatic,
    isExact: a.isExact && other.isExact,
    callable: mergeCallables(a.callable, other.callable),
  };
}

export function union(types: readonly Type[]): Type {
  const present = types.filter((type) => type.length > 0);
  if (present.every((type) => type === present[0])) return present[0] ?? NEVER;
  const atoms = new Map<unknown, Atom>();
  for (const type of present) {
    if (isMixed(type)) return MIXED;
    for (const atom of type) {
      const key = keyOf(atom);
      const known = atoms.get(key);
      atoms.set(key, known ? merge(known, atom) : atom);
    }
  }
  if (atoms.has(' string') && atoms.delete(' class-string')) atoms.set(' string', STRING[0]!);
  const all = [...atoms.values()];
  if (all.length > MOST_ATOMS) return MIXED;
  return atoms.has(' object') ? all.filter(({ kind }) => kind !== 'class') : all;
}

export function join(a: Type, b: Type): Type {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  return isMixed(a) || isMixed(b) ? MIXED : union([a, b]);
}

/** The union of what a function makes of each atom. */
export const mapAtoms = (type: Type, convert: (atom: Atom) => Type): Type =>
  type.length === 1 ? convert(type[0]!) : union(type.map(convert));

/** An atom with a function applied to the types directly inside it. */
export function mapInner(atom: Atom, convert: (inner: Type) => Type): Atom {
  const inCallable = (callable: Callable | undefined) =>
    callable && { params: callable.params.map(convert), returns: convert(callable.returns) };
  switch (atom.kind) {
    case 'array': {
      const key = convert(atom.key);
      const shape =
        atom.shape && new Map([...atom.shape].map(([key, item]) => [key, { ...item, type: convert(item.type) }]));
      return { ...atom, key: isMixed(key) ? ARRAY_KEY : key, value: convert(atom.value), shape };
    }
    case 'iterable':
      return { ...atom, key: convert(atom.key), value: convert(atom.value) };
    case 'class-string': {
      const of = convert(atom.of);
      return { ...atom, of: isMixed(of) ? OBJECT : of };
    }
    case 'callable':
      return { ...atom, callable: inCallable(atom.callable) };
    case 'class': {
      if (atom.args.length === 0 && !atom.also && !atom.callable) return atom;
      const also = atom.also?.map((other) => mapInner(other, convert) as ClassAtom);
      return { ...atom, args: atom.args.map(convert), also, callable: inCallable(atom.callable) };
    }
    default:
      return atom;
  }
}

function isFlatAtom(atom: Atom): boolean {
  if (atom.kind === 'class') return atom.args.length === 0 && !atom.also && !atom.callable && !atom.isStatic;
  if (atom.kind === 'array')
    return (
      !atom.shape?.size &&
      atom.key === ARRAY_KEY &&
      atom.value.length === 1 &&
      isFlatAtom(atom.value[0]!) &&
      atom.value[0]!.kind !== 'array'
    );
  return !('of' in atom || 'key' in atom || 'bound' in atom || 'then' in atom || 'callable' in atom);
}

/** Whether a type has no template, no `static` and next to nothing inside it. Most are like that. */
export const isFlat = (type: Type): boolean => type.every(isFlatAtom);

/** A type in which what lies too deep, or comes after too much else, is unknown. */
export function pruned(type: Type): Type {
  if (isFlat(type)) return type;
  let atomsLeft = MOST_NESTED_ATOMS;
  const prune = (part: Type, depth: number): Type => {
    atomsLeft -= part.length;
    if (depth >= MOST_DEPTH || atomsLeft < 0) return MIXED;
    return part.map((atom) => mapInner(atom, (inner) => prune(inner, depth + 1)));
  };
  return prune(type, 0);
}

/** A type without what holds only for one value: literals, and being of the very class. */
export const generalised = (type: Type): Type =>
  type.map((atom) => {
    if (atom.kind === 'int' || atom.kind === 'string') return { kind: atom.kind };
    return atom.kind === 'class' && atom.isExact ? { ...atom, isExact: false } : atom;
  });

/** A type with each template as what it is known to be. */
export const bounded = (type: Type): Type =>
  has(type, 'template') ? mapAtoms(type, (atom) => (atom.kind === 'template' ? bounded(atom.bound) : [atom])) : type;
