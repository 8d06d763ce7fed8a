import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'spaceship',
  (code) => `function f(int $a, int $b, string $s, float $x) {\n    ${code}\n}\n`,
);

changes('a ternary', 'return $a === $b ? 0 : ($a < $b ? -1 : 1);', 'return $a <=> $b;');
changes('a falling order', 'return $a < $s ? 1 : ($s < $a ? -1 : 0);', 'return $s <=> $a;');
changes(
  'an early return',
  'if ($a == $b) {\n        return 0;\n    }\n    return ($a > $b) ? -1 : 1;',
  'return $b <=> $a;',
);
changes('two early returns', 'if ($a < $b) return -1;\n    if ($a > $b) return 1;\n    return 0;', 'return $a <=> $b;');
leaves('other results', 'return [$a < $b ? -1 : 1, $a == $b ? 0 : ($a < $s ? -1 : 1)];');
leaves(
  'a float',
  'return $a < $x ? -1 : ($a > $x ? 1 : 0);',
  '<=> may order the values differently unless both are declared as int|string',
);
leaves(
  'identical strings',
  'return $a === $s ? 0 : ($a < $s ? -1 : 1);',
  '<=> may order the values differently unless both are declared as int',
);

const BY_COUNT = 'count($a) == count($b) ? 0 : (count($a) < count($b) ? -1 : 1)';
const withBag = (body, type = '') =>
  casesOf(
    'spaceship',
    (code) =>
      `class Bag implements Countable { function count(): int { ${body} } }\nfunction f(${type}$a, ${type}$b) { return ${code}; }`,
  );

for (const body of ['echo 1; return 1;', 'return ++$this->calls;', 'return $this->query();'])
  withBag(body).leaves(`count() of what may run "${body}"`, BY_COUNT);
withBag('return count($this->items);').changes('count() of what only reads', BY_COUNT, 'count($a) <=> count($b)');
withBag('return ++$this->calls;', 'array ').changes('count() of arrays', BY_COUNT, 'count($a) <=> count($b)');
