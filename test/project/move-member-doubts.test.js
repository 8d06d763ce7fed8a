import { PhpFile, Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const open = (files) =>
  Project.open(
    folderWith(
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [path, path.endsWith('.php') ? `<?php ${text}` : text]),
      ),
    ),
  );
const places = (files, symbol, target) =>
  open(files)
    .moveMember(symbol, target)
    .mentions.map(({ path, reason }) => `${path}: ${reason}`);

describe('classes that gain a member', () => {
  const family = (member, probe) => ({
    'base.php': `class Base { function run($name, Other $other) { return ${probe}; } } class Other {}`,
    'kids.php': `class Cat extends Base { ${member} } class Dog extends Base {}`,
  });
  const method = ['function purr() {}', 'Cat::purr()'];
  const property = ['protected $lives = 9;', 'Cat::$lives'];
  const constant = ['const LEGS = 4;', 'Cat::LEGS'];

  it.each([
    ["method_exists($this, 'PURR')", ...method],
    ['method_exists($this, "on$name")', ...method],
    ["is_callable([$this, 'purr'])", ...method],
    ['get_class_methods($this)', ...method],
    ['$this->lives ?? 1', ...property],
    ['isset($name->lives[0])', ...property],
    ['isset($this->$name)', ...property],
    ["property_exists($this, 'lives')", ...property],
    ["defined('static::LEGS')", ...constant],
  ])('doubts %s', (probe, member, symbol) => {
    expect(places(family(member, probe), symbol, 'Base')).toEqual([
      'base.php: This can tell whether a class has the member, and more classes have it now.',
    ]);
  });

  it.each([
    ["method_exists($other, 'purr')", ...method],
    ["method_exists($this, 'bark')", ...method],
    ['$other->lives ?? 1', ...property],
  ])('does not doubt %s', (probe, member, symbol) => {
    expect(places(family(member, probe), symbol, 'Base')).toEqual([]);
  });

  it('doubts a public property in a sibling', () => {
    expect(places(family('public $pin;', '1'), 'Cat::$pin', 'Base')).toEqual([
      'kids.php: This class gains a public property, which json_encode() and foreach show.',
    ]);
  });

  it('refuses a trait that a subclass uses too', () => {
    const project = open({
      'all.php': 'trait T {} trait U { use T; } class A { function f() {} } class B extends A { use U; }',
    });
    expect(() => project.moveMember('A::f()', 'T')).toThrow('B inherits it and uses the trait too');
    expect(project.hasChanges()).toBe(false);
  });
});

describe('loading', () => {
  const two = { 'lib/Cat.php': 'class Cat { const LEGS = 4; }', 'lib/Zoo.php': 'class Zoo {}' };
  const unloaded = ['lib/Zoo.php: No autoloader is known to load this class, which the users now need.'];
  const psr4 = { 'composer.json': composerJson({ '': 'lib/' }) };

  it.each([
    ['no autoloader', {}, unloaded],
    ['PSR-4', psr4, []],
    ['a class map', { 'composer.json': '{"autoload":{"classmap":["lib"]}}' }, []],
    ['an own autoloader', { 'boot.php': 'spl_autoload_register($load);' }, []],
    ['a require beside one', { 'boot.php': "spl_autoload_register($load); require 'lib/Zoo.php';" }, unloaded],
    [
      'code in the old file',
      { ...psr4, 'lib/Cat.php': `${two['lib/Cat.php']} prepare();` },
      ['lib/Cat.php: A use of the member no longer loads this file, so this code may not have run.'],
    ],
  ])('with %s', (_, more, expected) => {
    expect(places({ ...two, ...more }, 'Cat::LEGS', 'Zoo')).toEqual(expected);
  });

  it('doubts a use above a class that gets a trait', () => {
    const declarations = 'class Cat { function purr() {} } trait Purrs {}';
    expect(places({ 'all.php': `new Cat; ${declarations}` }, 'Cat::purr()', 'Purrs')).toEqual([
      'all.php: With a trait, Cat is declared only when PHP comes to it, and this may run before.',
    ]);
    expect(places({ 'all.php': `${declarations} new Cat;` }, 'Cat::purr()', 'Purrs')).toEqual([]);
  });
});

describe('edits of one file', () => {
  it('puts a trait above the heading of the first members', () => {
    const rest = '    // == Sizes ==\n\n    const S = 1;\n}\n';
    expect(PhpFile.fromString(`<?php\nclass A\n{\n${rest}`).addTrait('T').toString()).toBe(
      `<?php\nclass A\n{\n    use T;\n\n${rest}`,
    );
  });

  it.each([
    ['Zoo', '__NAMESPACE__'],
    ['Farm', "'Zoo'"],
  ])('keeps the value of __NAMESPACE__ in a copy in %s', (namespace, text) => {
    const file = (name, members) => `<?php\nnamespace ${name};\n\nclass A\n{\n${members}}\n`;
    const source = (value) => `    public function home()\n    {\n        return ${value};\n    }\n`;
    const method = PhpFile.fromString(file('Zoo', source('__NAMESPACE__'))).getMethod('home');
    for (const copy of [method, method.source, method.toSpec()])
      expect(PhpFile.fromString(file(namespace, '')).addMethod(copy).toString()).toBe(file(namespace, source(text)));
  });
});
