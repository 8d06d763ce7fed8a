import { expect, it } from 'vitest';
import { casesOf } from '../../support/class-rules.js';
import { applyRuleToProject } from '../../support/rules.js';

const { changes, leaves } = casesOf('override-attribute');

const base = 'class A { function run() { work(); } }\n';
const child = (mark = '') => `class B extends A\n{\n${mark}    function RUN() {}\n}`;
const MARK = '    #[Override]\n';

changes('marks a method that replaces code', base + child(), base + child(MARK));
const fromTrait = 'trait T { function run() { work(); } }\nclass A { use T; }\n';
changes("marks one that replaces that of a parent's trait", fromTrait + child(), fromTrait + child(MARK));
leaves(
  'one that replaces that of its own trait',
  'trait T { function run() { work(); } }\nclass A {}\nclass B extends A { use T; function run() {} }',
);
leaves(
  'private, abstract and empty ones',
  'abstract class A { private function a() { work(); } abstract function b(); function c() {} }\nclass B extends A { function a() {} function b() {} function c() {} }',
);
leaves(
  'constructors',
  'class A { function __construct() { work(); } function A() { work(); } }\nclass B extends A { function __construct() {} function A() {} }',
);
leaves(
  'unknown and built-in parents',
  'class B extends Unknown { function a() {} }\nclass C extends ArrayObject { function count(): int {} }',
);
leaves('a conditional parent', `if (!class_exists('A')) { ${base}}\n${child()}`, [
  '3: A is declared under a condition, so another class may stand in for it',
]);
leaves('all before 8.3', base + child(), [], { phpVersion: '8.2' });

it('relies on a package only in an application', async () => {
  const files = {
    'composer.json': '{}',
    'vendor/composer/installed.json': JSON.stringify({
      packages: [{ name: 'x/y', 'install-path': '../x/y', autoload: { classmap: ['A.php'] } }],
    }),
    'vendor/x/y/A.php': `<?php\n${base}`,
    'B.php': `<?php\n${child()}`,
  };
  const upgraded = async (options) => (await applyRuleToProject('override-attribute', files, options)).files['B.php'];
  expect(await upgraded()).toBe(files['B.php']);
  expect(await upgraded({ closed: true })).toBe(`<?php\n${child(MARK)}`);
});
