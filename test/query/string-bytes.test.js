import { expect, it } from 'vitest';
import { PhpFile } from 'php-morph';

const CODE = String.raw`<?php echo $x ? "\xc3\xb6" : "ö", $x ? 'ö' : "ö"; f("K\xc3\xb6ln"); f("Köln");`;

it.each([undefined, 'iso-8859-1'])('tells escaped bytes from a character in the encoding %s', (encoding) => {
  const file = PhpFile.fromBuffer(Buffer.from(CODE, 'latin1'), { encoding });
  expect(file.match('$C ? $A : $A').texts()).toEqual([`$x ? 'ö' : "ö"`]);
  expect(file.match("f('Köln')").texts()).toEqual(['f("Köln")']);
  expect(file.match(String.raw`f("K\xC3\xB6ln")`).texts()).toEqual([String.raw`f("K\xc3\xb6ln")`]);
});

it('takes them for the same in UTF-8', () => {
  const file = PhpFile.fromBuffer(Buffer.from(CODE));
  expect([file.match('$C ? $A : $A').count(), file.match("f('Köln')").count()]).toEqual([2, 2]);
});
