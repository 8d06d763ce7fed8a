import type { Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isPure } from '../proofs/purity.js';
import { isTakenByReference } from '../proofs/results.js';
import { hasComments } from '../proofs/source-text.js';
import { isInPolyfillOf } from './php-functions.js';

function joinTests(tools: RuleTools, name: string, type: string): void {
  if (!tools.file.toString().toLowerCase().includes(type.toLowerCase())) return;
  const canJoin = (value: Node, tests: Node) =>
    isPure(tools, value) &&
    !isInPolyfillOf(tests, name) &&
    !isTakenByReference(tools, tests) &&
    !hasComments(tools.file, tests);
  const tests = ['is_array($VALUE)', `$VALUE instanceof \\${type}`];
  for (const [first, second] of [tests, tests.toReversed()])
    for (const [not, operator] of [
      ['', '||'],
      ['!', '&&'],
    ])
      // In a longer row, the two tests are not operands of the same node.
      for (const before of ['', `$BEFORE ${operator} `])
        tools.rewrite(`${before}${not}${first} ${operator} ${not}${second}` as '$VALUE', ({ VALUE }, match) =>
          canJoin(VALUE, match) ? `${before}${not}${name}($VALUE)` : undefined,
        );
}

export const typeChecks = defineRule({
  about: 'Uses `is_iterable` and, from 7.4, `is_countable` in place of a test for an array or that interface.',
  since: '7.1',
  limits:
    'The value must only read. A file that names `FFI` keeps its tests for `Countable`, since `is_countable` also takes C data; elsewhere, it assumes that a value is none.',
  words: ['Traversable', 'Countable'],
  sample: {
    before: '$isMany = is_array($value) || $value instanceof Traversable;',
    after: '$isMany = is_iterable($value);',
  },
  run(tools) {
    joinTests(tools, 'is_iterable', 'Traversable');
    // In 7.3, is_countable takes a ResourceBundle, which is not yet Countable.
    if (tools.targets('7.4') && !/\bFFI\b/.test(tools.file.toString())) joinTests(tools, 'is_countable', 'Countable');
  },
});
