import { PhpFile, commentsOf } from 'php-morph';
import { commentsOf as commentsInTree, parse } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('moveTo', () => {
  edits(
    'moves members with their comments',
    (file) => {
      file.getMethod('stop').moveTo('first');
      file.getConstant('LOW').moveTo({ after: 'HIGH' });
      file.getProperty('a').moveTo('last');
    },
    [
      code`
        <?php
        class Pump
        {
            const LOW = 1; // idle
            const HIGH = 2;

            public $a, $b;

            public function start() {}

            // Safe to repeat.
            /** Stops. */
            #[Pure]
            public function stop()
            {
                return 'a
          b';
            }
        }
      `,
      code`
        <?php
        class Pump
        {
            const HIGH = 2;
            const LOW = 1; // idle

            public $b;

            public $a;

            // Safe to repeat.
            /** Stops. */
            #[Pure]
            public function stop()
            {
                return 'a
          b';
            }

            public function start() {}
        }
      `,
    ],
    { lfOnly: true },
  );

  edits('keeps the handle valid', (file) => expect(file.getCase('B').moveTo({ before: 'A' }).name).toBe('B'), [
    '<?php enum E { case A; case B; }',
    '<?php enum E { case B; case A; }',
  ]);

  const source = '<?php class A { function __construct(public $a) {} }';
  refuses(
    'needs the other member',
    source,
    (file) => file.getMethod('__construct').moveTo({ after: 'b' }),
    'NotFoundError',
    'b',
  );
  refuses(
    'leaves a promoted property',
    source,
    (file) => file.getProperty('a').moveTo('first'),
    'InvalidCodeError',
    'promoted',
  );
});

describe('imports', () => {
  it('gives the text to write for a name', () => {
    const file = PhpFile.fromString('<?php\nnamespace Farm;\n\nuse Tools\\Rake;\n');
    const names = ['Tools\\Hoe', 'Other\\Rake', 'Farm\\Barn', '\\DateTime'].map((name) => file.importName(name));
    expect(names).toEqual(['Hoe', '\\Other\\Rake', 'Barn', '\\DateTime']);
    expect(file.importName('Tools\\dig', { kind: 'function' })).toBe('dig');
    expect(file.getImports()).toEqual(['Tools\\Hoe', 'Tools\\Rake', 'Tools\\dig']);
  });

  edits(
    'shortens the names that are safe to shorten',
    (file) => file.importNames(),
    code`
       <?php
       namespace Farm;

       use Db\Mapping as ORM;
      +use Farm\Sheds\Coop;
      +use Tools\Hoe;
      +
      +use function Tools\dig;

       /**
        * @template Seed
        * @covers \Tools\Hoe
      - * @param \Tools\Hoe|\Tools\Seed|\Tools\scalar $tool
      + * @param Hoe|\Tools\Seed|\Tools\scalar $tool
        */
       #[ORM\Id]
      -function plant(\Other\Barn $a, \Farm\Barn $b, Sheds\Coop $c, \Other\Field $d, Field $e, \DateTime $f)
      +function plant(\Other\Barn $a, Barn $b, Coop $c, \Other\Field $d, Field $e, \DateTime $f)
       {
      -    return \Tools\dig(\count([]));
      +    return dig(\count([]));
       }
    `,
  );

  edits(
    'sorts each block, with comments and groups',
    (file) => file.sortImports(),
    code`
       <?php
       // Copyright the farm.
      -use function Tools\dig;
      -use Tools\Rake; // rusty
      -// For weeds.
      -use Tools\hoe;
      -use Barn\{Pig, Cow};
      +use Barn\{Cow, Pig};
      +// For weeds.
      +use Tools\hoe;
      +use Tools\Rake; // rusty
      +use function Tools\dig;

       use Acre\{
      -    Wheat, // north
      -    Oats
      +    Oats,
      +    Wheat // north
       };
    `,
  );
});

