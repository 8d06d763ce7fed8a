// PHP reads bytes. It has to agree with us on strings whose characters end in an ASCII byte.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { runPhp } from './php.js';

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 3, numRuns: Number(process.env.ROUNDS ?? 500) });

/** The bytes, in hex, that each file leaves in `$a`, or `null` if it does not parse. */
const valuesOf = (files) =>
  runPhp(`
    function value($code) {
      $x = 'X';
      try { @eval('?>' . hex2bin($code)); return bin2hex($a); } catch (Error) { return null; }
    }
    echo json_encode(array_map('value', ${JSON.stringify(files.map((bytes) => bytes.toString('hex')))}));`);

const QUOTINGS = [
  (text) => `'${text}'`,
  (text) => `"${text}"`,
  (text) => `<<<T\n  ${text}\n  T`,
  (text) => `<<<'T'\n${text}\nT`,
];

const unlessRefused = (job, ...names) => {
  try {
    return [job()];
  } catch (error) {
    if (names.includes(error.name)) return [];
    throw error;
  }
};

describe.each([
  ['shift_jis', 0x83],
  ['gbk', 0x90],
  ['gb18030', 0x81],
  ['big5', 0xb3],
])('%s', (encoding, lead) => {
  const characters = [...'\\\\{`[@n'].map((last) => iconv.decode(Buffer.of(lead, last.charCodeAt(0)), encoding));
  const pieces = fc.constantFrom(...characters, '\\', '\\', "'", '"', 'n', 'x41', '$x', '{$x}', ' ', '{');
  const text = fc.array(pieces, { minLength: 1, maxLength: 5 }).map((all) => all.join(''));
  const literal = fc.tuple(fc.constantFrom(...QUOTINGS), text).map(([quote, inside]) => quote(inside));
  const bytesOf = (value) =>
    Buffer.concat(
      value
        .split(/([\udc80-\udcff])/u)
        .map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) & 255) : iconv.encode(part, encoding))),
    ).toString('hex');
  const fileWith = (code) => iconv.encode(`<?php // ${characters.join('')}\n$a = ${code};\n`, encoding);

  it('reads what PHP reads, and keeps every byte', () => {
    const files = sample(literal).map(fileWith);
    const wanted = valuesOf(files);
    const runnable = files.map((bytes, i) => [bytes, wanted[i]]).filter(([, value]) => value !== null);
    expect(runnable.length).toBeGreaterThan(files.length / 2);
    for (const [bytes, hex] of runnable) {
      const file = PhpFile.fromBuffer(bytes, { encoding });
      const value = file.getVariable('a');
      if (typeof value === 'string') expect(bytesOf(value), file.toString()).toBe(hex);
      expect(file.appendCode('f();').toBuffer().subarray(0, bytes.length)).toEqual(bytes);
    }
  });

  it.each(['single', 'double'])('writes values in %s quotes', (quotes) => {
    const values = sample(text);
    const files = values.map((value) =>
      PhpFile.fromBuffer(fileWith('0'), { encoding, style: { quotes } }).setVariable('a', value).toBuffer(),
    );
    expect(valuesOf(files)).toEqual(values.map(bytesOf));
  });

  it('writes code that means what it does in UTF-8, or refuses', () => {
    const written = sample(literal).flatMap((code) =>
      unlessRefused(
        () => [
          Buffer.from(`<?php $a = ${code};`),
          PhpFile.fromBuffer(fileWith('0'), { encoding }).appendCode(`$a = ${code};`).toBuffer(),
        ],
        'EncodingError',
        'InvalidCodeError',
      ),
    );
    expect(written.length).toBeGreaterThan(250);
    const wanted = valuesOf(written.map(([utf8]) => utf8));
    expect(valuesOf(written.map(([, legacy]) => legacy))).toEqual(
      wanted.map((hex) => hex && bytesOf(Buffer.from(hex, 'hex').toString())),
    );
  });
});
