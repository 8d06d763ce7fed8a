import { join } from 'node:path';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';
import { expectEchoedTypes, expectTypes, expectTypesAmong } from '../support/types.js';

const CLOCK = '<?php namespace App; class Clock { function now(): int {} }';
const VENDOR = {
  'composer.json': composerJson(),
  'vendor/composer/installed.json': JSON.stringify({
    packages: [
      {
        name: 'acme/kit',
        'install-path': '../acme/kit',
        autoload: { 'psr-4': { 'Acme\\': 'src/' }, classmap: ['old/'], files: ['functions.php'] },
      },
    ],
  }),
  'vendor/acme/kit/src/Kit.php':
    '<?php namespace Acme; class Kit { function size(): int {} function name() { return "x"; } }',
  'vendor/acme/kit/old/all.php': '<?php class OldKit { function size(): float {} }',
  'vendor/acme/kit/functions.php': '<?php function kit(): Acme\\Kit {}',
};

it('finds classes, functions and constants in files of any name', () => {
  const files = { 'a.php': CLOCK, 'b.php': '<?php namespace App; const ZONE = "UTC"; function clock(): Clock {}' };
  expectTypesAmong(files, 'namespace App; echo clock()->now(), ZONE, strlen(ZONE); // int ; string ; int');
});

it('finds what vendor has by PSR-4, class maps and files', () => {
  expectTypesAmong(VENDOR, 'echo kit()->size(), (new OldKit())->size(); // int ; float');
});

it('does not go by the body of a method in vendor that another package may override', () => {
  expectTypesAmong(VENDOR, 'echo kit()->name(), (new Acme\\Kit())->name(); // mixed ; string');
});

it('knows the Composer project around a single file', () => {
  const root = folderWith({
    'composer.json': composerJson(),
    'src/Clock.php': CLOCK,
    'src/main.php': '<?php echo (new App\\Clock())->now(); // int',
  });
  expectEchoedTypes(PhpFile.load(join(root, 'src/main.php')));
});

it('sees unsaved edits, and their undoing', () => {
  const project = expectTypesAmong({ 'Clock.php': CLOCK }, 'echo (new App\\Clock())->zone(); // mixed');
  const types = () => project.load('main.php').astQuery().methodCall().types().map(String);
  project.load('Clock.php').addMethod('public function zone(): string {}');
  expect(types()).toEqual(['string']);
  project.revert();
  expect(types()).toEqual(['mixed']);
});

it('knows only the names of classes without vendor', () => {
  expectTypesAmong(
    { 'composer.json': composerJson(undefined, { require: { 'acme/kit': '^1.0' } }) },
    `class Own extends Acme\\Kit { function own(): int {} }
    function f(Acme\\Kit $kit, Own $own) {
      echo $kit, $kit->size(), $own->size(), $own->own(); // Acme\\Kit ; mixed ; mixed ; int
      if ($own instanceof Acme\\Base) echo $own->own(); // int
    }`,
  );
});

it('uses the sound parts of a broken file', () => {
  const files = {
    'a.php': '<?php class A { function sound(): int {} function broken() { return 1 +; } }',
    'b.php': '<?php class B { function',
  };
  expectTypesAmong(files, 'echo (new A())->sound(), (new A())->broken(), (new B())->get(); // int ; mixed ; mixed');
});

it('knows no member of a class that is declared twice, unless the autoloader decides', () => {
  const files = { 'src/Clock.php': CLOCK, 'old/Clock.php': CLOCK.replace('int', 'string') };
  expectTypesAmong(files, 'echo (new App\\Clock())->now(); // mixed');
  expectTypesAmong({ ...files, 'composer.json': composerJson() }, 'echo (new App\\Clock())->now(); // int');
  expectTypes(`
    if (rand()) { function get(): int {} } else { function get(): string {} }
    echo get(); // mixed
  `);
});

it("prefers PHP's own function to a polyfill", () => {
  expectTypes(`
    if (!function_exists('str_contains')) { function str_contains($a, $b) { return $a; } }
    echo str_contains('a', 'b'); // bool
  `);
});

it('comes to an end in cycles of parents, interfaces, traits and aliases', () => {
  expectTypes(`
    class A extends B { function own(): int {} }
    class B extends A {}
    interface I extends J {} interface J extends I {}
    trait T { use U; } trait U { use T; }
    /**
     * @template X of X
     * @phpstan-type Loop Loop
     */
    class C extends C implements I {
      use T;
      /** @return Loop */
      function loop() {}
      /** @return X */
      function bound() {}
    }
    function f(A $a, I $i, C $c) {
      echo $a->own(), $a->other(), $i->other(), $c->other(), $c->loop(), $c->bound(); // int ; mixed ; mixed ; mixed ; mixed ; mixed
    }
  `);
});
