// The words of a text, and the names that it may declare, as hashes.
import { isWordChar } from '../../language/syntax/characters.js';
import type { SymbolKind } from '../../language/names/scope.js';

const SEEDS = {
  word: 0x811c9dc5,
  class: 0x1b873593,
  function: 0x2c1b3c6d,
  const: 0x297a2d39,
  referenceTaker: 0x3c6ef372,
} as const;
export type WordRole = keyof typeof SEEDS;

/** Letter case and all outside ASCII are left out, so that the hash does not depend on a file's encoding. */
function hashOf(text: string, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 128) hash = Math.imul(hash ^ (code | 32), 0x01000193);
  }
  return hash >>> 0;
}

export const wordHash = (word: string, role: WordRole = 'word'): number => hashOf(word, 0, word.length, SEEDS[role]);

/** The words that stand before the name of what they declare. */
export const DECLARERS: ReadonlyMap<string, SymbolKind> = new Map([
  ...['class', 'interface', 'trait', 'enum'].map((word) => [word, 'class'] as const),
  ['function', 'function'],
  ['const', 'const'],
  ['define', 'const'],
]);
const DECLARERS_BY_HASH = new Map([...DECLARERS].map(([word, kind]) => [wordHash(word), kind]));
const VISIBILITIES = new Set(['public', 'protected', 'private', 'static'].map((word) => wordHash(word)));

const FUNCTION = wordHash('function');
const REFERENCE_AHEAD = /[^{;]*&/y;

function takesReference(text: string, offset: number): boolean {
  REFERENCE_AHEAD.lastIndex = offset;
  return REFERENCE_AHEAD.test(text);
}

/** A Bloom filter of a file's words: it may claim a word that is not there, and never misses one. */
export class WordFilter {
  /** The hashes of the words that stand where a name is declared, each with its role. */
  readonly declared = new Set<number>();
  private readonly bits: Uint32Array;

  constructor(text: string) {
    this.bits = new Uint32Array(2 ** Math.ceil(Math.log2(Math.max(16, text.length / 48))));
    let previous = 0;
    let declares: SymbolKind | undefined;
    for (let at = 0; at < text.length; at++) {
      if (!isWordChar(text.charCodeAt(at))) continue;
      const start = at;
      while (at < text.length && isWordChar(text.charCodeAt(at))) at++;
      const hash = hashOf(text, start, at, SEEDS.word);
      this.add(hash);
      if (declares) this.declared.add(hashOf(text, start, at, SEEDS[declares]));
      if (previous === FUNCTION && takesReference(text, at))
        this.declared.add(hashOf(text, start, at, SEEDS.referenceTaker));
      declares = DECLARERS_BY_HASH.get(hash);
      if (declares !== 'class' && VISIBILITIES.has(previous) && text[start - 1] === ' ') declares = undefined;
      previous = hash;
    }
  }

  private add(hash: number): void {
    const mask = this.bits.length * 32 - 1;
    for (const bit of [hash & mask, (Math.imul(hash, 0x9e3779b1) >>> 7) & mask]) this.bits[bit >>> 5]! |= 1 << bit;
  }

  has(hash: number): boolean {
    const mask = this.bits.length * 32 - 1;
    const second = (Math.imul(hash, 0x9e3779b1) >>> 7) & mask;
    return (this.bits[(hash & mask) >>> 5]! & (1 << hash)) !== 0 && (this.bits[second >>> 5]! & (1 << second)) !== 0;
  }
}
