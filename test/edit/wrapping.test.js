import { php } from 'php-morph';
import { describe } from 'vitest';
import { code, edits } from '../support/edits.js';

const constructorOf = (file) => file.getMethod('__construct');

describe('a parameter with a comment', () => {
  edits(
    'wraps its list when a promoted property gains a docblock',
    (file) => file.getProperty('size').docblock.setSummary('In litres.').setVar('positive-int'),
    code`
       <?php
       class Vat
       {
      -    public function __construct(private string $name, private int $size)
      -    {
      +    public function __construct(
      +        private string $name,
      +        /**
      +         * In litres.
      +         *
      +         * @var positive-int
      +         */
      +        private int $size,
      +    ) {
           }
       }
    `,
  );

  edits(
    'moves below a docblock that grows, and takes the lines of its neighbours along',
    (file) => file.getProperty('a').docblock.setSummary('First.'),
    code`
       <?php
       class Vat
       {
      -    function __construct(/** @var int */ private $a, $b = [
      -        1,
      -    ], $c = 'two
      +    function __construct(
      +        /**
      +         * First.
      +         *
      +         * @var int
      +         */
      +        private $a,
      +        $b = [
      +            1,
      +        ],
      +        $c = 'two
      -lines') {}
      +lines',
      +    ) {}
       }
    `,
  );

  edits(
    'has its comma before its line comment, and none last before PHP 8',
    (file) => file.getFunction('brew').addParameter('$hops // grams').addParameter('$hours // at least'),
    code`
       <?php
      -function brew($malt,
      -              $water): int // litres
      +function brew(
      +    $malt,
      +    $water,
      +    $hops, // grams
      +    $hours // at least
      +): int // litres
       {
       }
    `,
    { phpVersion: '7.4' },
  );

  edits(
    'ends its list as the other wrapped lists end',
    (file) => file.getFunction('b').addParameter({ name: 'z', doc: '/** Last. */' }),
    code`
       <?php
       function a(
           $x,
           $y)
       {
       }
      -function b($x)
      +function b(
      +    $x,
      +    /** Last. */
      +    $z)
       {
       }
    `,
  );

  edits(
    'wraps its list when it replaces another',
    (file) => constructorOf(file).addParameter('int $a // counted', { ifExists: 'replace' }),
    code`
       <?php
       class Vat {
      -    function __construct($a, $b) {}
      +    function __construct(
      +        int $a, // counted
      +        $b,
      +    ) {}
       }
    `,
    { once: true },
  );

  edits(
    'keeps its docblock through a spec',
    (file) => file.addFunction({ ...file.getFunction('a').toSpec(), name: 'b' }),
    code`
       <?php
       function a(
           /** The only one. */
           $x
       ) {
       }
      +
      +function b(
      +    /** The only one. */
      +    $x
      +) {
      +}
    `,
  );
});

describe('arguments', () => {
  edits(
    'wrap for a line comment, with the comma of other calls rather than that of arrays',
    (file) => file.match('wait($$$A)').addArgument(php.code('// seconds\n30')),
    code`
       <?php
       log(
           [
               1,
           ]
       );
      -wait($job);
      +wait(
      +    $job,
      +    // seconds
      +    30
      +);
    `,
  );

  edits(
    'fill the last line where the author fills lines',
    (file) => file.astQuery().call().addArgument('x'.repeat(60)),
    code`
       <?php
       mash($grain, $water,
      -    $heat);
      +    $heat, '${'x'.repeat(60)}');
       boil(
      -    $wortFromTheFirstRunnings, $wortFromTheSecondRunnings
      +    $wortFromTheFirstRunnings, $wortFromTheSecondRunnings,
      +    '${'x'.repeat(60)}'
       );
    `,
  );
});

describe('a long attribute', () => {
  const [path, name] = [`/${'p'.repeat(60)}`, 'n'.repeat(50)];

  edits(
    'gets one argument to a line',
    (file) => file.getFunction('show').addAttribute('Route', { path, name, methods: ['GET'] }),
    code`
       <?php
      +#[Route(
      +    path: '${path}',
      +    name: '${name}',
      +    methods: ['GET'],
      +)]
       function show() {}
    `,
  );

  edits(
    'opens an array that is its only argument',
    (file) => file.getClass().addAttribute('Fillable', [[path, name]]),
    code`
       <?php
      +#[Fillable([
      +    '${path}',
      +    '${name}',
      +])]
       class Vat {}
    `,
  );

  edits(
    'wraps in source on one line',
    (file) => file.addFunction(`#[Route('${path}', '${name}')] function show() {}`),
    code`
       <?php
       function a() {
       }
      +
      +#[Route(
      +    '${path}',
      +    '${name}'
      +)]
      +function show() {
      +}
    `,
  );

  edits(
    'wraps the list of its parameter, whose neighbours then have theirs above them too',
    (file) => {
      file.getFunction('show').getParameter('a').addAttribute('Map', [path, name]);
      file.getFunction('show').getParameter('b').addAttribute('Trim');
    },
    code`
       <?php
      -function show($a, $b) {}
      +function show(
      +    #[Map(
      +        '${path}',
      +        '${name}',
      +    )]
      +    $a,
      +    #[Trim]
      +    $b,
      +) {}
    `,
  );
});
