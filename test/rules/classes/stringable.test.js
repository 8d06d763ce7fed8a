import { casesOf } from '../../support/class-rules.js';

const { changes, leaves } = casesOf('stringable');

changes(
  'declares the interface once in a hierarchy',
  'class A implements Countable { function __toString() { return "a"; } }\nclass B extends A { function __TOSTRING() { return "b"; } }',
  'class A implements Countable, Stringable { function __toString(): string { return "a"; } }\nclass B extends A { function __TOSTRING(): string { return "b"; } }',
);
changes(
  'casts a number',
  'class A implements Stringable { function __toString(): string { return 1 + 2; } }',
  'class A implements Stringable { function __toString(): string { return (string) (1 + 2); } }',
);
leaves(
  'a number that strict types refuse',
  'declare(strict_types=1);\nclass A implements Stringable { function __toString(): string { return 1; } }',
);
leaves(
  'traits and anonymous classes',
  'trait T { function __toString() { return ""; } }\nnew class { function __toString() { return ""; } };',
);
