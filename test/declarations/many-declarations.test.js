import { AmbiguousError, PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const numbers = Array.from({ length: 40 }, (_, i) => i);
const declarations = numbers.map((i) => `class C${i} {}\nif ($a) { function f${i}() {} }\n`).join('');

it.each(['', 'namespace App;\n'])('finds each of many classes and functions, also after edits: %j', (head) => {
  const file = PhpFile.fromString(`<?php\n${head}${declarations}return new class {};\n`);
  expect(numbers.map((i) => file.getClass(`c${i}`).name)).toEqual(numbers.map((i) => `C${i}`));
  expect(numbers.map((i) => file.getFunction(`F${i}`).name)).toEqual(numbers.map((i) => `f${i}`));
  file.getClass('C1').rename('Renamed');
  file.getFunction('f1').rename('renamed');
  file.removeClass('C2').removeFunction('f2').addClass({ name: 'Added' }).addFunction({ name: 'added' });
  const classes = ['C1', 'Renamed', 'C2', 'Added', 'f3', ''];
  expect(classes.filter((name) => file.hasClass(name))).toEqual(['Renamed', 'Added', '']);
  expect(['f1', 'renamed', 'f2', 'added', 'C3'].filter((name) => file.hasFunction(name))).toEqual(['renamed', 'added']);
  file.setNamespace('Other');
  expect(file.getClass('Other\\C3').fullName).toBe('Other\\C3');
});

it('tells namesakes in two namespace blocks apart', () => {
  const file = PhpFile.fromString(`<?php\nnamespace A {\n${declarations}}\nnamespace B {\n${declarations}}\n`);
  expect(numbers.map((i) => file.getClass(`B\\C${i}`).fullName)).toEqual(numbers.map((i) => `B\\C${i}`));
  expect(() => file.getFunction('f3')).toThrow(AmbiguousError);
});
