// Types as text: in PHPStan's notation, and as the nearest that PHP can declare.
import { supports } from '../../language/syntax/features.js';
import type { Version } from '../../language/syntax/version.js';
import {
  ARRAY_KEY,
  bounded,
  has,
  isMixed,
  type ArrayAtom,
  type Atom,
  type Callable,
  type ClassAtom,
  type Type,
} from './type.js';

/** With `isExact`, also what tells two types apart that read the same. */
class Describer {
  constructor(private readonly isExact: boolean) {}

  type(type: Type): string {
    if (type.length === 0) return 'never';
    const isBool = has(type, 'true') && has(type, 'false');
    const words = type.flatMap((atom) => {
      if (atom.kind === 'null' || (isBool && atom.kind === 'false')) return [];
      const text = isBool && atom.kind === 'true' ? 'bool' : this.atom(atom);
      const needsParentheses =
        type.length > 1 && ((atom.kind === 'class' && atom.also) || ('callable' in atom && atom.callable));
      return [needsParentheses ? `(${text})` : text];
    });
    return [...words.sort(), ...(has(type, 'null') ? ['null'] : [])].join('|');
  }

  private list(types: readonly Type[]): string {
    return types.map((type) => this.type(type)).join(', ');
  }

  private callable(name: string, callable: Callable | undefined): string {
    if (!callable) return name;
    const returns = this.type(callable.returns);
    return `${name}(${this.list(callable.params)}): ${returns.includes('|') ? `(${returns})` : returns}`;
  }

  private array({ key, value, isList, shape, isSealed }: ArrayAtom): string {
    if (shape && (isSealed || shape.size > 0)) {
      const isPlain = [...shape].every(([name, { isOptional }], i) => name === i && !isOptional);
      const items = [...shape].map(([name, { type, isOptional }]) => {
        const label =
          typeof name === 'number' || /^[A-Za-z_][\w-]*$/.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
        return isPlain ? this.type(type) : `${label}${isOptional ? '?' : ''}: ${this.type(type)}`;
      });
      return `array{${[...items, ...(isSealed ? [] : ['...'])].join(', ')}}`;
    }
    if (isList) return isMixed(value) ? 'list' : `list<${this.type(value)}>`;
    if (this.type(key) !== this.type(ARRAY_KEY)) return `array<${this.list([key, value])}>`;
    return isMixed(value) ? 'array' : `array<${this.type(value)}>`;
  }

  private class(atom: ClassAtom): string {
    // In a trait `$this` is of some class that uses it. No value is an instance of the trait itself.
    if (atom.info?.kind === 'trait' && !this.isExact)
      return atom.also?.map((other) => this.class(other)).join('&') || 'object';
    const name = atom.name.startsWith('class@') && !this.isExact ? (atom.info?.above[0] ?? 'object') : atom.name;
    const generic = atom.args.some((arg) => !isMixed(arg))
      ? `${name}<${this.list(atom.args)}>`
      : this.callable(name, atom.callable);
    const marks = this.isExact ? `${atom.isStatic ? ' static' : ''}${atom.isExact ? ' exact' : ''}` : '';
    return [generic + marks, ...(atom.also ?? []).map((other) => this.class(other))].join('&');
  }

  private atom(atom: Atom): string {
    switch (atom.kind) {
      case 'int':
      case 'string':
        return this.isExact && atom.value !== undefined ? JSON.stringify(atom.value) : atom.kind;
      case 'array':
        return this.array(atom);
      case 'class':
        return this.class(atom);
      case 'class-string':
        return has(atom.of, 'object') ? 'class-string' : `class-string<${this.type(atom.of)}>`;
      case 'iterable':
        if (!isMixed(atom.key)) return `iterable<${this.list([atom.key, atom.value])}>`;
        return isMixed(atom.value) ? 'iterable' : `iterable<${this.type(atom.value)}>`;
      case 'callable':
        return this.callable('callable', atom.callable);
      case 'template':
        return this.isExact ? atom.id : atom.name;
      case 'conditional': {
        const subject = typeof atom.subject === 'string' ? `$${atom.subject}` : this.type(atom.subject);
        return `(${subject} is ${this.type(atom.target)} ? ${this.type(atom.then)} : ${this.type(atom.else)})`;
      }
      default:
        return atom.kind;
    }
  }
}

export const describe = (type: Type): string => new Describer(false).type(type);

export const sameType = (a: Type, b: Type): boolean =>
  a === b || new Describer(true).type(a) === new Describer(true).type(b);

/** The nearest atoms that a version can declare, or `undefined` if there are none. */
function nativeWords(atom: Atom, version: Version): string[] | undefined {
  switch (atom.kind) {
    case 'class': {
      const names = [atom, ...(atom.also ?? [])].flatMap(({ name, info }) =>
        info?.isAnonymous ? info.above.slice(0, 1) : [name],
      );
      if (names.length === 0 || atom.info?.kind === 'trait')
        return supports(version, 'objectType') ? ['object'] : undefined;
      return [(supports(version, 'intersectionTypes') ? names : names.slice(0, 1)).join('&')];
    }
    case 'class-string':
      return ['string'];
    case 'true':
      return [supports(version, 'trueType') ? 'true' : 'bool'];
    case 'iterable':
      return supports(version, 'iterableType') ? ['iterable'] : undefined;
    case 'object':
      return supports(version, 'objectType') ? ['object'] : undefined;
    case 'mixed':
    case 'resource':
    case 'conditional':
    case 'template':
      return undefined;
    default:
      return [atom.kind];
  }
}

/** The narrowest declaration that takes every value of a type, with full class names. `mixed` says nothing, and is none. */
export function toNative(type: Type, version: Version): string | undefined {
  const all = bounded(type).map((atom) => nativeWords(atom, version));
  if (all.includes(undefined)) return undefined;
  let words = [...new Set(all.flat() as string[])];
  if (words.length === 0) return supports(version, 'neverType') ? 'never' : undefined;
  const isNullable = words.includes('null');
  words = words.filter((word) => word !== 'null' && !(word === 'array' && words.includes('iterable')));
  const isFalseAlone = words.length === 1 && !supports(version, 'standaloneNullAndFalse');
  if (words.includes('false') && (words.includes('true') || words.includes('bool') || isFalseAlone))
    words = [...words.filter((word) => !/^(true|false|bool)$/.test(word)), 'bool'];
  if (words.includes('object'))
    words = words.filter((word) => /^(object|array|iterable|callable|string|int|float|bool|true|false)$/.test(word));
  if (words.length === 0) return supports(version, 'standaloneNullAndFalse') ? 'null' : undefined;
  if (words.length === 1 && !isNullable) return words[0];
  const inUnion = (word: string) =>
    !word.includes('&') ? word : supports(version, 'dnfTypes') ? `(${word})` : word.split('&')[0]!;
  words = [...new Set(words.map(inUnion))].sort();
  if (words.length === 1 && !words[0]!.includes('&'))
    return !isNullable ? words[0] : supports(version, 'nullableTypes') ? `?${words[0]!}` : undefined;
  return supports(version, 'unionTypes') ? [...words, ...(isNullable ? ['null'] : [])].join('|') : undefined;
}
