import { expect, it } from 'vitest';
import { casesOf } from '../../support/rule-cases.js';
import { applyRule } from '../../support/rules.js';

const { changes, leaves } = casesOf('array-find', (code) => `function f(array $list) {\n    ${code}\n}\n`);
const finding = (test, hit, miss = 'null') =>
  `foreach ($list as $key => $item) { if (${test}) { return ${hit}; } } return ${miss};`;

changes('a search for an item', finding('$item > 1', '$item'), 'return array_find($list, fn($item) => $item > 1);');
changes('a search for a key', finding('$item > 1', '$key'), 'return array_find_key($list, fn($item) => $item > 1);');
changes(
  'a loop that sets its result',
  '$hit = null; foreach ($list as $item) { if ($item) { $hit = $item; break; } }',
  '$hit = array_find($list, fn($item) => $item);',
);
leaves('another result for no hit', finding('$item', '$item', 'false'));
leaves('a part of the item', finding('$item', '$item->id'));
leaves(
  'a test that changes the item',
  finding('$item = trim($item)', '$item'),
  'the condition may change $item, of which a callback has only a copy',
);

it('leaves a test that may change the item through a reference', () => {
  const code =
    'function f($o) { $all = [&$o->n]; foreach ($all as $n) { if ($o->step()) { return $n; } } return null; }';
  expect(applyRule('array-find', code)).toEqual({
    code,
    notes: ['1: the condition may change the item through a reference'],
  });
});
