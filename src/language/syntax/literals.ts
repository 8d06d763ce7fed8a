// The values of PHP's literals. A PHP string is bytes: bytes that are not UTF-8 are kept as U+DC80 to U+DCFF.

export const MAX_INT = 2n ** 63n - 1n;
export const MIN_INT = -(2n ** 63n);

/** An integer as a number where that is exact. */
export const narrowInt = (value: bigint): number | bigint =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

const encode = (text: string) => new TextEncoder().encode(text);

let decoder: { decode(bytes: Uint8Array): string } | undefined;

/** `undefined` unless the bytes are valid UTF-8. */
function decode(bytes: Uint8Array): string | undefined {
  const text = (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
  const isExact = !text.includes('\ufffd') || encode(text).every((byte, i) => byte === bytes[i]);
  return isExact ? text : undefined;
}

export function bytesToString(bytes: Uint8Array): string {
  const whole = decode(bytes);
  if (whole !== undefined) return whole;
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const char = decode(bytes.subarray(at, at + length));
    text += char ?? String.fromCharCode(0xdc00 + lead);
    at += char === undefined ? 1 : length;
  }
  return text;
}

export function stringToBytes(text: string): Uint8Array {
  const parts = text.split(/([\udc80-\udcff])/u);
  if (parts.length === 1) return encode(text);
  return Uint8Array.from(parts.flatMap((part, i) => (i % 2 ? part.charCodeAt(0) - 0xdc00 : [...encode(part)])));
}

/** Joins loose bytes that together are a UTF-8 character, so that equal PHP strings are equal here. */
export const joinBytes = (text: string): string =>
  text.replace(/[\udc80-\udcff]{2,}/gu, (run) => bytesToString(stringToBytes(run)));

export const unescapeSingle = (raw: string): string => (raw.includes('\\') ? raw.replace(/\\([\\'])/g, '$1') : raw);

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1b', f: '\f', $: '$', '\\': '\\' };
const ESCAPE = /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u\{([^}]*\}?)|([^]))/g;

const byte = (code: number) => String.fromCharCode(code < 0x80 ? code : 0xdc00 + code);

function codePoint(code: number): string {
  if (code < 0xd800 || code > 0xdfff) return String.fromCodePoint(code);
  return byte(0xed) + byte(0x80 | ((code >> 6) & 63)) + byte(0x80 | (code & 63));
}

/** The value of text in double quotes, backticks or (with no quote) a heredoc. `undefined` if a `\u{…}` is invalid. */
export function unescapeDouble(raw: string, quote: string, unicodeEscapes: boolean): string | undefined {
  if (!raw.includes('\\')) return raw;
  let valid = true;
  const value = raw.replace(ESCAPE, (whole, octal?: string, hex?: string, unicode?: string, char?: string) => {
    if (char !== undefined) return char === quote ? char : (ESCAPES[char] ?? whole);
    if (unicode === undefined) return byte(octal ? parseInt(octal, 8) & 255 : parseInt(hex!, 16));
    if (!unicodeEscapes) return whole;
    valid &&= /^[\da-f]+\}$/i.test(unicode) && parseInt(unicode, 16) <= 0x10ffff;
    return valid ? codePoint(parseInt(unicode, 16)) : '';
  });
  return valid ? joinBytes(value) : undefined;
}

/** The value of a number token. An integer too large for 64 bits is a float, as in PHP. */
export function numberValue(raw: string): { float: boolean; value: number | bigint; badOctal?: boolean } {
  if (/^(?:0|[1-9]\d{0,14})$/.test(raw)) return { float: false, value: Number(raw) };
  const digits = raw.replaceAll('_', '');
  if (!/^0x/i.test(digits) && /[.e]/i.test(digits)) return { float: true, value: Number(digits) };
  const isOctal = /^0\d/.test(digits);
  const value = BigInt(isOctal ? `0o${/^[0-7]+/.exec(digits)![0]}` : digits);
  const badOctal = isOctal && /[89]/.test(digits);
  return value > MAX_INT
    ? { float: true, value: Number(value), badOctal }
    : { float: false, value: narrowInt(value), badOctal };
}

/** A float as PHP turns it into a string. */
export function floatToString(value: number, precision = 14): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NAN' : value < 0 ? '-INF' : 'INF';
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  // A value exactly between two results goes to the even one, where `toExponential` goes away from zero.
  const tie = new RegExp(`^(-?\\d\\.\\d{${precision - 2}}[02468])50*(e.*)$`).exec(value.toExponential(100));
  const [mantissa, exponent] = (tie ? tie[1]! + tie[2]! : value.toExponential(precision - 1)).split('e') as [
    string,
    string,
  ];
  if (Number(exponent) >= -4 && Number(exponent) < precision) return String(Number(`${mantissa}e${exponent}`));
  // Where PHP rounds such a whole number of 15 digits down, it leaves the zeros at the end.
  if (tie && Math.abs(value) < 1e15 && Number.isInteger(value)) return `${mantissa}E${exponent}`;
  return `${mantissa.replace(/(?<=\.\d+?)0+$/, '')}E${exponent}`;
}
