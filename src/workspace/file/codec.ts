import { isAscii, isUtf8 } from 'node:buffer';
import { ConfigError, EncodingError } from '../../language/errors/errors.js';
import type { Tree } from '../../language/syntax/parse.js';
import { wideEncodingOf } from '../disk/wide-encoding.js';
import { Charset, iconv } from './charset.js';
import { MultibyteSource } from './multibyte-source.js';

const NOT_ASCII = /[\x80-\uffff]+/g;
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
/** Encodings in which even a quote can be part of a character, or that iconv-lite lacks. Their files are read as bytes. */
const UNWRITABLE = /^(cs)?(iso-?2022|jis$|cp5022\d|hz|johab|cp1361|euc-?tw)/i;
/** How ISO-2022 shifts into two-byte characters, all of whose bytes are ASCII. */
// eslint-disable-next-line no-control-regex
const SHIFT_SEQUENCE = /\x1b\$(?:[@AB]|[()*+][@-M])/;

/** Turns one file's bytes into text and back, so that every byte survives and the text means what PHP reads. */
export class Codec {
  /** `bytes` is one byte to a character. Until there is something outside ASCII, the question stays open. */
  private encoding: 'utf8' | 'bytes' | MultibyteSource | undefined;
  /** Whether text has come in that PHP may misread, depending on where it stands. */
  private needsPlacesChecked = false;

  /** `stated` gives the encoding that the options or `.editorconfig` name. `parse` throws a `SyntaxFault`. */
  constructor(
    private readonly stated: () => string | undefined,
    private readonly parse: (source: string) => Tree,
    private readonly path: string | undefined,
  ) {}

  private legacy(): MultibyteSource | 'bytes' | undefined {
    const name = this.stated();
    if (name === undefined || /^utf-?8(-bom)?$/i.test(name)) return undefined;
    if (UNWRITABLE.test(name)) return 'bytes';
    if (/^(utf|ucs)/i.test(name) || !iconv().encodingExists(name))
      throw new ConfigError(`PHP source cannot be in the encoding ${String(name)}.`, { path: this.path });
    const charset = new Charset(name);
    return charset.encode(ASCII) === ASCII ? new MultibyteSource(charset, this.parse, this.path) : 'bytes';
  }

  /** Whether text outside ASCII is written in another encoding than UTF-8. */
  get isLegacy(): boolean {
    return (this.encoding ?? this.legacy() ?? 'utf8') !== 'utf8';
  }

  decode(buffer: Buffer): string {
    const wide = wideEncodingOf(buffer);
    if (wide)
      throw new EncodingError(`The file is in ${wide}, which PHP cannot run. Save it as UTF-8.`, { path: this.path });
    if (isAscii(buffer)) {
      const text = buffer.toString('latin1');
      if (text.includes('\x1b$') && SHIFT_SEQUENCE.test(text)) this.encoding = 'bytes';
      return text;
    }
    this.encoding = isUtf8(buffer) ? 'utf8' : (this.legacy() ?? 'bytes');
    if (this.encoding === 'utf8') return buffer.toString();
    const bytes = buffer.toString('latin1');
    const text = this.encoding === 'bytes' ? undefined : decodeExactly(this.encoding, bytes);
    if (text === undefined) this.encoding = 'bytes';
    return text ?? bytes;
  }

  /** Throws `EncodingError` rather than give bytes that mean something else. */
  encode(text: string): Buffer {
    if (this.encoding === undefined && text.search(NOT_ASCII) >= 0) this.check(text, '');
    if (this.encoding === undefined || this.encoding === 'utf8') return Buffer.from(text);
    return Buffer.from(this.encoding === 'bytes' ? text : this.encoding.encode(text), 'latin1');
  }

  /** Throws unless new text can be written. In an unknown encoding, only bytes that the file already has can. */
  check(inserted: string, source: string): void {
    const runs = inserted.match(NOT_ASCII);
    if (!runs) return;
    const encoding = this.encoding ?? this.legacy() ?? 'utf8';
    const known = new Set(encoding === 'bytes' ? source.match(NOT_ASCII) : []);
    // Text that was given as a string has not been checked yet.
    if (this.encoding === undefined && encoding !== 'utf8') runs.push(...new Set(source.match(NOT_ASCII)));
    for (const run of runs) {
      if (encoding === 'bytes') {
        if (!this.encoding || !known.has(run))
          throw new EncodingError(`Cannot write "${run}": ${this.whyOnlyAscii(source)}.`, { path: this.path });
      } else if (encoding === 'utf8' ? Buffer.from(run).toString() !== run : !encoding.charset.holds(run)) {
        const name = encoding === 'utf8' ? encoding : encoding.charset.name;
        throw new EncodingError(`Cannot write ${JSON.stringify(run)} in ${name}.`, { path: this.path });
      }
    }
    this.encoding = encoding;
    this.needsPlacesChecked ||= typeof encoding === 'object' && encoding.hasAsciiBytes(inserted);
  }

  /** Throws if PHP would misread what has come in since the last call, where it stands in the whole text. */
  checkPlaces(text: string): void {
    if (!this.needsPlacesChecked) return;
    this.needsPlacesChecked = false;
    this.encode(text);
  }

  private whyOnlyAscii(source: string): string {
    const legacy = this.legacy();
    const name = legacy === 'bytes' ? this.stated() : SHIFT_SEQUENCE.test(source) ? 'ISO-2022' : undefined;
    if (name) return `only ASCII can be added to a file in ${name}. Convert it to UTF-8`;
    const why = legacy
      ? `it is not valid ${this.stated()} either. Pass the right`
      : 'its encoding is not known. Pass it, as in';
    return `the file is not UTF-8, and ${why} { encoding: 'windows-1252' }`;
  }
}

/** The text of bytes, if they are valid in the encoding and it gives them back. */
function decodeExactly(source: MultibyteSource, bytes: string): string | undefined {
  const { charset } = source;
  const plain = charset.decode(bytes);
  const isReversible = charset.encode(plain) === bytes;
  if (isReversible && !source.hasAsciiBytes(plain)) return plain;
  if (!isReversible && plain.includes('\ufffd')) return undefined;
  const text = source.decode(bytes);
  return source.encode(text) === bytes ? text : undefined;
}
