import fc from 'fast-check';
import { isUtf8 } from 'node:buffer';
import { expect, it } from 'vitest';
import { bytesToString, stringToBytes } from '../../src/language/syntax/literals.ts';

it.each([
  [[0xef, 0xbb, 0xbf, 0x61], '\ufeffa'],
  [[0xef, 0xbf, 0xbd], '\ufffd'],
  [[0xef, 0xbf], '\udcef\udcbf'],
  [[0xef, 0xbf, 0xbd, 0xff], '\ufffd\udcff'],
  [[0xed, 0xa0, 0x80], '\udced\udca0\udc80'],
  [[0xf0, 0x9f, 0x98, 0x80, 0xf0, 0x9f], '😀\udcf0\udc9f'],
])('reads the bytes %j', (bytes, text) => expect(bytesToString(Uint8Array.from(bytes))).toBe(text));

it('gives any bytes back, and reads UTF-8 as UTF-8', () => {
  const edges = fc.constantFrom(0, 0x61, 0x80, 0x9f, 0xa0, 0xbb, 0xbd, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xff);
  fc.assert(
    fc.property(fc.array(edges, { maxLength: 6 }), (list) => {
      const bytes = Buffer.from(list);
      expect([...stringToBytes(bytesToString(bytes))]).toEqual(list);
      expect(bytesToString(bytes) === bytes.toString()).toBe(isUtf8(bytes));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
