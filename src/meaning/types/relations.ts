// How types relate: which is surely which, and what is left of one that has passed or failed a test.
import { sameName } from '../../language/names/scope.js';
import type { Codebase } from '../codebase/codebase.js';
import type { ClassInfo } from '../codebase/declarations.js';
import {
  ARRAY_KEY,
  FLOAT,
  MIXED,
  NEVER,
  NULL,
  SCALAR,
  STRING,
  has,
  isMixed,
  join,
  mapAtoms,
  union,
  type ArrayAtom,
  type Atom,
  type ClassAtom,
  type Type,
} from './type.js';

export const partsOf = (atom: ClassAtom): ClassAtom[] =>
  atom.also ? [{ ...atom, also: undefined }, ...atom.also] : [atom];

export class Relations {
  /** `argsAs` gives the arguments that a class has for the templates of one above it. */
  constructor(
    private readonly codebase: Codebase,
    private readonly argsAs: (atom: ClassAtom, ancestor: ClassInfo) => readonly Type[],
  ) {}

  infoOf({ info, name }: ClassAtom): ClassInfo | undefined {
    return info ?? this.codebase.findClass(name);
  }

  /** Whether an object is an instance of a class. `undefined` if its class does not say, as with an unknown parent. */
  private descends(atom: ClassAtom, name: string): boolean | undefined {
    if (sameName(atom.name, name)) return true;
    const info = this.infoOf(atom);
    return info && this.codebase.hierarchy.descends(info, name);
  }

  isInstance(atom: ClassAtom, name: string): boolean {
    return partsOf(atom).some((part) => this.descends(part, name));
  }

  /** Whether every value of one type is surely a value of another. */
  isSubtype(type: Type, other: Type): boolean {
    return isMixed(other) || type.every((atom) => this.fits(atom, other));
  }

  private fits(atom: Atom, type: Type): boolean {
    if (type.some((other) => this.isAtomOf(atom, other))) return true;
    if (atom.kind === 'conditional') return this.isSubtype(union([atom.then, atom.else]), type);
    return atom.kind === 'template' && this.isSubtype(atom.bound, type);
  }

  private isAtomOf(atom: Atom, other: Atom): boolean {
    switch (other.kind) {
      case 'mixed':
        return true;
      case 'int':
      case 'string':
        if (atom.kind === 'class-string') return other.kind === 'string' && other.value === undefined;
        return atom.kind === other.kind && (other.value === undefined || other.value === atom.value);
      case 'class-string':
        return atom.kind === other.kind && this.isSubtype(atom.of, other.of);
      case 'object':
        return atom.kind === 'object' || atom.kind === 'class';
      case 'template':
        return atom.kind === 'template' && atom.id === other.id;
      case 'array':
        return atom.kind === 'array' && this.isArrayOf(atom, other);
      case 'class':
        return atom.kind === 'class' && partsOf(other).every((part) => this.isClassOf(atom, part));
      case 'callable':
        return (
          atom.kind === 'callable' || (atom.kind === 'class' && (atom.name === 'Closure' || this.isInvokable(atom)))
        );
      case 'iterable': {
        if (atom.kind === 'class')
          return this.isClassOf(atom, { kind: 'class', name: 'Traversable', args: [other.key, other.value] });
        const hasItems = atom.kind === 'array' || atom.kind === 'iterable';
        return hasItems && this.isSubtype(atom.key, other.key) && this.isSubtype(atom.value, other.value);
      }
      default:
        return atom.kind === other.kind && atom.kind !== 'conditional';
    }
  }

  private isInvokable(atom: ClassAtom): boolean {
    const info = this.infoOf(atom);
    return info !== undefined && this.codebase.members.find(info, 'method', '__invoke') !== undefined;
  }

  private isArrayOf(atom: ArrayAtom, other: ArrayAtom): boolean {
    if (other.isList && !atom.isList) return false;
    if (!other.shape) return this.isSubtype(atom.key, other.key) && this.isSubtype(atom.value, other.value);
    const { shape } = atom;
    if (!shape || (other.isSealed && !(atom.isSealed && [...shape.keys()].every((key) => other.shape!.has(key)))))
      return false;
    return [...other.shape].every(([key, wanted]) => {
      const item = shape.get(key);
      return item
        ? (wanted.isOptional || !item.isOptional) && this.isSubtype(item.type, wanted.type)
        : wanted.isOptional && atom.isSealed;
    });
  }

  private isClassOf(atom: ClassAtom, other: ClassAtom): boolean {
    const part = partsOf(atom).find((one) => this.descends(one, other.name));
    const ancestor = part && other.args.some((arg) => !isMixed(arg)) ? this.infoOf(other) : undefined;
    if (!part || other.args.every(isMixed)) return part !== undefined;
    const args = ancestor ? this.argsAs(part, ancestor) : part.args;
    return other.args.every((arg, i) => isMixed(arg) || (args[i] !== undefined && this.isSubtype(args[i], arg)));
  }

  /** Whether no object can be of both classes. */
  private excludes(atom: ClassAtom, other: ClassAtom): boolean {
    const [a, b] = [this.infoOf(atom), this.infoOf(other)];
    if (this.descends(atom, other.name) === false && (atom.isExact || a!.isFinal)) return true;
    if (this.descends(other, atom.name) === false && b!.isFinal && a?.kind !== 'trait') return true;
    return (
      a?.kind === 'class' &&
      b?.kind === 'class' &&
      this.descends(atom, other.name) === false &&
      this.descends(other, atom.name) === false
    );
  }

