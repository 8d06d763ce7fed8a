import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('old-casts', code, options);

it('respells each and keeps the spacing', () => {
  const code = '$x = [(real) $a, ( DOUBLE )$b, (boolean)$c, (integer) $d, (binary) $e, (int) $real];';
  expect(apply(code)).toEqual({
    code: '$x = [(float) $a, ( float )$b, (bool)$c, (int) $d, (string) $e, (int) $real];',
    notes: [],
  });
});

it('leaves those that the target still takes', () => {
  const code = '$x = [(real) $a, (integer) $b];';
  expect(apply(code, { phpVersion: '8.4' })).toEqual({ code: '$x = [(float) $a, (integer) $b];', notes: [] });
});

it('drops only a variable under (unset)', () => {
  const code = `$x = (unset) $a;
$y = (unset) f();
return(unset)$a;`;
  expect(apply(code)).toEqual({
    code: `$x = null;
$y = (unset) f();
return null;`,
    notes: ['2: the (unset) cast is gone in PHP 8, but its operand may have to run; write null after it'],
  });
});
