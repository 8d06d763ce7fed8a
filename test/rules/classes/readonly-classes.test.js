import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';
import { casesOf } from '../../support/class-rules.js';

const { changes, leaves } = casesOf('readonly-classes');

const DYNAMIC = ['1: it may be given a property that it does not declare'];

changes(
  'moves the modifier',
  'final class A { readonly int $a, $b; function __construct(readonly int $c, private readonly int $d) {} }',
  'final readonly class A { public int $a, $b; function __construct(public int $c, private int $d) {} }',
);
changes(
  'takes a class that nothing extends in an application',
  'class A { public readonly int $a; }',
  'readonly class A { public int $a; }',
  { closed: true },
);
leaves('an open class', 'class A { public readonly int $a; }');
leaves(
  'a parent and its child',
  'class A { public readonly int $a; }\nfinal class B extends A { public readonly int $b; }',
  [],
  { closed: true },
);
leaves(
  'static and writable properties',
  'final class A { public readonly int $a; static int $b; }\ntrait T { public int $c; }\nfinal class B { use T; public readonly int $a; }',
);
leaves('an unknown trait', 'final class A { use T; public readonly int $a; }');
leaves('a class that allows dynamic properties', '#[AllowDynamicProperties] final class A { public readonly int $a; }');
leaves(
  'a class that makes one',
  'final class A { public readonly int $a; function f($name) { $this->$name = 1; } }',
  DYNAMIC,
);
leaves(
  'a class that is given one',
  'final class A { public readonly int $a; }\nfunction f(A $a) { $a->extra = 1; }',
  DYNAMIC,
);

it('leaves an open class that a mock may extend', () => {
  const code = 'class Repo { function __construct(public readonly int $n) {} } mock(Repo::class);';
  expect(applyRule('readonly-classes', code, { closed: true })).toEqual({
    code,
    notes: ['1: its name is handed out, so a mock or a proxy may extend it; make it final if none does'],
  });
});
