// In Shift_JIS, GBK and Big5 the second byte of a character can be ASCII, and PHP reads it as that: 表 ends in a backslash.
import { EncodingError } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { isClassLike, type Node } from '../../language/syntax/nodes.js';
import type { Tree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { findFirst, walk } from '../../language/syntax/walk.js';
import { loosened, type Charset } from './charset.js';
import { regionsOf, type Region, type RegionKind } from './text-regions.js';

const PUNCTUATION = /[!-/:-@[-^`{-~]/;
const NOT_ASCII = /[^\0-\x7f]/gu;
/** An escape is matched as a whole, so that its second character starts nothing. */
const ESCAPE_OR_NOT_ASCII = /\\[\0-\x7f]|[^\0-\x7f]/gu;
const DOUBLE_QUOTED_ESCAPE = /^(?:[\\$nrtvef0-7]|[xX][\da-fA-F]|u\{|\{\$)/;

const hasEscapes = (kind: RegionKind) => kind !== 'code' && kind !== 'verbatim';

/** Whether a backslash just before an offset would change what follows it. */
function isEscapable(source: string, offset: number, kind: RegionKind): boolean {
  const next = source.slice(offset, offset + 2);
  return next[0] === kind || (kind === "'" ? next[0] === '\\' : DOUBLE_QUOTED_ESCAPE.test(next));
}

/** What settles how a piece of a string is spelled: its quotes, its text and the character after it. */
const spellingKey = (text: string, source: string, { kind, end }: Region) =>
  `${kind} ${text}${source[end - 1] === kind ? '' : source[end]}`;

/**
 * Maps a file's bytes to text that means what PHP takes the bytes to mean, and back.
 * The backslash that protects a second byte, as in `'表\'`, is part of the encoding and not of the text.
 */
export class MultibyteSource {
  /** The bytes of the strings that were read, since an author may also protect a byte that does not need it. */
  private readonly spellings = new Map<string, string>();

  /** `parse` throws a `SyntaxFault`. */
  constructor(
    readonly charset: Charset,
    private readonly parse: (source: string) => Tree,
    private readonly path: string | undefined,
  ) {}

  /** Whether a character of the text ends in an ASCII byte. */
  hasAsciiBytes(text: string): boolean {
    for (const [character] of text.matchAll(NOT_ASCII))
      if (/[\0-\x7f]/.test(this.charset.lastByteOf(character))) return true;
    return false;
  }

  decode(bytes: string): string {
    const tree = this.tryParse(bytes);
    if (tree)
      return regionsOf(tree)
        .map((region) => this.decodeRegion(bytes, region))
        .join('');
    this.blameSecondByte(this.charset.decode(bytes));
    return this.read(bytes, { start: 0, end: bytes.length, kind: 'code' });
  }

  /** Throws `EncodingError` where PHP would misread a character that cannot be protected. */
  encode(text: string): string {
    const tree = this.hasAsciiBytes(text) ? this.tryParse(text) : undefined;
    if (!tree) return this.charset.encode(text);
    this.checkNamesDiffer(tree);
    const isDeclared = findFirst(tree.root, (node) => node.kind === 'DeclareItem' && /^encoding$/i.test(node.key.name));
    const protect = (offset: number, character: string) => {
      if (!isDeclared) return `${character}\\`;
      throw this.misread(
        text,
        offset,
        'unless zend.multibyte is on, so no spelling suits a file that declares its encoding',
      );
    };
    return regionsOf(tree)
      .map((region) => {
        const known = this.spellings.get(spellingKey(text.slice(region.start, region.end), text, region));
        return known ?? this.charset.encode(this.spell(text, region, protect));
      })
      .join('');
  }

  private tryParse(source: string): Tree | undefined {
    try {
      return this.parse(source);
    } catch (fault) {
      if (fault instanceof SyntaxFault) return undefined;
      throw fault;
    }
  }

  /** Throws if text whose bytes do not parse would, but for a second byte. */
  private blameSecondByte(text: string): void {
    const tree = this.tryParse(text);
    for (const region of tree ? regionsOf(tree) : [])
      this.spell(text, region, (offset) => {
        throw this.misread(text, offset, 'and cannot parse the file without zend.multibyte. Put a backslash after it');
      });
  }

  private decodeRegion(bytes: string, region: Region): string {
    const text = this.read(bytes, region);
    if (!hasEscapes(region.kind) || !this.hasAsciiBytes(text)) return text;
    const own = bytes.slice(region.start, region.end);
    const key = spellingKey(text, bytes, region);
    if ((this.spellings.get(key) ?? own) !== own) return this.read(bytes, { ...region, kind: 'code' });
    this.spellings.set(key, own);
    return text;
  }

  /** A character whose last byte acts as PHP syntax is given as its bytes. */
  private read(source: string, { start, end, kind }: Region): string {
    const bytes = source.slice(start, end);
    let text = '';
    for (let at = 0; at < bytes.length;) {
      if (bytes.charCodeAt(at) < 0x80) {
        const length = hasEscapes(kind) && bytes[at] === '\\' && bytes[at + 1] === '\\' ? 2 : 1;
        text += bytes.slice(at, (at += length));
        continue;
      }
      const character = this.charset.characterAt(bytes, at);
      const last = character.bytes.at(-1)!;
      at += character.bytes.length;
      if (kind === 'code' && PUNCTUATION.test(last)) text += loosened(character.bytes);
      else if (last !== '\\' || !hasEscapes(kind) || !isEscapable(source, start + at, kind)) text += character.text;
      else if (bytes[at] === '\\' && !character.text.endsWith('\\')) {
        text += character.text;
        at++;
      } else text += loosened(character.bytes) + (bytes[at++] ?? '');
    }
    return text;
  }

  /** The text of a region, with each character that would escape the next as `protect` gives it. */
  private spell(text: string, region: Region, protect: (offset: number, character: string) => string): string {
    const { start, end, kind } = region;
    if (kind === 'verbatim') return text.slice(start, end);
    return text.slice(start, end).replace(ESCAPE_OR_NOT_ASCII, (character: string, index: number) => {
      const last = character[0] === '\\' ? '' : this.charset.lastByteOf(character);
      if (!PUNCTUATION.test(last)) return character;
      const offset = start + index;
      const after = offset + character.length;
      if (kind === 'code') throw this.misread(text, offset, 'so it cannot be part of a name');
      if (last === kind) throw this.misread(text, offset, 'which would end the command');
      if (last === '{' && text[after] === '$' && kind !== "'")
        throw this.misread(text, offset, 'which would start an expression. Put the variable after it in braces');
      return last === '\\' && isEscapable(text, after, kind) ? protect(offset, character) : character;
    });
  }

  /** PHP ignores the case of ASCII letters in these names, and so of second bytes. */
  private checkNamesDiffer({ root }: Tree): void {
    const declared = new Map<Node | null, Map<string, string>>();
    walk(root, (node) => {
      const name =
        node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod' || isClassLike(node) ? node.name : null;
      if (!name || !this.hasAsciiBytes(name.name)) return;
      const siblings = declared.get(node.parent) ?? new Map<string, string>();
      const key = `${isClassLike(node)} ${this.charset.encode(name.name).replace(/[A-Z]/g, (letter) => letter.toLowerCase())}`;
      const other = siblings.get(key) ?? name.name;
      if (other !== name.name)
        throw new EncodingError(
          `In ${this.charset.name}, PHP takes ${name.name} and ${other} for one name: their bytes differ only in letter case.`,
          new LineMap(root.source).place(name.start, name.end, this.path),
        );
      declared.set(node.parent, siblings.set(key, name.name));
    });
  }

  private misread(text: string, offset: number, consequence: string): EncodingError {
    const character = String.fromCodePoint(text.codePointAt(offset)!);
    return new EncodingError(
      `In ${this.charset.name}, PHP reads the last byte of ${character} as "${this.charset.lastByteOf(character)}", ${consequence}.`,
      new LineMap(text).place(offset, offset + character.length, this.path),
    );
  }
}
