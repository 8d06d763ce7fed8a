// Small programs that run, in every layout: line breaks, comments, strings, templates and bodies of each style.
import fc from 'fast-check';

/** What the programs and their rewritten forms call. It goes before a program, and is not rewritten. */
export const PRELUDE = `<?php
class Box {
    public $v = 7;
    public $list = [4, 'k' => 5];
    function __construct($v = 7) { $this->v = $v; }
    static function of(...$v) { return new Box(...$v); }
    function plus($n) { return new Box($this->v + $n); }
    function get($n = 0) { return $this->v + $n; }
    function same() { return $this; }
}
function id($n) { return $n; }
function add($x, $y) { return $x + $y; }
function field($array, $key) { return $array[$key]; }
function box() { return $GLOBALS['o']; }
function size($value) { echo "<$value>"; return strlen($value); }
$a = 2; $b = 3; $name = 'a'; $key = 'k'; $o = new Box;
$row = [10, 11, 'k' => 12, '01' => 13, -1 => 14];
$all = (object) ['a' => $a, 'row' => $row];
?>`;

/** Rewrites after which a program prints what it did. */
export const HARMLESS_REWRITES = [
  ['id($A)', '$A'],
  ['add($A, $B)', '$A + $B'],
  ['add($A, $B)', 'array_sum([$A, $B])'],
  ['add($$$A)', "call_user_func('add', $$$A)"],
  ['$A + $B', 'add($A, $B)'],
  ['$A - $B', '$A + -$B'],
  ['$A * $B', 'Box::of($A)->get() * $B'],
  ['$A && $B', '!(!$A || !$B)'],
  ['$A || $B', '$A or $B'],
  ['$A ? $B : $C', '!$A ? $C : $B'],
  ['$A < $B', '!($A >= $B)'],
  ['new Box($$$A)', 'Box::of($$$A)'],
  ['Box::of($$$A)', 'new Box($$$A)'],
  ['$A->same()', '$A'],
  ['$A->get($B)', '$A->plus($B)->get()'],
  ['$A->get($$$B)', "call_user_func([$A, 'get'], $$$B)"],
  ['$A->v', '$A->get()'],
  ['$o', 'box()'],
  ['$a', '$all->a'],
  ['$a', '1 + 1'],
  ['$row', '$all->row'],
  ['$row[$K]', 'field($row, $K)'],
  ['$row[$K]', '$all->row[$K]'],
  ['$key', "'k'"],
  ['echo $A;', 'print $A;'],
  ['echo $A;', '$out = $A; echo $out;'],
  ['echo $A;', 'if (true) { echo $A; }'],
  ['if ($A) { $$$B }', 'while ($A) { $$$B break; }'],
  ['if ($A) { $$$B } else { $$$C }', 'if (!$A) { $$$C } else { $$$B }'],
  ['foreach ($A as $B) { $$$C }', 'foreach ($A as $B) { if (true) { $$$C } }'],
  ['if (true) { $$$A }', '$$$A id(0);'],
];

const IN_STRINGS = [
  ...['$a', '{$a}', '${a}', '$$a', '\\\\$a', '\\{$a}', '${$name}', '{$$name}', '$o->v', '{$o->v}', '{$o->same()->v}'],
  ...['$row[k]', '$row[01]', '$row[0]', '$row[-1]', '$row[$key]', '${row[1]}', "{$row['k']}", '{$o->get($a)}'],
  ...['{$o->same()->get(1)}', '{$o->list[$key]}', ' ', '\\$', '-', '\\n', '} ', '$ ', '{$a}[0]', '{$b}->v', '{$a}x'],
];

