import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('respells each form', () => {
  const code = "echo \"${a} ${b['k']} ${$c} ${d . 'x'} $e${f}${g}\";";
  expect(applyRule('string-interpolation', code)).toEqual({
    code: "echo \"{$a} {$b['k']} {${$c}} {${d . 'x'}} $e{$f}{$g}\";",
    notes: [],
  });
});

it('escapes a dollar sign before it', () => {
  const code = 'echo "$${a} \\$${a} \\\\$${a}";';
  expect(applyRule('string-interpolation', code)).toEqual({ code: 'echo "\\${$a} \\${$a} \\\\\\${$a}";', notes: [] });
});

it('works in heredocs and backticks', () => {
  const code = lines('echo <<<X', '  ${a}', '  X, `ls ${b}`;');
  expect(applyRule('string-interpolation', code)).toEqual({
    code: lines('echo <<<X', '  {$a}', '  X, `ls {$b}`;'),
    notes: [],
  });
});

it('leaves text and ordinary code', () => {
  const code = "echo \"\\${a} {${a}} {$a}\", '${a}', ${'a'};";
  expect(applyRule('string-interpolation', code)).toEqual({ code, notes: [] });
});
