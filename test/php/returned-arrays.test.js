// PHP runs a function before and after an edit of its array. An edit that is not refused has exactly its effect.
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { runPhp } from './php.js';

const pick = fc.constantFrom;
const spliced = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const key = pick("'a'", "'b'", "'n'", "'z'", 'KEY');
const item = pick(
  "'a' => 1",
  "'a' => 2",
  "'b' => 3",
  'KEY => 4',
  "'n' => ['a' => 5]",
  "'n' => ['b' => 6]",
  '$key => 14',
  "'v'",
  "'w'",
);
const literal = fc.array(item, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
const operand = fc.oneof(
  literal,
  literal,
  pick('$other', 'defaults()', 'BASE'),
  spliced('($flag ? ', literal, ' : [])'),
);
const merge = pick('array_merge', 'array_replace', 'array_replace_recursive');
const array = fc.oneof(
  literal,
  spliced(merge, '(', operand, ', ', operand, ')'),
  spliced(operand, ' + ', operand),
  spliced('[...', operand, ', ', item, ']'),
  spliced('[', item, ', ...', operand, ']'),
);
const step = fc.oneof(
  spliced('$x[', key, '] = ', pick("['a' => 7]", "['c' => 8]"), ';'),
  spliced("$x['n'][", key, '] = 9;'),
  spliced('unset($x[', key, ']);'),
  spliced('$x[', key, '] ??= [];'),
  spliced('$x += ', operand, ';'),
  spliced('$x = ', merge, '($x, ', operand, ');'),
  spliced('$x = ', literal, ';'),
  pick(
    "$x[] = 'w';",
    'change($x);',
    'count($x);',
    "$x['z'] = $x['a'] ?? 15;",
    "$x['a'] = $x['b'] = 16;",
    "$x['a'] = $id = 17; $x['z'] = $id;",
    "array_push($x, 'v');",
    'ksort($x);',
    '$r = &$x; $r = [];',
    "foreach (['a'] as $k) { $x[$k] = 0; }",
  ),
);
const statement = fc.oneof(step, spliced('if ($flag) { ', step, ' }'));
const body = spliced(
  '$other = ',
  literal,
  '; ',
  fc.oneof(
    spliced('return ', array, ';'),
    spliced(
      '$x = ',
      array,
      '; ',
      fc.array(statement, { maxLength: 2 }).map((all) => all.join(' ')),
      ' return $x;',
    ),
  ),
);

/** Each edit, with PHP that does the same to `$a`. The numbering of list items is left out of the comparison. */
const EDITS = [
  [(a) => a.set('a', 'new'), "$a['a'] = 'new';"],
  [(a) => a.set('b', ['new']), "$a['b'] = ['new'];"],
  [(a) => a.set('z', 'new', { position: 'first' }), "$a['z'] = 'new';"],
  [(a) => a.set(['n', 'a'], 'new'), "$a['n']['a'] = 'new';"],
  [(a) => a.merge({ n: { c: 'new' } }), "$a['n']['c'] = 'new';"],
  [(a) => a.set(0, 'new'), "$a[0] = 'new';"],
  [(a) => a.remove('a'), "unset($a['a']);"],
  [(a) => a.remove(['n', 'a']), "unset($a['n']['a']);"],
  [(a) => a.add('new'), "$a[] = 'new';"],
  [(a) => a.removeValue('w'), "$a = array_filter($a, fn ($v) => $v !== 'w');"],
  [(a) => a.removeValue(2), '$a = array_filter($a, fn ($v) => $v !== 2);'],
  [(a) => a.clear(), '$a = [];'],
];

const program = (code) => `
  const KEY = 'b';
  const BASE = ['a' => 10, 'n' => ['d' => 11]];
  function defaults() { return ['b' => 12, 'w']; }
  function change(&$array) { $array['a'] = 13; }
  function build($flag) { $key = 'a'; ${code} }`;

it('edits the place that decides a returned value, or refuses', () => {
  const bodies = fc.sample(body, { seed: 7, numRuns: Number(process.env.ROUNDS ?? 400) });
  const trials = bodies.flatMap((code) =>
    EDITS.flatMap(([edit, model]) => {
      const file = PhpFile.fromString(`<?php ${program(code)}`);
      try {
        edit(file.getFunction('build').returnArray());
      } catch (error) {
        if (['ConflictError', 'NotFoundError'].includes(error.name)) return [];
        throw error;
      }
      return [{ code, model, edited: file.toString().slice('<?php'.length) }];
    }),
  );
  const checks = trials.map(
    ({ code, model, edited }, i) => `
      namespace Before${i} { ${program(code)} }
      namespace After${i} { ${edited} }
      namespace { foreach ([false, true] as $flag) {
        $a = Before${i}\\build($flag); ${model}
        if (plain($a) !== plain(After${i}\\build($flag))) $wrong[${i}] = ${i};
      } }`,
  );
  const wrong = runPhp(`
    namespace {
      $wrong = [];
      function plain($a) {
        if (!is_array($a)) return $a;
        $named = array_map('plain', array_filter($a, 'is_string', ARRAY_FILTER_USE_KEY));
        $listed = array_filter($a, 'is_int', ARRAY_FILTER_USE_KEY);
        ksort($named);
        sort($listed);
        return [$named, $listed];
      }
    }
    ${checks.join('')}
    namespace { echo json_encode(array_values($wrong)); }`);
  const shown = ({ code, model, edited }) =>
    `${model} | ${code} | ${edited.split('build($flag)')[1].replace(/\s+/g, ' ')}`;
  expect(wrong.map((i) => shown(trials[i]))).toEqual([]);
  expect(trials.length).toBeGreaterThan((bodies.length * EDITS.length) / 2);
});
