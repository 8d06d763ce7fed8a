import { ConflictError, PhpFile, Project } from 'php-morph';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const oneLine = (text) => text.replace(/\s+/g, ' ').replaceAll('( ', '(').replaceAll(', )', ')');
const constructorOf = (handle) => oneLine(handle.getMethod('__construct').text);
const inject = (source, options) =>
  PhpFile.fromString(`<?php\n${source}\n`, options).getClass('Kid').addDependency('log', 'Log');
const LOG = 'private readonly Log $log';
const calling = (parameters, args) => `public function __construct(${parameters}) { parent::__construct(${args}); }`;

describe('a new constructor', () => {
  it.each([
    [
      'trait T { function __construct(self $a, int $b = self::B) {} } class Base { use T; const B = 1; }',
      calling(`Base $a, ${LOG}, int $b = Base::B`, '$a, $b'),
    ],
    [
      'class Top {} class Base extends Top { function __construct(?parent $a, $b = [__CLASS__, new parent()]) {} }',
      calling(`?Top $a, ${LOG}, $b = [Base::class, new Top()]`, '$a, $b'),
    ],
    [
      'class Base { private const B = 1; function __construct($a = 1, $b = self::B, $c = 3) {} }',
      calling(`${LOG}, $a = 1, ...$arguments`, '$a, ...$arguments'),
    ],
    ['class Base { function __construct($a = __METHOD__) {} }', calling(`${LOG}, ...$arguments`, '...$arguments')],
    [
      'class Base { function __construct($arguments, $b = 1) { f(func_num_args()); } }',
      calling(`$arguments, ${LOG}, ...$arguments2`, '$arguments, ...$arguments2'),
    ],
    [
      'class Base { function __construct(#[SensitiveParameter] &$a, int ...$b) {} }',
      calling(`#[SensitiveParameter] &$a, ${LOG}, int ...$b`, '$a, ...$b'),
    ],
    [
      'class Base extends RuntimeException {}',
      calling(`${LOG}, string $message = '', int $code = 0, ?Throwable $previous = null`, '$message, $code, $previous'),
    ],
    ["class Base extends Exception { protected $message = 'a'; }", calling(`${LOG}, ...$arguments`, '...$arguments')],
    ['class Base extends DatePeriod {}', calling(`$start, ${LOG}, ...$arguments`, '$start, ...$arguments')],
    ['class Base extends stdClass implements Unknown {}', `public function __construct(${LOG}) { }`],
    ['class Base { protected function __construct() {} }', calling(LOG, '').replace('public', 'protected')],
    [
      'class Base { use Unknown; }',
      `public function __construct(${LOG}, ...$arguments) { if (method_exists(parent::class, '__construct')) { parent::__construct(...$arguments); } }`,
    ],
  ])('follows %s', (above, expected) =>
    expect(constructorOf(inject(`${above}\nclass Kid extends Base\n{\n}`))).toBe(expected),
  );

  it.each([
    ['trait T { function __construct(self $a) {} }', '__construct as private boot'],
    ['trait T { function boot(self $a) {} }', 'boot as __construct'],
  ])('calls that of %s by its other name', (trait, rule) =>
    expect(constructorOf(inject(`${trait}\nclass Kid\n{\n    use T { ${rule}; }\n}`))).toBe(
      `public function __construct(self $a, ${LOG}) { $this->boot($a); }`,
    ),
  );

  it('warns of a trait that it cannot find', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    inject('trait T { use Far; } class Kid { use T; }');
    expect(warn.mock.calls).toEqual([
      ['The new constructor of Kid hides any that Far may have: the trait was not found.', 'PhpMorphWarning'],
    ]);
  });

  it('keeps what names mean in another namespace, and sees unsaved edits', () => {
    const root = folderWith({
      'composer.json': composerJson(),
      'src/Kit/Base.php':
        '<?php namespace App\\Kit; use Lib\\Mode as M; const SIZE = 1; class Base { function __construct($a = M::A | SIZE, $b = PHP_EOL) {} }',
      'src/Kid.php': '<?php\nnamespace App;\n\nclass Kid extends Kit\\Base\n{\n}\n',
    });
    const project = Project.open(root);
    project.loadClass('App\\Kit\\Base').getMethod('__construct').addParameter('$c = UNSEEN');
    const file = project.loadClass('App\\Kid').addDependency('log', 'Log');
    expect(constructorOf(file)).toBe(
      calling(`${LOG}, $a = Mode::A | SIZE, $b = PHP_EOL, ...$arguments`, '$a, $b, ...$arguments'),
    );
    expect(file.toString()).toContain('use Lib\\Mode;');
    expect(file.toString()).toContain('use const App\\Kit\\SIZE;');
  });

  it('is not needed if the parent promotes the dependency', () => {
    const source = 'class Base { function __construct(protected \\Log $log) {} } class Kid extends Base {}';
    expect(inject(source).end().hasChanges()).toBe(false);
  });
});

it.each([
  ['trait T { function __construct() {} } class Kid { use T; }', /hide that of the trait T/],
  ['trait U { function __construct() {} } trait T { use U; } class Kid { use T; }', /hide that of the trait U/],
  ['class A { private function __construct() {} } class B extends A {} class Kid extends B {}', /of A is private/],
  ['class A { final function __construct() {} } class Kid extends A {}', /of A is final/],
  ['abstract class A { abstract function __construct(); } abstract class Kid extends A {}', /A prescribes/],
  ['interface I { function __construct(); } class Kid implements I { function __construct() {} }', /I prescribes/],
  ['class A { protected $log; } class Kid extends A {}', /property of that name from A/],
  ['class A { private const B = 1; function __construct(&$a = self::B) {} } class Kid extends A {}', /\$a of the/],
  ['class Kid { function Kid() {} }', /Kid\(\) is the constructor/, { phpVersion: '7.4' }],
])('refuses a dependency in %s', (source, message, options = {}) => {
  const file = PhpFile.fromString(`<?php\n${source}\n`, options);
  const add = () => file.getClass('Kid').addDependency('log', 'Lib\\Log');
  expect(add).toThrow(ConflictError);
  expect(add).toThrow(message);
  expect(file.hasChanges()).toBe(false);
});
