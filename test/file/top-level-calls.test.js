import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { code, edits } from '../support/edits.js';

const SCRIPT = code`
  <?php

  declare(strict_types=1);

  use Shop\Cart as Basket;
  use function Shop\total;

  require 'boot.php';
  require_once 'prices.php';

  $limit = 1;
  $rate = 2;
  $limit = 3;

  function pay()
  {
      $limit = 4;
  }
`;
const script = () => PhpFile.fromString(SCRIPT);
const changes = (name, edit, from, to) => edits(name, edit, [SCRIPT, SCRIPT.replace(from, to)]);

it('tells what is imported', () => {
  expect(['Shop\\Cart', 'Basket', 'Other\\Cart'].map((name) => script().hasImport(name))).toEqual([true, true, false]);
  expect(['function', 'class'].map((kind) => script().hasImport('Shop\\total', { kind }))).toEqual([true, false]);
  expect(script().getImportSpecs()).toEqual([
    { name: 'Shop\\Cart', alias: 'Basket', kind: 'class' },
    { name: 'Shop\\total', alias: 'total', kind: 'function' },
  ]);
});

it('tells whether it has a function, and strict types', () => {
  expect([script().hasFunction('pay'), script().hasFunction('total')]).toEqual([true, false]);
  expect([script().hasStrictTypes(), script().setStrictTypes(false).hasStrictTypes()]).toEqual([true, false]);
});

changes('removes a require', (file) => file.removeRequire('prices.php'), "require_once 'prices.php';\n", '');
changes('removes a variable outside functions', (file) => file.removeVariable('limit'), /^\$limit = .;\n/gm, '');
changes(
  'puts code below the imports',
  (file) => file.prependCode('start();'),
  "require 'boot",
  "start();\n\nrequire 'boot",
);

it('gives its changes as a diff, and itself at the end of a chain', () => {
  const file = PhpFile.fromString('<?php\n$a = 1;\n', { path: 'a.php' });
  expect(file.diff()).toBe('');
  expect(file.setVariable('a', 2).end()).toBe(file);
  expect(file.diff()).toBe(
    'diff --git a/a.php b/a.php\n--- a/a.php\n+++ b/a.php\n@@ -1,2 +1,2 @@\n <?php\n-$a = 1;\n+$a = 2;\n',
  );
});