describe('from nodes', () => {
  const source = code`
    <?php
    function make($size)
    {
        // A heading.

        // Why.
        run(/* first */ $a, $b /* second */); // done
        return new class {
            public $a, $b;
            /** Runs. */
            function run() {}
        };
    }
  `;

  it('gives handles, also in an anonymous class', () => {
    const file = PhpFile.fromString(source);
    const query = file.astQuery();
    const names = (kind) =>
      query
        .ofKind(kind)
        .handles()
        .map(({ name }) => name);
    expect(['Stmt_Property', 'Param', 'Stmt_Function'].map(names)).toEqual([['a', 'b'], ['size'], ['make']]);
    file.handleOf(query.new().first()).getMethod('run').setReturnType('void');
    expect(file.handleOf(query.ofKind('Stmt_ClassMethod').first().name).text).toBe('function run(): void {}');
    expect(() => file.handleOf(query.ofKind('Stmt_Property').first())).toThrow('declares a, b');
    expect(() => query.ofKind('Stmt_Return').handles()).toThrow('no declaration');
    expect(() => PhpFile.fromString(source).handleOf(query.new().first())).toThrow('in this file');
  });

  it('gives the comments that belong to a node', () => {
    const file = PhpFile.fromString(source);
    const texts = ({ leading, trailing }) => [leading, trailing].map((list) => list.map(({ text }) => text));
    const call = file.match('run($$$A)').first();
    expect(texts(file.commentsOf(call))).toEqual([['// Why.'], ['// done']]);
    expect(call.args.map((one) => texts(commentsOf(one.value)))).toEqual([
      [['/* first */'], []],
      [[], ['/* second */']],
    ]);
    const methods = file.astQuery().ofKind('Stmt_ClassMethod');
    expect(texts(file.commentsOf(methods.handles()[0]))).toEqual([['/** Runs. */'], []]);
    expect(methods.where((node, context) => context.commentsOf(node).leading.length === 1).count()).toBe(1);
    expect(texts(commentsInTree(parse('<?php a(); b(); // b').statements[0]))).toEqual([[], []]);
  });
});

describe('code from another file', () => {
  const origin = () =>
    PhpFile.fromString(
      code`
      <?php
      namespace Farm;

      use Db\Mapping as ORM;
      use Tools\Hoe;
      use Tools\Rake as Comb;

      const DEPTH = 2;
      function dig() {}

      class Field
      {
          /** @throws Drought */
          #[ORM\Hook]
          public function plant(Hoe $hoe, $depth = DEPTH)
          {
              return dig(new Comb(), Barn::open(), count([]));
          }
      }
    `,
    ).getMethod('plant');
  const change = code`
     <?php
     namespace Town;

    +use Db\Mapping as ORM;
    +use Farm\Drought;
     use Shop\Barn;
    +use Tools\Hoe;
    +use Tools\Rake as Comb;
    +
    +use function Farm\dig;
    +
    +use const Farm\DEPTH;

     class Park
     {
    +    /** @throws Drought */
    +    #[ORM\Hook]
    +    public function plant(Hoe $hoe, $depth = DEPTH)
    +    {
    +        return dig(new Comb(), \Farm\Barn::open(), count([]));
    +    }
     }
  `;
  edits('keeps its meaning as a spec', (file) => file.addMethod({ ...origin().toSpec() }), change);
  edits("keeps its meaning as a handle's source", (file) => file.addMethod(origin().source), change);
  edits('keeps its meaning as a handle', (file) => file.addMethod(origin()), change);

  it('keeps its meaning in an update', () => {
    for (const input of [origin().toSpec(), origin().source]) {
      const file = PhpFile.fromString('<?php\nnamespace Town;\n\nclass Barn\n{\n    function plant() {}\n}\n');
      file.addMethod(input, { ifExists: 'update' });
      expect(file.getMethod('plant').getBody()).toBe('return dig(new Comb(), \\Farm\\Barn::open(), count([]));');
      expect(file.resolveName('Comb')).toBe('Tools\\Rake');
    }
  });

  it('lets a copied class refer to itself', () => {
    const source = '<?php\nnamespace Farm;\n\nclass Hen\n{\n    public $all = [Hen::A . Egg::B];\n}\n';
    const copy = PhpFile.fromString('<?php\nnamespace Town;\n').addClass(PhpFile.fromString(source).toSpec());
    expect(copy.getImports()).toEqual(['Farm\\Egg']);
    expect(String(copy.getProperty('all').source)).toBe('public $all = [Hen::A . Egg::B];');
  });
});
