import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PhpFile, php } from 'php-morph';
import { expect, it } from 'vitest';
import { code, edits } from '../support/edits.js';
import { composerJson, folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

it('builds a whole file in PER Coding Style', () => {
  const file = PhpFile.create(join(folderWith(), 'a.php'), {
    doc: 'Generated.',
    strictTypes: true,
    namespace: 'App',
    requires: ['boot.php'],
    classes: [
      { kind: 'enum', name: 'Size', cases: [{ name: 'S', value: 1 }, 'case L = 2;'] },
      {
        name: 'Box',
        final: true,
        extends: 'Lib\\Base',
        traits: ['Lib\\Packs'],
        attributes: [{ name: 'Entity', args: { table: 'boxes' } }],
        properties: [{ name: 'size', type: 'Size', value: php.constant('App\\Size::S') }],
        methods: [
          {
            name: 'fill',
            parameters: [{ name: 'items', type: 'string', variadic: true }],
            returns: 'void',
            doc: { summary: 'Fills.', fromSignature: true },
          },
        ],
      },
    ],
    functions: [{ name: 'box', body: 'return new Box();' }],
    body: 'box();',
  });
  expect(file.toString()).toBe(code`
    <?php

    /**
     * Generated.
     */

    declare(strict_types=1);

    namespace App;

    use Lib\Base;
    use Lib\Packs;

    require_once 'boot.php';

    enum Size: int
    {
        case S = 1;
        case L = 2;
    }

    #[Entity(table: 'boxes')]
    final class Box extends Base
    {
        use Packs;

        private Size $size = Size::S;

        /**
         * Fills.
         *
         * @param string ...$items
         * @return void
         */
        public function fill(string ...$items): void
        {
        }
    }

    function box()
    {
        return new Box();
    }

    box();
  `);
});

it('takes the path of a class from PSR-4, with autoload-dev and lists of folders', () => {
  const root = folderWith({
    'composer.json': composerJson(
      { 'App\\': ['src/', 'lib/'] },
      { 'autoload-dev': { 'psr-4': { 'App\\Tests\\': 'tests' } } },
    ),
    'lib/Old.php': '<?php namespace App; class Old {}',
  });
  PhpFile.createClass('App\\Tests\\Unit\\A', {}, { root }).save();
  expect(readFileSync(join(root, 'tests/Unit/A.php'), 'utf8')).toBe(
    '<?php\n\nnamespace App\\Tests\\Unit;\n\nclass A\n{\n}\n',
  );
  expect(PhpFile.loadClass('App\\Old', { root }).path).toBe(join(root, 'lib/Old.php'));
  expect(() => PhpFile.createClass('Other\\A', {}, { root })).toThrow('The prefixes are: App\\, App\\, App\\Tests\\.');
});

it('builds the same class again from its spec', () => {
  for (const original of PhpFile.load(inRepository('test/fixtures/every-syntax.php')).getClasses()) {
    const copy = PhpFile.fromString('<?php\n\nnamespace Zoo\\Keeping;\n').addClass(original.toSpec());
    // A word in a docblock counts as a name only where its class is known, and the copy stands alone.
    expect({ ...copy.toSpec(), names: undefined }).toEqual({ ...original.toSpec(), names: undefined });
  }
});

edits(
  'does not import a parent that has the name of the new class',
  (file) => file.addClass({ name: 'Config', extends: 'Lib\\Config' }),
  ['<?php\nnamespace App;\n', '<?php\nnamespace App;\n\nclass Config extends \\Lib\\Config\n{\n}\n'],
);

edits(
  'merges what is missing and keeps what a person wrote',
  (file) =>
    file.merge({
      implements: ['I'],
      doc: { summary: 'New.', tags: ['@property int $a', '@property int $b'] },
      properties: [{ name: 'p', value: 0 }],
      methods: [{ name: 'f' }, { name: 'g' }],
    }),
  code`
   <?php
   /**
    * Mine.
    *
    * @property float $a
  + * @property int $b
    */
  -class A
  +class A implements I
   {
       public $p = 5;

       function f()
       {
           mine();
       }
  +
  +    public function g()
  +    {
  +    }
   }
`,
);
