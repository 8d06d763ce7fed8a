import { casesOf } from '../../support/class-rules.js';

const { changes, leaves } = casesOf('typed-constants');

changes(
  'types what cannot be overridden',
  "class A { private const B = -1, C = 2; final const D = [1]; private const E = self::F; const F = 'f'; private const G = A::class; }",
  "class A { private const int B = -1, C = 2; final const array D = [1]; private const string E = self::F; const F = 'f'; private const string G = A::class; }",
);
changes(
  'takes a declared type, and a big integer as a float',
  'final class A { const float B = 1; const C = self::B; const D = 9223372036854775808; }',
  'final class A { const float B = 1; const float C = self::B; const float D = 9223372036854775808; }',
);
changes(
  'types what nothing overrides in an application',
  'class A { const B = 1; const C = 1; }\nclass D extends A { const C = "c"; }',
  'class A { const int B = 1; const C = 1; }\nclass D extends A { const C = "c"; }',
  { closed: true },
);
leaves(
  'unsure values',
  'define("X", 1); final class A { const B = PHP_INT_MAX + 1; const C = X; const D = self::E; const E = self::D; const F = 1, G = ""; }',
);
leaves(
  'what a trait may declare too',
  'trait T { private const B = 1; }\nfinal class A { use T; private const B = 1; }\nfinal class C { use Unknown; const D = 1; }',
);
