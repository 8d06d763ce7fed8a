import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('hash-comments', code, options);

it('changes comments wherever they stand', () => {
  const code = `#[section]
$a = '#[x]'; #[ why
#[ not this ]
function f() {}`;
  expect(apply(code)).toEqual({
    code: `# [section]
$a = '#[x]'; # [ why
# [ not this ]
function f() {}`,
    notes: [],
  });
});

it('leaves attributes', () => {
  const code = `#[Pure]
function f(#[A] $a) {}`;
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('leaves an attribute in a file that only PHP 7 reads', () => {
  const code = `class Match
{
    #[\\ReturnTypeWillChange]
    public function count() {}
}`;
  expect(apply(code)).toEqual({ code, notes: [] });
});
