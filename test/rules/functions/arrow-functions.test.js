import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';
import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('arrow-functions', (code) => `function f(int $n, $any) {\n    ${code}\n}\n`);

changes(
  'a closure with all its parts',
  'return #[A] static function &(int &$a) use ($n): int { return $a; };',
  'return #[A] static fn&(int &$a): int => $a;',
);
changes(
  'closures in each other',
  'return function ($a) use ($n) { return function () use ($a, $n) { return $a + $n; }; };',
  'return fn($a) => fn() => $a + $n;',
);
changes('a closure that is called at once', 'return (function () { return 1; })() + 1;', 'return (fn() => 1)() + 1;');
changes('a closure before an operator', 'return function () { return 1; } ?: 2;', 'return (fn() => 1) ?: 2;');
changes(
  'closures with variables of their own',
  'g(function () { return $m = 1; }, function () { return $m = 2; });',
  'g(fn() => $m = 1, fn() => $m = 2);',
);
changes('compact of parameters', "return function ($a) { return compact('a'); };", "return fn($a) => compact('a');");
changes(
  'a result with a comment in it',
  'return function () {\n        return [\n            1, // one\n        ];\n    };',
  'return fn () => [\n        1, // one\n    ];',
);

leaves('a capture by reference', 'return function () use (&$n) { return $n; };');
leaves('more than a return', 'g(function () { g(); }, function () { return; }, function () { g(); return 1; });');
leaves('a comment beside the return', 'g(function () { /* a */ return 1; }, function () { return 1; /* b */ });');
leaves(
  'a line that would grow too long',
  `g(function () {\n        return '${'a'.repeat(70)}';\n    }, '${'b'.repeat(40)}');`,
);
leaves(
  'a variable that was not captured',
  'return function () { return isset($n); };',
  'an arrow function would capture $n from the code around it',
);
leaves(
  'compact of a captured variable',
  "return function () use ($n) { return compact('n'); };",
  'an arrow function captures only the variables that its code names',
);
leaves(
  'a capture that keeps an object alive',
  'return function () use ($any) { return 1; };',
  'an arrow function would not hold on to $any; remove it from use if it is not needed',
);

const inFile = casesOf('arrow-functions');
inFile.leaves(
  'a variable that may be a global',
  '$f = function () { return $m ?? 1; };',
  'an arrow function would capture $m from the code around it',
);
inFile.leaves(
  'constant expressions',
  'const A = [static function () { return 1; }]; function f($a = static function () { return 1; }) {}',
);
inFile.changes(
  'a chain, with a break where the line is full',
  `$a->map(function ($b) {\n    return '${'a'.repeat(50)}';\n})->map(function ($b) {\n    return '${'b'.repeat(50)}';\n});`,
  `$a->map(fn ($b) => '${'a'.repeat(50)}')->map(fn ($b) =>\n    '${'b'.repeat(50)}');`,
);

leaves(
  'a comment in the signature',
  'g(function /* a */ ($a) { return 1; }, function ($a) use (/* b */ $n) { return $n; });',
);

const LONG = `'${'a'.repeat(105)}'`;
changes(
  'long results, with a break',
  `g(function ($a) {\n        return ${LONG};\n    });\n    g(function ($b) {\n        return ${LONG};\n    });`,
  `g(fn ($a) =>\n        ${LONG});\n    g(fn ($b) =>\n        ${LONG});`,
);
leaves('a result too long for a line of its own', `g(function () {\n        return ${LONG} . ${LONG};\n    });`);

it("leaves a closure that would capture a variable by the name of an inner function's parameter", () => {
  const code = 'function f() { $v = new Lock(); return function ($rows) { return array_map(fn ($v) => $v, $rows); }; }';
  expect(applyRule('arrow-functions', code)).toEqual({
    code,
    notes: ['1: an arrow function would capture $v from the code around it'],
  });
});
