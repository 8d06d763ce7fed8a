import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { randomFrom } from '../support/random-edits.js';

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

it('edits a docblock that it has edited before as it does one that it has just read', () => {
  const { below, pick } = randomFrom(4);
  const lines = ['', 'Text.', '```', '    @example', '@A(', '  @B', ')', '@A @B', '@var int $a', '@property int $p1'];
  const edits = [
    (docblock, n) => docblock.setProperty(`p${n}`, 'bool', n % 2 ? 'One\ntwo' : undefined),
    (docblock, n) => docblock.addTag(['@A', '@C(1,\n2)', '@see )', '@var int $a'][n]),
    (docblock, n) => docblock.removeTag(['A', 'B', 'var', 'property'][n]),
    (docblock, n) => docblock.setSummary(['', '* Star', '/ Slash', 'Two\nlines'][n]),
  ];
  const resultOf = (file, edit, n) => {
    const { docblock } = file.getClass();
    try {
      edit(docblock, n);
    } catch (error) {
      if (error.name !== 'InvalidCodeError') throw error;
    }
    return [file.toString(), docblock.getTags().map(({ text }) => text)];
  };
  for (let round = 0; round < 150; round++) {
    const source = sourceOf(range(below(9), () => pick(lines)));
    const file = PhpFile.fromString(source.replaceAll('\n', pick(['\n', '\r\n', '\r'])));
    for (let step = 0; step < 6; step++) {
      const [edit, n, fresh] = [pick(edits), below(4), PhpFile.fromString(file.toString())];
      const [text, tags] = resultOf(file, edit, n);
      expect(text).toBe(resultOf(fresh, edit, n)[0]);
      expect(tags).toEqual(resultOf(PhpFile.fromString(text), () => {})[1]);
    }
  }
});
