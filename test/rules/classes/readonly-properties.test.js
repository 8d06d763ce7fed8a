import { expect, it } from 'vitest';
import { applyRule, applyRuleToProject } from '../../support/rules.js';
import { casesOf } from '../../support/class-rules.js';

const { changes, leaves } = casesOf('readonly-properties');

const box = (members, modifiers = 'private') =>
  `class Box { function __construct(${modifiers} array $items) {} ${members} }`;
const filled = (body, modifiers = 'private') =>
  `class Box { ${modifiers} int $size; function __construct($big) { ${body} } }`;
const TWICE = ['1: its constructor may be called twice on one object'];

const reads = 'function f() { $this->items[0]->go(); return count($this->items); }';
changes('takes reads as harmless', box(reads), box(reads, 'private readonly'));
const branches = 'if ($big) { $this->size = 2; } elseif (f()) { $this->size = 1; } else { $this->size = 0; }';
changes('takes one assignment in each branch', filled(branches), filled(branches, 'private readonly'));
changes('takes a protected one in an application', box('', 'protected'), box('', 'protected readonly'), {
  closed: true,
});

for (const write of [
  '$this->items[] = 1;',
  '$this->items[0]->name = 1;',
  'unset($this->items);',
  'end($this->items);',
  'extract($this->items);',
  'unknown($this->items);',
  '$a = &$this->items;',
  'foreach ($this->items as &$item) {}',
  'foreach ($this as &$value) {}',
  'array_walk($this, $name);',
  '$this->$name = 1;',
  '$copy = clone $this; $copy->items = [];',
  'return fn() => $this->items = [];',
  'include "view.php";',
])
  leaves(write, box(`function f($name) { ${write} }`));

for (const body of [
  '',
  '$this->size = 1; $this->size = 2;',
  'while (f()) $this->size = 1;',
  'f(function () { $this->size = 1; });',
  'try { $this->size = 1; f(); } catch (E) { $this->size = 2; }',
  'a: $this->size = 1; goto a;',
])
  leaves(`a constructor with "${body}"`, filled(body));

leaves('what __clone writes', box('function __clone() { $this->items = []; }'));
leaves('what a trait writes', `${box('use T;')}\ntrait T { function f() { $this->items = []; } }`);
leaves('a class with an unknown trait', box('use T;'));
leaves('a protected one', box('', 'protected'));
leaves(
  'what a subclass writes',
  `${box('', 'protected')}\nclass C extends Box { function f() { $this->items = []; } }`,
  [],
  { closed: true },
);
leaves(
  'what a subclass declares again',
  `${box('', 'protected')}\nclass C extends Box { protected array $items; }`,
  [],
  { closed: true },
);
leaves('a class that constructs itself again', box('function reset() { $this->__construct([]); }'), TWICE);
leaves(
  'a class that a subclass constructs again',
  `${box('')}\nclass C extends Box { function reset() { parent::__construct([]); } }`,
  TWICE,
);
leaves('an annotated entity', `/** @ORM\\Entity */ ${box('')}`, [
  '1: a library may write its properties by reflection',
]);

it.each([
  '(new ReflectionProperty(Box::class, "items"))->setValue($box, []);',
  'Closure::bind(function () { $this->items = []; }, $box, Box::class)();',
  'function again(Box $box) { $box->__construct([]); }',
])('sees %s in another file', async (code) => {
  const files = { 'Box.php': `<?php ${box('')}`, 'other.php': `<?php ${code}` };
  expect((await applyRuleToProject('readonly-properties', files)).files).toEqual(files);
});

it('leaves a class whose constructor is called again as a callable', () => {
  const code =
    'class A { function __construct(private int $n) {} } ' +
    "class B extends A { function __wakeup() { call_user_func([parent::class, '__construct'], 3); } }";
  expect(applyRule('readonly-properties', code)).toEqual({
    code,
    notes: ['1: its constructor may be called twice on one object'],
  });
});
