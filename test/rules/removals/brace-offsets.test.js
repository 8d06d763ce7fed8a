import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('brace-offsets', code, options);

it('changes chains, writes and offsets in strings', () => {
  const code = '$a{0}{ $i /* last */ } = "{$b{1}} ${c[2]}" . f()->d{($e{3})};';
  expect(apply(code)).toEqual({ code: '$a[0][ $i /* last */ ] = "{$b[1]} ${c[2]}" . f()->d[($e[3])];', notes: [] });
});

it('reads a file that also has arrow functions', () => {
  const code = 'f(fn($s) => $s{0});';
  expect(apply(code)).toEqual({ code: 'f(fn($s) => $s[0]);', notes: [] });
});

it('leaves computed members', () => {
  const code = '$a->{$b}[${"c"}];';
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('obeys an exemption', () => {
  const code = `// php-morph-ignore
$a{0};
$b{0};`;
  expect(apply(code)).toEqual({
    code: `// php-morph-ignore
$a{0};
$b[0];`,
    notes: [],
  });
});