/** A program from a stream of random numbers. */
function programFrom(numbers) {
  let [drawn, comments] = [0, 0];
  const below = (count) => (drawn < numbers.length ? numbers[drawn++] % count : 0);
  const pick = (...choices) => choices[below(choices.length)];
  const one = (...makers) => pick(...makers)();
  const some = (make, most) => Array.from({ length: below(most + 1) }, make);
  const margin = () => pick('', '    ', '    ', '        ', '\t');
  const gap = () =>
    below(4) < 3
      ? pick(' ', ' ', ' ', '')
      : one(
          () => `\n${margin()}`,
          () => `\n${margin()}`,
          () => ` // c${comments++}\n${margin()}`,
          () => ` /* c${comments++} */ `,
          () => `\n${margin()}// c${comments++}\n${margin()}`,
        );
  const spaced = (...tokens) =>
    tokens.reduce((text, token) => text + (gap() || (/^[\w+-]/.test(token) ? ' ' : '')) + token);
  const call = (name, ...args) =>
    spaced(`${name}(`, ...args.flatMap((arg, i) => (i < args.length - 1 || below(4) === 1 ? [arg, ','] : [arg])), ')');
  const text = () => some(() => pick(...IN_STRINGS), 4).join('');
  const string = () => (below(5) === 4 ? `<<<END\n  ${text()}\n  END` : `"${text()}"`);
  const object = (depth) =>
    one(
      () => '$o',
      () => `(${call('new Box', value(depth))})`,
      () => call('Box::of', value(depth)),
      () => spaced(object(depth - 1), '->same()'),
      () => spaced(object(depth - 1), call('->plus', value(depth))),
    );
  const grouped = (...tokens) => spaced('(', ...tokens, ')');
  function value(outer) {
    const depth = outer - 1;
    if (depth < 0) return pick('1', '$a', '$b', "$row['k']", '$row[0]', '$o->v', '0');
    return one(
      () => value(0),
      () => spaced(value(depth), pick('+', '-', '*'), value(depth)),
      () => grouped(value(depth), pick('+', '-', '*'), value(depth)),
      () => grouped(test(depth), '?', value(depth), ':', value(depth)),
      () => call('id', value(depth)),
      () => call('add', value(depth), value(depth)),
      () => call('size', string()),
      () => spaced(object(depth), call('->get', value(depth))),
      () => spaced(object(depth), '->v'),
      () => spaced('-', grouped(value(depth))),
    );
  }
  function test(depth) {
    const comparison = () => spaced(value(depth), '<', value(depth));
    if (depth <= 0) return comparison();
    const joined = () => spaced(test(depth - 1), pick('&&', '||'), test(depth - 1));
    return one(
      comparison,
      joined,
      () => grouped(joined()),
      () => `!${grouped(test(depth - 1))}`,
    );
  }
  const statements = (depth) => some(() => statement(depth), 3);
  const braced = (depth) => (below(6) === 5 ? spaced('echo', value(1), ';') : spaced('{', ...statements(depth), '}'));
  function statement(outer) {
    const depth = outer - 1;
    const echo = () =>
      spaced(
        'echo',
        one(() => value(2), string),
        ';',
      );
    if (depth < 0) return echo();
    const head = () => spaced('if', grouped(pick(test(1), 'true')));
    const loop = () => spaced('foreach', grouped('[1, 2]', 'as', '$b'));
    return one(
      echo,
      () => spaced(head(), braced(depth)),
      () => spaced(head(), braced(depth), 'else', braced(depth)),
      () => spaced(head(), ':', ...statements(depth), 'endif', ';'),
      () => spaced(head(), ':', ...statements(0), 'else', ':', ...statements(depth), 'endif', ';'),
      () => spaced(loop(), braced(depth)),
      () => spaced(loop(), ':', ...statements(depth), 'endforeach', pick(';', '?>\n<?php ')),
      () => `?>${pick('', '\n', '\n\n')}${pick('<p>', '  <li>\n  ', `<?= ${value(1)} ?>`, `<b><?= $a ?>\n</b>`)}<?php `,
      () => `echo ${value(1)} ?>${pick('', '\n', '!')}<?php `,
    );
  }
  return `<?php\n${spaced(statement(3), statement(3), statement(2))}\n`;
}

export const randomProgram = fc.array(fc.nat(1e6), { minLength: 100, maxLength: 1200, size: 'max' }).map(programFrom);
