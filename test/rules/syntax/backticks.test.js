import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('keeps the value of each part', () => {
  const code = lines('`ls -l`;', '`echo "$a[k]" \\` \'{$b->c()}\'\\n`;', '`$a`;', '`$a$b`;', '`$a -l`;');
  expect(applyRule('backticks', code)).toEqual({
    code: lines(
      "shell_exec('ls -l');",
      "shell_exec('echo \"' . $a['k'] . '\" ` \\'' . $b->c() . \"'\\n\");",
      'shell_exec((string) $a);',
      'shell_exec((string) $a . $b);',
      "shell_exec($a . ' -l');",
    ),
    notes: [],
  });
});

it('calls the global function', () => {
  const code = lines('namespace A;', 'function shell_exec() {}', '`ls`;');
  expect(applyRule('backticks', code)).toEqual({
    code: lines('namespace A;', 'function shell_exec() {}', "\\shell_exec('ls');"),
    notes: [],
  });
});

it('reports empty ones', () => {
  const code = '``;';
  expect(applyRule('backticks', code)).toEqual({
    code,
    notes: ['1: the backticks are deprecated, and hold no command'],
  });
});
