import { parseDocType } from '../../language/doc-syntax/parse-type.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { scopesOf } from '../../language/names/scope.js';
import type { FileNode } from '../../language/syntax/nodes.js';
import { toVersion, type Version } from '../../language/syntax/version.js';
import type { Codebase } from '../codebase/codebase.js';
import type { Source } from '../codebase/library.js';
import { describe, toNative } from './describe.js';
import { partsOf } from './relations.js';
import { MIXED, bounded, isMixed, type Type } from './type.js';
import { typingOf } from './typing.js';

const EMPTY_FILE: FileNode = { kind: 'File', start: 0, end: 0, parent: null, stmts: [], source: '' };
/** Where a type that a user gives is read: every class name in it is a full one. */
const NOWHERE: Source = { path: undefined, root: EMPTY_FILE, scopes: scopesOf(EMPTY_FILE), revision: 0 };

export function checkType(text: string): void {
  if (typeof text !== 'string' || !parseDocType(text))
    throw new InvalidCodeError(
      `${JSON.stringify(text)} is not a type. Write it as in a docblock, with full class names.`,
    );
}

/** The type of an expression or of a doc tag, as it was when it was asked for. */
export class PhpType {
  readonly #type: Type;
  readonly #codebase: Codebase;
  readonly #version: () => Version;
  readonly #enforced: () => Type | undefined;

  /** @internal `enforced` gives the type without any docblock. */
  constructor(type: Type, codebase: Codebase, version: () => Version, enforced: () => Type | undefined) {
    this.#type = typingOf(codebase).relations.simplified(type);
    this.#codebase = codebase;
    this.#version = version;
    this.#enforced = enforced;
  }

  /** The full names of the classes and interfaces that it may be an instance of, sorted. None if it is not known. */
  get classes(): string[] {
    const atoms = bounded(this.#type).flatMap((atom) => (atom.kind === 'class' ? partsOf(atom) : []));
    const names = atoms.flatMap(({ name, info }) => {
      if (info?.kind === 'trait') return [];
      return info?.isAnonymous ? [info.parent ?? [], info.interfaces].flat() : [name];
    });
    return [...new Set(names)].sort();
  }

  /** Whether PHP enforces it. It does not if the type rests on a docblock, or is not known. */
  get isDeclared(): boolean {
    const enforced = isMixed(this.#type) ? undefined : this.#enforced();
    return enforced !== undefined && typingOf(this.#codebase).relations.isSubtype(enforced, this.#type);
  }

  /** The type that follows from what PHP enforces alone, without docblocks and beliefs. It may be wider, or `mixed`. */
  get enforced(): PhpType {
    const type = this.#enforced() ?? MIXED;
    return new PhpType(type, this.#codebase, this.#version, () => type);
  }

  /** Whether every value is surely of a type: one in PHPStan's notation with full class names, such as `'?App\\User'`. */
  isA(type: string | PhpType): boolean {
    const { reader, relations } = typingOf(this.#codebase);
    if (typeof type !== 'object') checkType(type);
    const other =
      typeof type === 'object' ? type.#type : reader.wanted(parseDocType(type)!, { source: NOWHERE, node: EMPTY_FILE });
    // Code that cannot be reached has no values, which is no ground for an edit.
    return (
      other !== undefined && (this.#type.length > 0 || other.length === 0) && relations.isSubtype(this.#type, other)
    );
  }

  /** The nearest type that a version of PHP can declare, by default the file's target. `undefined` if it has none, or the type is not known. */
  toNative(phpVersion?: string | number): string | undefined {
    return toNative(this.#type, phpVersion === undefined ? this.#version() : toVersion(phpVersion));
  }

  /** In PHPStan's notation, with full class names. `mixed` if it is not known. */
  toString(): string {
    return describe(this.#type);
  }

  /** The text of `toString`, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `PhpType(${this.toString()})`;
  }
}
