import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('nested-ternaries', code, options);

it('groups a long chain from the left', () => {
  const code = '$x = $a ? 1 : $b ? 2 : $c ? 3 : 4;';
  expect(apply(code)).toEqual({ code: '$x = (($a ? 1 : $b) ? 2 : $c) ? 3 : 4;', notes: [] });
});

it('groups short ternaries only beside long ones', () => {
  const code = `$x = $a ?: $b ? 1 : 2;
$y = ($a) ? 1 : ($b) ?: 2;
$z = $a ?: $b ?: $c;
$w = $a ? $b ? 1 : 2 : 3;`;
  expect(apply(code)).toEqual({
    code: `$x = ($a ?: $b) ? 1 : 2;
$y = (($a) ? 1 : ($b)) ?: 2;
$z = $a ?: $b ?: $c;
$w = $a ? $b ? 1 : 2 : 3;`,
    notes: [],
  });
});

it('pads as the file does', () => {
  const code = `f( $a );
g( $a ? 1 : $b ? 2 : 3 );`;
  expect(apply(code)).toEqual({
    code: `f( $a );
g( ( $a ? 1 : $b ) ? 2 : 3 );`,
    notes: [],
  });
});
