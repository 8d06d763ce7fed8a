import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('class-constants', (code) => `namespace App;\nclass User {}\n${code}\n`);

changes('a class of the namespace', "f('App\\User');", 'f(User::class);');
changes(
  'an imported class',
  "use Random\\Randomizer as R;\nf('Random\\Randomizer');",
  'use Random\\Randomizer as R;\nf(R::class);',
);
changes(
  'a class that is imported in another case',
  "use random\\Randomizer;\nf('Random\\Randomizer');",
  'use random\\Randomizer;\nf(\\Random\\Randomizer::class);',
);
changes(
  'a class named as an imported function',
  "use function Random\\Randomizer;\nf('Random\\Randomizer');",
  'use function Random\\Randomizer;\nf(\\Random\\Randomizer::class);',
);
changes(
  'the own and the called class',
  'class A { const B = __CLASS__; function f() { return [__CLASS__, get_called_class()]; } }',
  'class A { const B = self::class; function f() { return [self::class, static::class]; } }',
);
leaves(
  'other spellings',
  "f('\\App\\User', 'app\\User', 'App\\Gone', 'DateTime', 'App\\User' . $a, 'App\\User'::f());",
);
leaves(
  'traits and closures',
  'trait T { function f() { return __CLASS__; } } class A { function f() { return fn () => __CLASS__; } }',
);
leaves('code outside a class', 'function f() { return [__CLASS__, get_called_class()]; }');
