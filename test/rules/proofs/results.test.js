import { casesOf } from '../../support/rule-cases.js';

// For an argument by reference, PHP gives a notice if it is a call, and throws if it is an operator or a constant.
const around = (code) => `function take(&$value) {}\nclass A { function f($a) { ${code}; } }`;

for (const [rule, code, changed, reason] of [
  ['nullsafe', '$a === null ? null : $a->b()', '$a?->b()'],
  ['power-operator', 'pow($a, 2)', '$a ** 2'],
  ['class-of-object', 'get_class($a)', '$a::class'],
  ['class-of-object', 'get_class()', 'self::class'],
  ['implicit-class', 'get_class()', 'self::class', 'the call needs an argument, but its result is taken by reference'],
  ['str-contains', "strpos($a, 'b') !== false", "str_contains($a, 'b')"],
  ['type-checks', 'is_array($a) || $a instanceof Traversable', 'is_iterable($a)'],
]) {
  const { changes, leaves } = casesOf(rule, around);
  changes(`${code} by ${rule} as a plain argument`, `var_dump(${code})`, `var_dump(${changed})`);
  leaves(`${code} by ${rule} as an argument by reference`, `take(${code})`, reason);
}
