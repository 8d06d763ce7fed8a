import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const range = (count, line) => Array.from({ length: count }, (_, i) => line(i));
const sourceOf = (tags) => `<?php\n/**\n${tags.map((tag) => ` * ${tag}\n`).join('')} */\nclass A {}\n`;

it('adds, changes and removes tags among hundreds', () => {
  const file = PhpFile.fromString(sourceOf(['@property int $first', '@method run()']));
  const { docblock } = file.getClass();
  for (let i = 0; i < 200; i++) docblock.setProperty(`p${i}`, 'int');
  docblock.setProperty('p7', 'bool').removeTag((tag) => /^first|[02468]$/.test(tag.variable ?? ''));
  const odd = range(100, (i) => `@property ${i === 3 ? 'bool' : 'int'} $p${2 * i + 1}`);
  expect(file.toString()).toBe(sourceOf([...odd, '@method run()']));
});

it('lines a description up with those far above', () => {
  const tags = ['@property int $a      One', '@property int $longer Two', ...range(50, (i) => `@property int $p${i}`)];
  const file = PhpFile.fromString(sourceOf(tags));
  file.getClass().docblock.setProperty('z', 'int', 'Last');
  expect(file.toString()).toBe(sourceOf([...tags, '@property int $z      Last']));
});

it('removes several of the tags that share a line', () => {
  const file = PhpFile.fromString(sourceOf(['@A @B(1), @A  @C @A', '@A @A']));
  file.getClass().docblock.removeTag('A');
  expect(file.toString()).toBe(sourceOf(['@B(1), @C']));
});
