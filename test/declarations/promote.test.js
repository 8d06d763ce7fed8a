import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

const promote = (file) => file.getClass('Pump').getProperty('rate').promote();
const promoteAll = (file) => file.getProperties().forEach((property) => property.promote());

describe('promote', () => {
  edits(
    'keeps a @var on request',
    (file) => file.getProperty('rate').promote({ keepVarTag: true }),
    code`
       <?php
       class Pump
       {
      -    /** @var int */
      -    private int $rate;
      -
      -    public function __construct(int $rate)
      -    {
      -        $this->rate = $rate;
      +    public function __construct(
      +        /** @var int */
      +        private int $rate,
      +    ) {
           }
       }
    `,
  );

  edits(
    'takes comments and attributes to the parameter',
    promoteAll,
    code`
       <?php
       class Pump
       {
      -    /**
      -     * Litres a minute.
      -     */
      -    #[Unit('l')]
      -    protected readonly int $rate; // never 0
      -
      -    var $label;
      -
      -    public function __construct(int $rate, $label = '')
      -    {
      -        $this->rate = $rate;
      -        // For the panel.
      -        $this->label = $label;
      +    public function __construct(
      +        /**
      +         * Litres a minute.
      +         */
      +        #[Unit('l')]
      +        protected readonly int $rate, // never 0
      +        // For the panel.
      +        public $label = '',
      +    ) {
           }
       }
    `,
  );

  edits(
    'makes a @param of a @var that says more than the type',
    promoteAll,
    code`
       <?php
       class Pump
       {
      -    /** @var list<Valve> in order */
      -    private array $valves;
      -
      -    /** @var Tank */
      -    private $tank;
      -
      -    public function __construct(array $valves, Tank $tank = null)
      -    {
      -        $this->valves = $valves;
      -        $this->tank = $tank;
      +    /**
      +     * @param list<Valve> $valves in order
      +     */
      +    public function __construct(
      +        private array $valves,
      +        private ?Tank $tank = null,
      +    ) {
           }
       }
    `,
  );

  edits(
    'keeps a list on one line that has promoted parameters, and takes one name from a group',
    promote,
    code`
       <?php
       class Pump extends Exception
       {
      -    private ?int $rate, $limit;
      +    private ?int $limit;
       
      -    public function __construct(private $a, int|null &$rate)
      +    public function __construct(private $a, private int|null &$rate)
           {
               parent::__construct(strval($rate));
      -        $this->rate = &$rate;
           }
       }
    `,
  );

  it('leaves the handle valid', () => {
    const file = PhpFile.fromString(
      '<?php class Pump { public $rate; function __construct($rate) { $this->rate = $rate; } }',
    );
    expect(promote(file).isPromoted).toBe(true);
  });

  const pump = (property, parameters, body, more = '') =>
    `<?php class Pump extends Base { ${property} function __construct(${parameters}) { ${body} } ${more} }
    class Base { function __construct() { $this->start(); } function start() {} }`;
  const set = '$this->rate = $rate;';
  for (const [name, source, reason] of [
    ['a static property', pump('static $rate;', '$rate', set), 'is static'],
    ['a default', pump('private int $rate = 1;', 'int $rate', set), 'lose the default'],
    ['another type', pump('private ?int $rate;', 'int $rate', set), 'another type'],
    ['a parameter without the type', pump('private int $rate;', '$rate', set), 'another type'],
    ['callable', pump('private $rate;', '?callable $rate', set), 'type callable'],
    ['a variadic', pump('private $rate;', '...$rate', set), 'variadic'],
    ['a reference', pump('private $rate;', '&$rate', set), 'a reference'],
    ['another name', pump('private $rate;', '$speed', '$this->rate = $speed;'), 'called $speed'],
    ['a condition', pump('private $rate;', '$rate', `if ($rate) { ${set} }`), 'outside any condition'],
    ['an expression', pump('private $rate;', '$rate', '$this->rate = $rate ?? 1;'), 'not just a parameter'],
    ['an early return', pump('private $rate;', '$rate', `if (!$rate) return; ${set}`), 'not reach'],
    ['a changed parameter', pump('private $rate;', '$rate', `$rate[] = 1; ${set}`), 'may be changed'],
    ['a parameter that is sorted', pump('private $rate;', '$rate', `sort($rate); ${set}`), 'may be changed'],
    ['an early read', pump('private $rate;', '$rate', `echo $this->rate; ${set}`), 'read or written'],
    ['an object that escapes', pump('private $rate;', '$rate', `watch($this); ${set}`), 'read or written'],
    [
      "a read through the parent's constructor",
      pump('private $rate;', '$rate', `parent::__construct(); ${set}`, 'function start() { echo $this->rate; }'),
      'read or written',
    ],
    [
      'a type that another write does not have',
      pump('private $rate;', 'int $rate', set, 'function stop() { $this->rate = null; }'),
      'value of another',
    ],
    [
      'a type that a subclass would leave unset',
      `${pump('private $rate;', 'int $rate', set)} class Dry extends Pump { function __construct() {} }`,
      'Dry does not call',
    ],
    [
      'a type that a subclass does not declare',
      `${pump('protected $rate;', 'int $rate', set)} class Dry extends Pump { protected $rate; }`,
      'declares it without one',
    ],
  ])
    refuses(`refuses ${name}`, source, promote, 'ConflictError', reason);

  it('follows calls and writes that do no harm', () => {
    const more = 'function set(int $to) { $this->rate = $to; }';
    const file = PhpFile.fromString(pump('private $rate;', 'int $rate', `parent::__construct(); ${set}`, more));
    expect(promote(file).text).toBe('private int $rate');
  });

  refuses('needs PHP 8', pump('private $rate;', '$rate', set), promote, 'InvalidCodeError', 'phpVersion', {
    phpVersion: '7.4',
  });
});
