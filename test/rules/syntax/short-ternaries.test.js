import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('shortens what only reads', () => {
  const code = lines(
    "$a['k'] ? $a['k'] : 1;",
    'trim($a) ? trim($a) : 1;',
    '$x = ($a - $b) ? ($a - $b) : $c;',
    '$a ? $a : ($b ? 1 : 2);',
  );
  expect(applyRule('short-ternaries', code)).toEqual({
    code: lines("$a['k'] ?: 1;", 'trim($a) ?: 1;', '$x = ($a - $b) ?: $c;', '$a ?: ($b ? 1 : 2);'),
    notes: [],
  });
});

it('leaves what runs code', () => {
  const code = lines(
    'next($a) ? next($a) : 1;',
    '$i++ ? $i++ : 1;',
    'class M { function __get($n) {} function __isset($n) {} }',
    'function f(M $m) { return $m->a ? $m->a : 1; }',
  );
  expect(applyRule('short-ternaries', code)).toEqual({
    code,
    notes: [
      '1: the condition runs code, which ?: would run once and not twice',
      '2: the condition runs code, which ?: would run once and not twice',
      '4: the condition runs code, which ?: would run once and not twice',
    ],
  });
});

it('leaves a function that the namespace declares', () => {
  const code = lines('namespace A;', 'function trim($a) {}', 'trim($a) ? trim($a) : 1;');
  expect(applyRule('short-ternaries', code)).toEqual({
    code,
    notes: ['3: the condition runs code, which ?: would run once and not twice'],
  });
});

it('keeps line breaks', () => {
  const code = lines('$x = $a // given', '    ? $a', '    : 1;');
  expect(applyRule('short-ternaries', code)).toEqual({ code: lines('$x = $a // given', '    ?: 1;'), notes: [] });
});

it('leaves a comment on the repeated value', () => {
  const code = lines('$x = $a // given', '    ? $a // so use it', '    : 1; // default');
  expect(applyRule('short-ternaries', code)).toEqual({ code, notes: [] });
});
