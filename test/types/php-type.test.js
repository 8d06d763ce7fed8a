import { inspect } from 'node:util';
import { InvalidCodeError, PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { expectTypes } from '../support/types.js';

const CLASSES = 'interface I {} class A implements I {} class B extends A {}';

function documented(type, options) {
  const file = PhpFile.fromString(`<?php ${CLASSES} /** @param ${type} $a */ function f($a) {}`, options);
  return file.typeOf(file.getFunction('f').node.params[0]);
}

it('lists the classes that a value may be an instance of', () => {
  const types = ['Error|B|null', 'A&Countable', 'list<A>', 'mixed', 'class-string<A>'];
  expect(types.map((type) => documented(type).classes)).toEqual([['B', 'Error'], ['A', 'Countable'], [], [], []]);
});

it.each([
  ['B', '\\i', true],
  ['A', 'B', false],
  ['B|null', 'A', false],
  ['B|null', '?A', true],
  ['mixed', 'A', false],
  ['mixed', 'mixed', true],
  ['never', 'A', false],
  ['list<B>', 'iterable<int, I>', true],
  ['array<B>', 'list<B>', false],
  ['array{id: int}', 'array{id: int, name?: string}', true],
  ['Closure', 'callable', true],
  ['Closure', 'callable(): int', false],
  ['string', 'non-empty-string', false],
  ["'a'", "'a'|'b'", true],
  ["'c'", "'a'|'b'", false],
  ['string', "'a'|'b'", false],
  ['list<int|string>', 'list<int>|list<string>', false],
])('tells whether %s surely is a %s', (type, other, is) => {
  expect(documented(type).isA(other)).toBe(is);
});

it('compares with another PhpType, and refuses text that is no type', () => {
  expect([documented('B').isA(documented('A')), documented('A').isA(documented('B'))]).toEqual([true, false]);
  expect(() => documented('A').isA('array<')).toThrow('"array<" is not a type.');
});

it.each([
  ['A|null', '7.0', undefined],
  ['A|null', '7.1', '?A'],
  ['int|string', '7.4', undefined],
  ['string|int|null', '8.0', 'int|string|null'],
  ['list<A>', '7.0', 'array'],
  ['class-string<A>', '7.0', 'string'],
  ['true', '8.1', 'bool'],
  ['true', '8.2', 'true'],
  ['A&Countable', '8.0', 'A'],
  ['(A&Countable)|null', '8.2', '(A&Countable)|null'],
  ['resource', '8.5', undefined],
  ['mixed', '8.5', undefined],
])('declares %s on PHP %s as %s', (type, phpVersion, native) => {
  expect([documented(type).toNative(phpVersion), documented(type, { phpVersion }).toNative()]).toEqual([
    native,
    native,
  ]);
});

it('prints as its notation', () => {
  const type = documented('?B[]');
  expect([`${type}`, JSON.stringify(type), inspect(type)]).toEqual([
    'array<B>|null',
    '"array<B>|null"',
    'PhpType(array<B>|null)',
  ]);
});

it('is declared only where PHP enforces it', () => {
  const code = `
    class A {
      /** @param DateTime $told */
      function f(DateTime $native, $told, $unknown, $asserted) {
        echo $native, $native->getTimestamp(), $this, 1; // true ; false ; true ; true
        echo $told, $told->getTimestamp(), $unknown; // false ; false ; false
        if ($told instanceof DateTime) echo $told; // true
        assert($asserted instanceof DateTime);
        echo $asserted, $this->open(), $this->closed(), explode(',', '')[1]; // false ; false ; true ; false
        $rebindable = function () { echo $this; }; // false
        array_map(function () { echo $this; }, []); // true
      }
      function open() { return 1; }
      private function closed() { return 1; }
    }`;
  expectTypes(code, (type) => type.isDeclared);
});

it('refuses a node that is no expression, or of another file', () => {
  const file = PhpFile.fromString('<?php class A {} 1;');
  expect(String(file.typeOf(file.statements[1]))).toBe('int');
  expect(() => file.typeOf(file.statements[0])).toThrow('A Stmt_Class is no expression, so it has no type.');
  expect(() => PhpFile.fromString('<?php 1;').typeOf(file.statements[1])).toThrow(InvalidCodeError);
});

it('follows edits to the file', () => {
  const file = PhpFile.fromString('<?php $a = 1; echo $a;');
  const [echoed] = file.statements[1].exprs;
  const before = file.typeOf(echoed);
  file.rewrite('1', "'x'");
  expect([before, file.typeOf(echoed)].map(String)).toEqual(['int', 'string']);
});
