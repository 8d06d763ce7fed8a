import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { compileErrors, phpVersion } from './php.js';

const OWNERS = ['class A', 'abstract class A', 'readonly class A', 'interface A', 'trait A', 'enum A', 'enum A: int'];
const MODIFIERS = [
  'public',
  'private',
  'protected static',
  'abstract public',
  'abstract private',
  'final public',
  'final private',
  'public readonly',
  'static readonly',
  'abstract final',
];
const TYPES = [
  '',
  'int',
  '?int',
  'float',
  'mixed',
  '?mixed',
  'void',
  'never',
  'callable',
  'static',
  'self',
  'parent',
  'null',
  'false',
  'iterable',
  'B',
  '\\int',
  'int|int',
  'bool|false',
  'true|false',
  'object|B',
  'array|iterable',
  'int|void',
  'B&C',
  'B&int',
  'B&B',
  '(B&C)|null',
  '(B&C)|B',
];
const VALUES = [
  '1',
  '1.5',
  "'a'",
  'null',
  '[]',
  'B::C',
  'B::class',
  'static::C',
  'f()',
  '$a',
  'new B',
  '"$a"',
  '[1, f()]',
  '-1',
  '1 ? 2 : 3',
  'B::C->value',
  'fn () => 1',
  '(int) 1',
];
const MAGIC = [
  '__construct',
  '__destruct',
  '__get',
  '__set',
  '__call',
  '__callStatic',
  '__toString',
  '__invoke',
  '__clone',
  '__set_state',
  '__isset',
  'cases',
  'from',
];
const BODIES = [
  ...[
    'return;',
    'return 1;',
    'yield 1;',
    'break;',
    'while (1) { break 2; }',
    'while (1) { continue 1; }',
    '$this = 1;',
    'f() = 1;',
    'f()[0] = 1;',
    '$a?->b = 1;',
    '(new B)->c = 1;',
    'isset(1 + 1);',
  ],
  ...[
    '$a = $b[];',
    '$a[][1] = 1;',
    'f(a: 1, 2);',
    'f(...$a, 1);',
    'f(a: 1, a: 2);',
    '1 ? 2 : 3 ? 4 : 5;',
    '1 ?: 2 ?: 3;',
    'goto a;',
    'goto a; a:',
    '[] = $a;',
    "[$a, 'k' => $b] = $c;",
    '[...$a] = $b;',
  ],
  ...[
    'switch (1) { default: default: }',
    'match (1) { default => 1, default => 2 };',
    'function ($a) use ($a) {};',
    'function () use ($this) {};',
    'class B {}',
    'parent::f();',
    '(unset) $a;',
    '$a?->b(...);',
    'new B(...);',
    'unset($this);',
  ],
];
const PARAMETERS = [
  '$a, $a',
  '...$a, $b',
  '$this',
  '$_GET',
  'public $a',
  'public ...$a',
  'readonly int $a',
  'readonly $a',
  'public callable $a',
  'int $a = null',
  'public int $a = null',
  '#[B(f())] $a',
  '#[B(...$c)] $a',
];

const cross = (as, bs, join) => as.flatMap((a) => bs.map((b) => join(a, b)));
const inClass = (members, owners = ['class A']) => cross(owners, members, (owner, member) => [owner, member]);

const CASES = [
  ...inClass(
    cross(
      MODIFIERS,
      ['function f() {}', 'function f();', '$a;', 'int $a;', 'int $a = 1;', 'const C = 1;'],
      (a, b) => `${a} ${b}`,
    ),
    OWNERS,
  ),
  ...inClass(
    [
      'case C;',
      'case C = 1;',
      "case C = 'c';",
      'use T;',
      'const class = 1;',
      'public $a, $a;',
      'const C = 1; const C = 2;',
      'function f() {} function F() {}',
      'function __get($a) {}',
    ],
    OWNERS,
  ),
  ...inClass(
    cross(TYPES, ['public % $a;', 'function f(% $a) {}', 'function f(): % { throw $e; }'], (type, shape) =>
      shape.replace('%', type).replace(':  {', ' {'),
    ),
  ),
  ...inClass(
    cross(['', 'int', 'float', '?string', 'B', 'array', 'mixed'], VALUES, (type, value) => [
      `public ${type} $a = ${value};`,
      `function f(${type} $a = ${value}) {}`,
    ]).flat(),
  ),
  ...inClass(VALUES.map((value) => `const C = ${value};`)),
  ...inClass(
    cross(
      MAGIC,
      [
        'function %() {}',
        'function %($a) {}',
        'function %($a, $b) {}',
        'static function %($a, $b) {}',
        'function %(): int {}',
        'function %(int $a) {}',
        'function %(&$a) {}',
      ],
      (name, shape) => shape.replace('%', name),
    ),
  ),
  ...inClass(
    cross(['', ': void', ': int', ': never', ': iterable'], BODIES, (type, body) => `function f()${type} { ${body} }`),
  ),
  ...inClass(cross(['f', '__construct'], PARAMETERS, (name, list) => `function ${name}(${list}) {}`)),
];

/** PHP 8.2 compiles these, and fails as soon as the code is used. */
const FAILS_WHEN_RUN = /is not allowed in an enum|must have a value of the type|Cannot name the argument a twice/;

it('refuses exactly the members that PHP refuses to compile', () => {
  const version = phpVersion();
  const verdicts = compileErrors(CASES.map(([owner, member]) => `<?php ${owner} { ${member} }`));
  const disagreements = CASES.flatMap(([owner, member], i) => {
    let refusal = null;
    try {
      PhpFile.fromString(`<?php ${owner} {}`, { phpVersion: version }).astQuery().classLike().insertStmt(member);
    } catch (error) {
      if (error.name !== 'InvalidCodeError') throw error;
      refusal = error.reason;
    }
    return (refusal === null) === (verdicts[i] === null) || FAILS_WHEN_RUN.test(refusal)
      ? []
      : [`${owner} { ${member} }: ${verdicts[i] ?? refusal}`];
  });
  expect(disagreements).toEqual([]);
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(CASES.length / 3);
});