  private bothClasses(atom: ClassAtom, other: ClassAtom): Type {
    const [own, added] = [partsOf(atom), partsOf(other)];
    if (added.every(({ name }) => this.isInstance(atom, name))) return [atom];
    if (own.some((part) => added.some((one) => this.excludes(part, one)))) return NEVER;
    const kept = own.filter(({ name }) => !this.isInstance(other, name));
    const [first, ...also] = [...kept, ...added.filter(({ name }) => !kept.some((part) => this.descends(part, name)))];
    return [{ ...first!, isStatic: atom.isStatic, also: also.length > 0 ? also : undefined }];
  }

  /** The values that two atoms have in common, or more. */
  private common(atom: Atom, other: Atom): Type {
    if (atom.kind === 'template') {
      const bound = this.intersect(atom.bound, [other]);
      return bound.length === 0 ? NEVER : [{ ...atom, bound }];
    }
    if (atom.kind === 'class' && other.kind === 'class') return this.bothClasses(atom, other);
    if (this.isAtomOf(atom, other)) return [atom];
    if (atom.kind === 'iterable' && other.kind === 'array')
      return [{ ...other, key: isMixed(atom.key) ? other.key : atom.key, value: atom.value }];
    if (this.isAtomOf(other, atom) || atom.kind === 'conditional') return [other];
    if (atom.kind === other.kind) return atom.kind === 'int' || atom.kind === 'string' ? NEVER : [atom];
    const kinds = [atom.kind, other.kind];
    const isEither = (kind: Atom['kind']) => kinds.includes(kind);
    const overlaps =
      (isEither('callable') &&
        kinds.some((kind) => /^(string|class-string|array|class|object|iterable)$/.test(kind))) ||
      (isEither('iterable') && kinds.some((kind) => /^(array|class|object)$/.test(kind))) ||
      (isEither('string') && isEither('class-string'));
    if (!overlaps) return other.kind === 'template' ? [atom] : NEVER;
    return atom.kind === 'callable' || atom.kind === 'iterable' ? [other] : [atom];
  }

  /** What a value of a type can be once it is known to be of another. */
  intersect(type: Type, other: Type): Type {
    if (isMixed(other)) return type;
    return isMixed(type) ? other : mapAtoms(type, (atom) => mapAtoms(other, (one) => this.common(atom, one)));
  }

  /** What a value of a type can be once it is known not to be of another. */
  remove(type: Type, other: Type): Type {
    return mapAtoms(type, (atom) => {
      if (this.fits(atom, other)) return NEVER;
      if (atom.kind === 'template') return [{ ...atom, bound: this.remove(atom.bound, other) }];
      if (atom.kind !== 'iterable') return [atom];
      const traversable: ClassAtom = { kind: 'class', name: 'Traversable', args: [atom.key, atom.value] };
      const array = this.common(atom, {
        kind: 'array',
        key: [{ kind: 'int' }, { kind: 'string' }],
        value: atom.value,
        isList: false,
      });
      return this.isSubtype(array, other) ? [traversable] : this.fits(traversable, other) ? array : [atom];
    });
  }

  /** The same type without the classes that another of its classes covers: `A` for `A|B`, if `B` extends `A`. */
  simplified(type: Type): Type {
    const covers = (wider: Atom, atom: Atom) =>
      wider.kind === 'class' && !wider.isExact && this.isAtomOf(atom, wider) && !this.isAtomOf(wider, atom);
    return type.filter((atom) => !type.some((other) => other !== atom && covers(other, atom)));
  }

  /** What is left of one atom of a docblock's type, or of a value's, once it has passed a native type. */
  private passedThrough(atom: Atom, native: Type): Type {
    // `User[]` is the old way to write `iterable<User>`.
    if (atom.kind === 'array' && !atom.isList && !atom.shape && has(native, 'iterable'))
      return [{ kind: 'iterable', key: this.isSubtype(ARRAY_KEY, atom.key) ? MIXED : atom.key, value: atom.value }];
    if (this.fits(atom, native)) return [atom];
    if (atom.kind === 'int' && has(native, 'float')) return FLOAT;
    // Without strict types, PHP converts a scalar to another, and a Stringable to a string.
    if (this.fits(atom, SCALAR)) return join(this.intersect(native, SCALAR), this.intersect([atom], native));
    if (atom.kind === 'class' && !this.infoOf(atom)) return this.remove(native, NULL);
    const isConverted = atom.kind === 'class' && has(native, 'string') && this.isInstance(atom, 'Stringable');
    return join(this.intersect([atom], native), isConverted ? STRING : NEVER);
  }

  /** What a docblock says, as far as the native type allows it. A `null` that it forgets still counts. */
  refine(documented: Type | undefined, native: Type): Type {
    if (!documented || isMixed(documented)) return native;
    if (isMixed(native)) return documented;
    const narrowed = mapAtoms(documented, (atom) => this.passedThrough(atom, native));
    const isNull = ({ kind }: Atom) => kind === 'null';
    return narrowed.every(isNull) && documented.length > 0 ? native : union([narrowed, native.filter(isNull)]);
  }
}
