import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

it.each([
  ['$A[-1]', 'last($A)', '"$r[-1]"; "$r[-2]"; "$r[1]";', '(string) last($r); "$r[-2]"; "$r[1]";'],
  ['$A[-1]', '$A[-2]', '"a $r[-1] b";', '"a $r[-2] b";'],
  ['$r[-1]', '$s[-1]', '"a $r[-1] b";', '"a $s[-1] b";'],
  ['-1', '0', '"a $r[-1] b";', '"a $r[0] b";'],
  ['"$r[-1]"', 'last($r)', 'f("{$r[-1]}");', 'f(last($r));'],
])('rewrites %s to %s with a negative offset in a string', (pattern, replacement, before, after) => {
  expect(PhpFile.fromString(`<?php ${before}`).rewrite(pattern, replacement).toString()).toBe(`<?php ${after}`);
});
