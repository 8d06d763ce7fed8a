import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const fileWith = (tag) =>
  PhpFile.fromString(`<?php
/** @var \\Top $top */

namespace Zoo;
use Food\\Hay as Feed;
/**
 * @template T of Feed
 * @phpstan-type Row array{id: int}
 */
class Cage {
    /** ${tag} */
    function fill(int $count): ?Feed {}
}`);
const typeOf = (tag) => fileWith(tag).getMethod('fill').docblock.getTags()[0].resolvedType;

it.each([
  ['@param ?Feed $a', 'Food\\Hay|null'],
  ['@return list<Row>', 'list<array{id: int}>'],
  ['@return T', 'T'],
  ['@return self', 'Zoo\\Cage'],
  ['@throws Escape when open', 'Zoo\\Escape'],
  ['@template U of Feed', 'Food\\Hay'],
  ['@method Feed feed()', 'Food\\Hay'],
  ['@param $a', undefined],
  ['@deprecated Feed', undefined],
  ['@return array<', undefined],
])('resolves %s', (tag, expected) => expect(typeOf(tag)?.toString()).toBe(expected));

it('knows the bound of a template, and what PHP enforces', () => {
  expect(typeOf('@return T').classes).toEqual(['Food\\Hay']);
  const tags = ['@param int $count', '@param string $count', '@return Feed|null', '@return Feed'];
  expect(tags.map((tag) => typeOf(tag).isDeclared)).toEqual([true, false, true, false]);
});

it("resolves a tag of the file's docblock", () =>
  expect(String(fileWith('').docblock.getTags()[0].resolvedType)).toBe('Top'));
