import { code, edits } from '../support/edits.js';

const spec = {
  name: 'fill',
  parameters: ['int $n', 'Countable $vats'],
  returns: 'int',
  doc: { summary: 'Fills.', fromSignature: true, tags: ['@throws Spill'] },
};

edits(
  'a new docblock has the gaps and groups of its neighbours',
  (file) => file.addFunction(spec),
  code`
     <?php
     /**
      * Drains.
      *
      * @param  int  $n
      * @return void
      *
      * @throws Clog
      */
     function drain($n) {}
    +
    +/**
    + * Fills.
    + *
    + * @param  int  $n
    + * @param  Countable  $vats
    + * @return int
    + *
    + * @throws Spill
    + */
    +function fill(int $n, Countable $vats): int
    +{
    +}
  `,
);

edits(
  'tags from a signature line up, and follow the text directly, where the neighbours do',
  (file) => file.getFunction('fill').docblock.set(spec.doc),
  code`
     <?php
     /**
      * Drains.
      * @param int    $n
      * @param string $where
      */
     function drain($n, $where) {}
    +/**
    + * Fills.
    + * @param int       $n
    + * @param Countable $vats
    + * @return int
    + * @throws Spill
    + */
     function fill(int $n, Countable $vats): int {}
  `,
);

edits(
  'a new tag takes its place and blank lines from the same pair of tags nearby',
  (file) => file.getFunction('b').docblock.setParam('x', 'int').addTag('@since 2.0'),
  code`
     <?php
     /**
      * @since 1.0
      *
      * @param int $x
      * @return int
      */
     function a($x) {}
     /**
    + * @since 2.0
    + *
    + * @param int $x
      * @return int
      */
     function b($x) {}
  `,
);

edits(
  'a tag joins its dialect, and the column of a padded neighbour',
  (file) => file.getFunction('a').docblock.setReturn('array').setParam('y', 'int'),
  code`
     <?php
     /**
      * @param bool    $x
    + * @param int     $y
      *
    + * @return array
      * @psalm-return list<int>
      */
     function a($x, $y) {}
  `,
);

edits(
  'a single tag stays on one line where its like does',
  (file) => file.addProperty({ name: 'b', doc: { tags: ['@var string'] } }),
  code`
     <?php
     class Vat
     {
         /** @var int */
         private $a;
    +
    +    /** @var string */
    +    private $b;
     }
  `,
);

const filler = Array.from({ length: 20 }, (_, i) => `/** @return int */\nfunction f${i}() {}\n`).join('');
const far = `<?php\n/**\n * @return int\n *\n * @throws Clog\n */\nfunction a() {}\n${filler}`;

edits(
  'a kind of tag that no neighbour has follows its example further off',
  (file) => file.getFunction('z').addDocTag('@throws Spill'),
  [
    `${far}/** @return int */\nfunction z() {}\n`,
    `${far}/**\n * @return int\n *\n * @throws Spill\n */\nfunction z() {}\n`,
  ],
);
