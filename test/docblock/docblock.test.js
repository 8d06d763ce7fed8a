import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

const comment = (lines) =>
  typeof lines === 'string' ? lines : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
/** An edit of the docblock of a function, given as its lines or whole. */
const docblock = (name, edit, before, after) =>
  edits(
    name,
    (file) => edit(file.getFunction('f').docblock),
    [before, after].map((lines) => `<?php\nnamespace N;\n${comment(lines)}function f($a, $bcd) {}\n`),
  );

describe('writing', () => {
  docblock(
    'is made on the first write',
    (doc) => doc.setReturn('int').setSummary('Counts.').setDescription('At\nlength.'),
    '',
    ['Counts.', '', 'At', 'length.', '', '@return int'],
  );
  docblock('goes when it is empty', (doc) => doc.removeTag('api').setSummary(''), ['Old.', '', '@api'], '');
  docblock('changes a line in place', (doc) => doc.setSummary('New.'), '/** Old. */\n', '/** New. */\n');
  docblock(
    'keeps text on the first and last line',
    (doc) => doc.addTag('@api'),
    '/** One\n * two */\n',
    '/** One\n * two\n *\n * @api\n */\n',
  );
  docblock(
    'follows columns',
    (doc) => doc.setParam('bcd', 'int', 'Two.'),
    ['@param string $a      One.', '@param bool   $unused Three.'],
    ['@param string $a      One.', '@param bool   $unused Three.', '@param int    $bcd    Two.'],
  );
  docblock(
    'keeps a column when a type changes',
    (doc) => doc.setParam('a', 'float'),
    ['@param int    $a   One.', '@param string $bcd Two.'],
    ['@param float  $a   One.', '@param string $bcd Two.'],
  );
  docblock(
    'lines up with tags of other names',
    (doc) => doc.addTag('@see B'),
    ['@author  A', '@package B'],
    ['@author  A', '@package B', '@see     B'],
  );
  docblock(
    'takes no spacing from annotations',
    (doc) => doc.addTag('@see B'),
    ['@Id()', '@Column(type="a")'],
    ['@Id()', '@Column(type="a")', '@see B'],
  );
  docblock(
    'follows groups and the usual order',
    (doc) => doc.setReturn('int').setParam('a', 'int'),
    ['@param int $bcd', '', '@throws E'],
    ['@param int $a', '@param int $bcd', '', '@return int', '', '@throws E'],
  );
  docblock(
    'leaves no double blank line',
    (doc) => doc.removeTag((tag) => tag.name === 'since'),
    ['A.', '', '@since 1', '', '@return int'],
    ['A.', '', '@return int'],
  );
  docblock(
    'updates a shape of several lines',
    (doc) => doc.setReturn('list<int>'),
    ['@return array{', '    a: int,', '} The rows.', '@api'],
    ['@return list<int> The rows.', '@api'],
  );
  docblock(
    'updates @property and @method in place',
    (doc) =>
      doc
        .setProperty('id', 'string')
        .setMethod({ name: 'find', static: true, parameters: [{ name: 'id', type: 'int' }], returns: 'self' }),
    ['@property-read int $id The key.', '@method mixed find() Finds one.'],
    ['@property-read string $id The key.', '@method static self find(int $id) Finds one.'],
  );
  edits('imports the classes in a type', (file) => file.getProperty('a').docblock.setVar('array<string, Lib\\Post>'), [
    '<?php\nclass A {\n    /** @var array */\n    public $a;\n}',
    '<?php\nuse Lib\\Post;\n\nclass A {\n    /** @var array<string, Post> */\n    public $a;\n}',
  ]);
  edits(
    "keeps the file's docblock apart from the class's",
    (file) => file.docblock.setSummary('The file.').end().addDocTag('@api'),
    ['<?php\n\nclass A {}\n', '<?php\n\n/**\n * The file.\n */\n\n/**\n * @api\n */\nclass A {}\n'],
  );
  refuses(
    'refuses text that closes the comment',
    '<?php class A {}',
    (file) => file.addDocTag('@cron */5'),
    'InvalidCodeError',
    'would close its comment',
  );
  refuses(
    'refuses a parameter that is not there',
    '<?php function f($name) {}',
    (file) => file.getFunction('f').docblock.setParam('nmae', 'int'),
    'NotFoundError',
    'Did you mean name?',
  );
});

it('reads every part', () => {
  const { docblock: doc } = PhpFile.fromString(
    code`
    <?php
    /**
     * A summary on
     * two lines.
     * Then more, with {@see Other::f()} and a@b.c.
     *
     * @ORM\Table(indexes={
     *     @ORM\Index(name="a)")
     * })
     * @param array $args {
     *     @type int $n
     * }
     * @param callable(int, string): bool ...$tests Each
     *     must hold.
     */
    class A {}
  `,
  ).getClass();
  expect([doc.summary, doc.description]).toEqual([
    'A summary on\ntwo lines.',
    'Then more, with {@see Other::f()} and a@b.c.',
  ]);
  expect(doc.getTags().map(({ name }) => name)).toEqual(['ORM\\Table', 'param', 'param']);
  expect(doc.getTags('@param')[1]).toMatchObject({
    type: 'callable(int, string): bool',
    variable: 'tests',
    description: 'Each\n    must hold.',
  });
  expect(doc.getInlineTags().map(({ text }) => text)).toEqual(['@see Other::f()']);
});

edits(
  'puts a first description in the column of the others',
  (file) => file.getFunction('f').docblock.setParam('c', 'array', 'Third.'),
  ['', '    Third.'].map(
    (rest) =>
      `<?php\n/**\n * @param int    $a    First.\n * @param string $long Second.\n * @param array  $c${rest}\n */\nfunction f($a, $long, $c) {}\n`,
  ),
);
