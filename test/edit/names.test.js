import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { edits } from '../support/edits.js';

const zoo = (head, body = '') => `<?php\nnamespace Zoo;\n\n${head}\n\nclass Cage\n{\n${body}}\n`;

describe('a name that is given', () => {
  const written = (head, type, hooks) => {
    const file = PhpFile.fromString(zoo(head, '    public $a;\n'));
    const property = file.getClass('Cage').getProperty('a');
    if (hooks) Object.assign(property.doc.surroundings, hooks);
    return property.setType(type).getType();
  };

  it.each([
    ['use Db\\Mapping as Db;', 'Db\\Id', 'Db\\Mapping\\Id'],
    ['use Db\\Mapping;\n/** @Mapping\\Entity */', 'Mapping\\Id', 'Db\\Mapping\\Id'],
    ['use Web\\App;', 'App\\User', 'App\\User'],
    ['use Web\\Kernel as App;\nApp::run();', 'App\\User', 'App\\User'],
    ['use Rules as Check;\nnew \\Check\\That;', 'Check\\That', 'Check\\That'],
    ['new \\Clock;', 'Clock', 'Clock'],
    ['/** @return \\Clock */', 'Clock', 'Clock'],
    ['use Clock as Watch;', 'Clock', 'Clock'],
    ['use Time\\Clock;\nnew \\Clock;', 'Clock', 'Time\\Clock'],
    ['class Clock extends \\Clock {}', 'Clock', 'Zoo\\Clock'],
    ['new Clock(new \\Clock);', 'Clock', 'Zoo\\Clock'],
    ['new \\Time\\Clock;', 'Clock', 'Zoo\\Clock'],
  ])('after %j, %s means %s', (head, given, meant) => expect(written(head, given)).toBe(meant));

  it.each([
    ['use Db\\Mapping;', 'Mapping\\Id', ['Db\\Mapping\\Id'], 'Db\\Mapping\\Id'],
    ['use Db\\Mapping;', 'Mapping\\Id', ['Db\\Mapping\\Key'], 'Db\\Mapping\\Id'],
    ['use Web\\Kernel as App;', 'App\\User', ['Web\\Kernel'], 'App\\User'],
    ['use Rules as Check;', 'Check\\That', ['Rules\\Size', 'Check\\That'], 'Check\\That'],
    ['', 'Clock', ['Clock'], 'Clock'],
    ['new \\Clock;', 'Clock', ['Clock', 'Zoo\\Clock'], 'Zoo\\Clock'],
  ])('after %j, %s in a codebase of %j means %s', (head, given, classes, meant) => {
    const hasClass = (name) => classes.includes(name);
    const hasNamespace = (name) => classes.some((known) => known.startsWith(`${name}\\`));
    expect(written(head, given, { hasClass, hasNamespace })).toBe(meant);
  });

  edits(
    'goes through an imported namespace in specs, values and docblocks',
    (file) => {
      const attributes = [{ name: 'Db\\Key', args: [php.classRef('Db\\Id')] }];
      file.addProperty({ name: 'a', attributes }).getProperty('a').docblock.setVar('Db\\Id[]');
    },
    [
      zoo('use Sql\\Mapping as Db;'),
      zoo(
        'use Sql\\Mapping as Db;',
        '    /**\n     * @var Db\\Id[]\n     */\n    #[Db\\Key(Db\\Id::class)]\n    private $a;\n',
      ),
    ],
    { once: true },
  );

  edits(
    'is imported for an attribute with arguments',
    (file) => file.addMethod({ name: 'a', attributes: ['Web\\Get(1)'] }, { ifExists: 'skip' }),
    [
      zoo('use Web\\App;'),
      zoo('use Web\\App;\nuse Web\\Get;', '    #[Get(1)]\n    public function a()\n    {\n    }\n'),
    ],
  );

  const same = `<?php\nnamespace Zoo;\n\nuse Time\\Clock;\n\nclass Cage extends \\Cage implements \\Countable\n{\n    /** @var Parts\\Bar[] */\n    public ?\\Clock $a;\n}\n`;
  edits(
    'changes nothing where it was read',
    (file) => {
      const [cage, a] = [file.getClass(), file.getProperty('a')];
      cage.setExtends(cage.getExtends()).addImplements(cage.getImplements()[0]);
      a.setType(a.getType()).docblock.setVar(a.docblock.getTags()[0].type);
    },
    [same, same],
  );

  it('keeps what a relative name means in a spec and in a tag from the signature', () => {
    const method = PhpFile.fromString(zoo('', '    #[Parts\\Lock(1)]\n    function a(Parts\\Bar $b) {}\n')).getMethod(
      'a',
    );
    expect(method.toSpec().attributes).toEqual(['Zoo\\Parts\\Lock(1)']);
    expect(method.docblock.set({ fromSignature: true }).getTags()[0].text).toBe('@param Parts\\Bar $b');
  });
});

describe('names in docblocks', () => {
  it.each([
    '@psalm-type Pair list{Bar, Bar}',
    '@template T = Bar',
    '@method a(\n *   int $b = Bar::SIZE\n * )',
    '@return callable(): Bar',
    '@return array(int => Bar)',
    'Not {@see Bar::$size}.',
    '@Rule({@Each(Bar::class)})',
  ])('keep the import that %j uses', (text) => {
    const source = `<?php\nuse Parts\\Bar;\n/**\n * ${text}\n */\nclass Cage {}\n`;
    expect(PhpFile.fromString(source).removeUnusedImports().toString()).toBe(source);
  });

  edits(
    "are also found in a line comment and in Phan's strings",
    (file) => file.removeUnusedImports().getClass().rename('Tiger'),
    ['Cat', 'Tiger'].map(
      (name) => `<?php\nuse P\\A;\nuse P\\B;\nclass ${name} {}\n'@phan-var A|${name} $a'; // @var B|${name} $a\n`,
    ),
  );

  edits(
    'are hidden by a template only in its declaration',
    (file) => file.getClass('T').rename('Tiger'),
    `
 <?php
-class T {}
+class Tiger {}
 /** @template T */
 class Cage { /** @var T */ public $a; }
 #[Pure] /** @template T */ function a() { /** @var T $b */ $b = 1; }
 $c = /** @template T */ function () { /** @var T $b */ $b = 1; };
-/** @return T */
+/** @return Tiger */
 function d() {}`.slice(1),
    { once: true },
  );

  edits(
    'are not captured by a template after a rename',
    (file) => file.getClass('Tiger').rename('T'),
    [
      '<?php\nclass Tiger {}\n/** @template T of Tiger */\nfunction a() {}',
      '<?php\nclass T {}\n/** @template T of \\T */\nfunction a() {}',
    ],
    { once: true },
  );

  edits(
    'are not captured by a template when they are set',
    (file) => file.getMethod('a').docblock.setReturn('Bar|Zoo\\Bar'),
    [
      zoo('new \\Bar;', '    /**\n     * @template Bar\n     */\n    function a() {}\n'),
      zoo('new \\Bar;', '    /**\n     * @template Bar\n     * @return Bar|\\Zoo\\Bar\n     */\n    function a() {}\n'),
    ],
  );

  edits(
    'follow a class called Mixed where PHP allows one',
    (file) => file.getClass().rename('Blend'),
    ['Mixed', 'Blend'].map(
      (name) => `<?php\nnamespace Zoo;\nclass ${name} {}\n/** @return ${name}|mixed */\nfunction a(): ${name} {}`,
    ),
    { once: true, phpVersion: '7.4' },
  );
});
