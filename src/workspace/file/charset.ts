import type Iconv from 'iconv-lite';
import { lazily } from '../disk/lazy-require.js';

export const iconv = lazily<typeof Iconv>('iconv-lite');

/** A byte that stands for itself is a lone surrogate, as it is in the value of a string. */
export const LOOSE_BYTE = /([\udc80-\udcff])/u;
const LONGEST_CHARACTER = 4;

/** Bytes as text in which only ASCII is read. */
export const loosened = (bytes: string): string =>
  bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));

/** The characters of a legacy encoding. Bytes are held in strings here, one to a character. */
export class Charset {
  private readonly decoded = new Map<string, string>();
  private readonly encoded = new Map<string, string>();

  constructor(readonly name: string) {}

  decode(bytes: string): string {
    return iconv().decode(Buffer.from(bytes, 'latin1'), this.name, { stripBOM: false });
  }

  encode(text: string): string {
    return text
      .split(LOOSE_BYTE)
      .map((part, i) =>
        i % 2 ? String.fromCharCode(part.charCodeAt(0) - 0xdc00) : iconv().encode(part, this.name).toString('latin1'),
      )
      .join('');
  }

  /** Whether text can be written and read back. */
  holds(text: string): boolean {
    return text.split(LOOSE_BYTE).every((part, i) => i % 2 || this.decode(this.encode(part)) === part);
  }

  /** The last byte of a character outside ASCII. */
  lastByteOf(character: string): string {
    let bytes = this.encoded.get(character);
    if (bytes === undefined) this.encoded.set(character, (bytes = this.encode(character)));
    return bytes.length > 1 ? bytes.at(-1)! : '';
  }

  /** The character at an offset, with its bytes. One that would be written as other bytes is given as loose bytes. */
  characterAt(bytes: string, offset: number): { text: string; bytes: string } {
    for (let length = 1; length <= LONGEST_CHARACTER; length++) {
      const own = bytes.slice(offset, offset + length);
      let text = this.decoded.get(own);
      if (text === undefined) {
        text = this.decode(own);
        if (text === '' || text.includes('\ufffd')) text = '';
        else if (this.encode(text) !== own) text = loosened(own);
        this.decoded.set(own, text);
      }
      if (text !== '') return { text, bytes: own };
    }
    return { text: loosened(bytes[offset]!), bytes: bytes[offset]! };
  }
}
