// Reads the types that a codebase declares.
import { Hidden } from '../../language/syntax/hidden.js';
import type { Codebase } from '../codebase/codebase.js';
import type { ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { Generics } from './generics.js';
import { Inference } from './inference.js';
import type { Relations } from './relations.js';
import { Signatures } from './signatures.js';
import { TypeReader } from './type-reader.js';
import { MIXED, union, type Type } from './type.js';

/** How many calls deep a type is followed into bodies that declare none. A fixed depth keeps results independent of order. */
const DEPTH = 3;
const SHALLOW_DEPTH = 1;

export class Typing {
  readonly reader: TypeReader;
  readonly generics: Generics;
  readonly relations: Relations;
  readonly signatures: Signatures;
  readonly inference: Inference;

  /** With `isStrict`, only what PHP enforces counts: no docblock, and no belief that the project has every subclass. */
  constructor(
    readonly codebase: Codebase,
    readonly isStrict: boolean,
    isShallow: boolean,
  ) {
    const constantType = (info: ClassInfo, pattern: string) => this.constantsLike(info, pattern);
    this.reader = new TypeReader(codebase, constantType, (a, b) => this.relations.intersect(a, b));
    this.generics = new Generics(codebase, this.reader, ({ source }) => this.trusts(source));
    this.relations = this.generics.relations;
    this.signatures = new Signatures(codebase, this.reader, (source) => this.trusts(source));
    this.inference = new Inference(this, isShallow ? SHALLOW_DEPTH : DEPTH);
  }

  trusts(source: Source): boolean {
    return !this.isStrict || source.isBuiltIn === true;
  }

  private constantsLike(info: ClassInfo, pattern: string): Type {
    const fits = new RegExp(`^${pattern.replaceAll('*', '.*')}$`);
    const classes = [info, ...this.codebase.hierarchy.ancestryOf(info).classes];
    const names = classes
      .flatMap(({ members }) => [...members.values()])
      .filter(({ kind, name }) => kind === 'constant' && fits.test(name));
    return names.length > 0 ? union(names.map(({ name }) => this.inference.members.constant(info, name))) : MIXED;
  }
}

const typings = Array.from({ length: 4 }, () => new Hidden<Typing>());

export function typingOf(codebase: Codebase, isStrict = false, isShallow = false): Typing {
  const known = typings[Number(isStrict) + 2 * Number(isShallow)]!;
  return known.get(codebase) ?? known.set(codebase, new Typing(codebase, isStrict, isShallow));
}
