import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { edits } from '../support/edits.js';

const source = (comment) =>
  `<?php\nnamespace Zoo;\n\nuse Db\\Mapping as Db;\nuse Web\\Version;\n\n${comment}\nclass Cage {}\n`;
const tagsOf = (comment) => PhpFile.fromString(source(comment)).getClass().docblock.getTags();
const changes = (name, edit, before, after) =>
  edits(name, (file) => edit(file.getClass().docblock), [source(before), source(after)]);

describe('reading', () => {
  it('gives nested values, with full names', () => {
    const [tag] = tagsOf(
      '/**\n * @Db\\Table("say ""hi""", size=-1.5, keys={\n *   @Db\\Key({"a", NULL}),\n * }, map={a: true, "b"=Kind::BIG, 3}, by={Kind::class=PHP_EOL})\n */',
    );
    expect(tag.annotation).toEqual({
      name: 'Db\\Mapping\\Table',
      args: {
        0: 'say "hi"',
        size: -1.5,
        keys: [{ name: 'Db\\Mapping\\Key', args: [['a', null]] }],
        map: new Map([
          ['a', true],
          ['b', php.constant('Zoo\\Kind::BIG')],
          [0, 3],
        ]),
        by: new Map([[php.classRef('Zoo\\Kind'), php.constant('PHP_EOL')]]),
      },
    });
    expect(Object.keys(tag)).toEqual(['name', 'text', 'value', 'description']);
  });

  it('tells annotations from other tags', () => {
    const tags = tagsOf('/**\n * @Version\n * @Method("GET")\n * @TODO soon\n * @var int\n * @test\n * @Bad(a b)\n */');
    expect(tags.map((tag) => tag.annotation?.name ?? '')).toEqual(['Web\\Version', 'Zoo\\Method', '', '', '', '']);
  });

  it('splits a line into its tags, but not prose', () => {
    const tags = tagsOf('/**\n * @A("@B"), @C(\n * ) @var int x\n * @author @Ann\n * @return int as @see says\n */');
    expect(tags.map((tag) => tag.text)).toEqual([
      '@A("@B")',
      '@C(\n)',
      '@var int x',
      '@author @Ann',
      '@return int as @see says',
    ]);
  });

  it('finds a type after its variable', () => {
    expect(tagsOf('/** @var $a A[] all */')[0]).toMatchObject({ type: 'A[]', variable: 'a', description: 'all' });
  });
});

describe('editing one tag of a line', () => {
  const line = '/** @Db\\Id @Db\\Column(size=1)  @var int */';
  changes('removes the first', (doc) => doc.removeTag('Db\\Id'), line, '/** @Db\\Column(size=1)  @var int */');
  changes('removes the last', (doc) => doc.removeTag('var'), line, '/** @Db\\Id @Db\\Column(size=1) */');
  changes('removes by the full name', (doc) => doc.removeTag('Db\\Mapping\\Column'), line, '/** @Db\\Id @var int */');
  changes('removes several', (doc) => doc.removeTag((tag) => Boolean(tag.annotation)), line, '/** @var int */');
  changes('adds none that is there', (doc) => doc.addTag('@Db\\Id'), line, line);
  changes('sets a type', (doc) => doc.setVar('bool'), line, line.replace('int', 'bool'));
  changes('replaces one', (doc) => doc.replaceTag('Db\\Column', '@Db\\Column(size=2)'), line, line.replace('1', '2'));
  changes(
    'adds what it cannot replace',
    (doc) => doc.replaceTag('B', '@B'),
    '/**\n * @A\n */',
    '/**\n * @A\n * @B\n */',
  );
  changes('sets a type after its variable', (doc) => doc.setVar('int'), '/** @var $a A */', '/** @var $a int */');
  changes(
    'keeps the description of a method',
    (doc) => doc.setMethod({ name: 'feed', returns: 'int' }),
    '/** @method callable(int): void feed() Feeds (twice) */',
    '/** @method int feed() Feeds (twice) */',
  );
});

it('reads what an object or a number would lose, and the remark after the arguments', () => {
  const file = PhpFile.fromString(
    '<?php\n/** @Pick(1.0, 1.5, {2="b", 1="a"}, {"name"="x", "args"={}}) at most one */\nclass Beer {}',
  );
  const [tag] = file.getClass().docblock.getTags();
  const [whole, fraction, reordered, lookalike] = tag.annotation.args;
  expect([whole.kind, whole.text, fraction]).toEqual(['float', '1', 1.5]);
  expect([...reordered.keys(), ...lookalike.keys()]).toEqual([2, 1, 'name', 'args']);
  expect(tag.remark).toBe('at most one');
});
