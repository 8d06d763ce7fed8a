import { isAscii, isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { ConfigError, EncodingError } from '../errors/errors.js';
import { lazily } from './lazy-require.js';

const iconv = lazily<typeof Iconv>('iconv-lite');
const NOT_ASCII = /[\x80-\uffff]+/g;

/** The name of the wide encoding that bytes are in, by their byte-order mark or the zeros between their letters. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 4);
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0|\0\0\0[^\0])/.test(head)) return 'UTF-32';
  return /^(\xff\xfe|\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(head) ? 'UTF-16' : undefined;
}

/** Turns one file's bytes into text and back, so that every byte survives. */
export class Codec {
  /** `bytes` is one byte to a character. Until there is something outside ASCII, the question stays open. */
  private encoding: string | undefined;

  /** `stated` gives the encoding that the options or `.editorconfig` name. */
  constructor(
    private readonly stated: () => string | undefined,
    private readonly path: string | undefined,
  ) {}

  private legacy(): string | undefined {
    const name = this.stated();
    if (name === undefined || /^utf-?8(-bom)?$/i.test(name)) return undefined;
    if (/^(utf|ucs)/i.test(name) || !iconv().encodingExists(name))
      throw new ConfigError(`PHP source cannot be in the encoding ${String(name)}.`, { path: this.path });
    return name;
  }

  decode(bytes: Buffer): string {
    const wide = wideEncodingOf(bytes);
    if (wide)
      throw new EncodingError(`The file is in ${wide}, which PHP cannot run. Save it as UTF-8.`, { path: this.path });
    if (isAscii(bytes)) return bytes.toString('latin1');
    this.encoding = isUtf8(bytes) ? 'utf8' : (this.legacy() ?? 'bytes');
    if (this.encoding === 'utf8') return bytes.toString();
    const text = this.encoding === 'bytes' ? undefined : iconv().decode(bytes, this.encoding, { stripBOM: false });
    if (text !== undefined && this.encode(text).equals(bytes)) return text;
    this.encoding = 'bytes';
    return bytes.toString('latin1');
  }

  encode(text: string): Buffer {
    if (this.encoding === undefined && text.search(NOT_ASCII) >= 0) this.encoding = this.legacy() ?? 'utf8';
    if (this.encoding === undefined || this.encoding === 'utf8') return Buffer.from(text);
    return this.encoding === 'bytes' ? Buffer.from(text, 'latin1') : iconv().encode(text, this.encoding);
  }

  /** Throws unless new text can be written. In an unknown encoding, only bytes that the file already has can. */
  check(inserted: string, source: string): void {
    for (const [run] of inserted.matchAll(NOT_ASCII)) {
      if (this.encoding === 'bytes') {
        if (source.match(NOT_ASCII)?.includes(run)) continue;
        const why = this.legacy()
          ? `it is not valid ${this.legacy()} either. Pass the right`
          : 'its encoding is not known. Pass it, as in';
        throw new EncodingError(
          `Cannot write "${run}": the file is not UTF-8, and ${why} { encoding: 'windows-1252' }.`,
          { path: this.path },
        );
      }
      const bytes = this.encode(run);
      if (run !== (this.encoding === 'utf8' ? bytes.toString() : iconv().decode(bytes, this.encoding!))) {
        throw new EncodingError(`Cannot write ${JSON.stringify(run)} in ${this.encoding}.`, { path: this.path });
      }
    }
  }
}
