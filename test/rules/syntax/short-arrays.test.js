import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('keeps layout and comments', () => {
  const code = lines('$a = array( // sizes', "\t'a' => array( 1, 2 ),", "\t'b' => ARRAY (),", ');');
  expect(applyRule('short-arrays', code)).toEqual({
    code: lines('$a = [ // sizes', "\t'a' => [ 1, 2 ],", "\t'b' => [],", '];'),
    notes: [],
  });
});

it('keeps comments before the bracket', () => {
  const code = '$a = array /* none */ ();';
  expect(applyRule('short-arrays', code)).toEqual({ code: '$a = /* none */ [];', notes: [] });
});

it('keeps items lined up', () => {
  const code = lines("$a = array('a' => 1,", "           'b' => 2);");
  expect(applyRule('short-arrays', code)).toEqual({ code: lines("$a = ['a' => 1,", "      'b' => 2];"), notes: [] });
});

it('leaves types and casts', () => {
  const code = 'function f(array $a): array { return (array) $a; }';
  expect(applyRule('short-arrays', code)).toEqual({ code, notes: [] });
});

it('converts defaults and arrays that are indexed', () => {
  const code = 'function f($a = array(1)) { return array(1)[0]; }';
  expect(applyRule('short-arrays', code)).toEqual({ code: 'function f($a = [1]) { return [1][0]; }', notes: [] });
});
