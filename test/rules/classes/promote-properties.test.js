import { expect, it } from 'vitest';
import { casesOf } from '../../support/class-rules.js';
import { applyRule, applyRuleToProject } from '../../support/rules.js';

const { changes, leaves } = casesOf('promote-properties');

const pump = (property, parameter, { head = 'final class Pump', body = '$this->rate = $rate;', rest = '' } = {}) =>
  `${head}\n{\n    ${property}\n\n    public function __construct(${parameter})\n    {\n        ${body}\n    }${rest}\n}`;
const promoted = (parameter, head = 'final class Pump') =>
  `${head}\n{\n    public function __construct(\n        ${parameter},\n    ) {\n    }\n}`;
const stays = (reason) => [`3: $rate stays, as ${reason}`];
const typed = (reason) => stays(`it would get the type of its parameter, and ${reason}`);
const OPEN = { head: 'class Pump' };
const WAY_OUT = '; pass --closed if there is none';

changes(
  'keeps the docblock whole',
  pump('/** @var int */\n    private int $rate;', 'int $rate'),
  promoted('/** @var int */\n        private int $rate'),
);
changes(
  'gives a private property the type',
  pump('private $rate;', 'int $rate = null'),
  promoted('private ?int $rate = null'),
);
changes(
  'narrows a type that nothing else needs',
  pump('private ?Countable $rate;', 'ArrayObject $rate'),
  promoted('private ArrayObject $rate'),
);
changes('refuses null a little earlier', pump('private Rate $rate;', '?Rate $rate'), promoted('private Rate $rate'));
changes(
  'drops a default that nothing can see',
  pump('private array $rate = [];', 'array $rate'),
  promoted('private array $rate'),
);
changes(
  'renames a parameter in an application',
  pump('private int $rate;', 'int $r', { body: '$this->rate = $r;' }),
  promoted('private int $rate'),
  { closed: true },
);
changes(
  'takes hooks along',
  pump('public int $rate {\n        set => abs($value);\n    }', 'int $rate'),
  promoted('public int $rate {\n            set => abs($value);\n        }'),
);

const BOTH = { body: '$this->a = $a;\n        $this->rate = $rate;' };
changes('promotes several', pump('public $a, $rate;', '$a, $rate', BOTH), promoted('public $a,\n        public $rate'));

leaves('a property that would pass another', pump('public $rate;\n    public $log;', '$rate'));
it('promotes those that keep their order', () => {
  expect(applyRule('promote-properties', pump('public $a;\n    public $rate;', '$rate, $a', BOTH))).toEqual({
    code: pump('public $a;', '\n        public $rate,\n        $a,\n    ', { body: '$this->a = $a;' }).replace(
      ')\n    {',
      ') {',
    ),
    notes: [],
  });
});
leaves('parameters in another order', pump('public $a, $rate;', 'public $b, $rate, $a', BOTH));
leaves(
  'one that would pass an exempt one',
  pump('public $a;\n    public $rate; // php-morph-ignore', '$a, $rate', BOTH),
);
leaves(
  'a parameter with another name',
  pump('private $rate;', '$r', { body: '$this->rate = $r;' }),
  stays(`its parameter $r would be renamed, and a caller elsewhere may name it${WAY_OUT}`),
);
leaves(
  'a public property without the type',
  pump('public $rate;', 'int $rate'),
  typed(`code elsewhere may give it a value of another${WAY_OUT}`),
);
leaves(
  'an untyped property of an open class',
  pump('private $rate;', 'int $rate', { ...OPEN, rest: ' function rate() { return $this->rate; }' }),
  typed(`a subclass elsewhere may skip the constructor${WAY_OUT}`),
);
leaves(
  'one that gets other values',
  pump('private ?int $rate;', 'int $rate', { rest: ' function stop() { $this->rate = null; }' }),
  typed('other code may give it a value of another'),
);
leaves(
  'one that may not be restored',
  pump('private $rate;', 'int $rate', { rest: ' function __sleep() { return []; }' }),
  typed('unserialize() may not restore it'),
);
leaves(
  'a default that a subclass sees',
  `${pump('private int $rate = 1;', 'int $rate', OPEN)}\nclass Old extends Pump { function __construct() {} }`,
  stays('it would lose its default, and Old does not call the constructor first'),
  { closed: true },
);
leaves(
  'the default of an entity',
  pump('private int $rate = 1;', 'int $rate', { head: '#[ORM\\Entity] final class Pump' }),
  stays('it would lose its default, and a library makes its objects without the constructor'),
);
leaves('a conversion', pump('private float $rate;', 'int $rate'), stays('its parameter takes values that it does not'));
leaves(
  'an untyped scalar parameter',
  pump('private int $rate;', '$rate'),
  stays('its parameter would gain a type, and treat some arguments differently'),
);
leaves(
  'a null that is refused after an effect',
  pump('private Rate $rate;', '?Rate $rate', { body: 'echo 1; $this->rate = $rate;' }),
  stays('its parameter takes values that it does not'),
);
leaves(
  'a comment with no place',
  pump('private /* l/min */ $rate;', '$rate'),
  stays('a comment inside its declaration or assignment would be lost'),
);
leaves(
  'what an override could see',
  pump('protected $rate;', '$rate', {
    ...OPEN,
    body: '$this->boot(); $this->rate = $rate;',
    rest: ' function boot() {}',
  }),
  stays(`a subclass elsewhere may look at it before it is assigned${WAY_OUT}`),
);

it('keeps a name that another file passes', async () => {
  const files = {
    'Pump.php': `<?php\n${pump('private $rate;', '$r', { body: '$this->rate = $r;' })}`,
    'use.php': '<?php new Pump(r: 1);',
  };
  expect(await applyRuleToProject('promote-properties', files, { closed: true })).toEqual({
    files,
    notes: ['Pump.php:4: $rate stays, as its parameter $r would be renamed, and other code may name it'],
  });
});

changes(
  'drops a default that only implied null',
  pump('private ?Rate $rate;', 'Rate $rate = null, $other'),
  promoted('private ?Rate $rate,\n        $other'),
);

const reading = (method) => pump('private $rate;', 'Rate $rate', { ...OPEN, rest: ` ${method}` });

it.each([
  'function a() { return $this->rate->value(); }',
  'function a(): Rate { return $this->rate; }',
  'function a() { return isset($this->rate) ? $this->rate->b ?? 1 : 2; }',
  'function a() { return self::b($this->rate); } static function b(Rate $r) {}',
  'function a() { return get_class($this->rate); }',
])('types a property of an open class with %s', (method) => {
  expect(applyRule('promote-properties', reading(method)).code).toBe(
    promoted('private Rate $rate', 'class Pump').replace(/\n}$/, ` ${method}\n}`),
  );
});

for (const method of [
  'function a(): ?Rate { return $this->rate; }',
  'function a(): Generator { yield 1; return $this->rate; }',
  'function a() { return $this->rate?->value(); }',
  'function a() { return $this->rate->value; }',
  'function a() { return strlen($this->rate); }',
  'function a() { return $this->b($this->rate); } function b(Rate $r) {}',
  'function a() { return self::b($this->rate); } static function b(Rate $r = null) {}',
  'function a() { return get_object_vars($this); }',
])
  leaves(
    `null that shows in ${method}`,
    reading(method),
    typed(`a subclass elsewhere may skip the constructor${WAY_OUT}`),
  );

it('takes the class of an annotation for no entity', () => {
  const head = 'namespace Doctrine\\ORM;\n/** @Annotation\n * @Target("CLASS") */\nfinal class Pump';
  expect(applyRule('promote-properties', pump('private $rate;', 'int $rate', { head })).code).toBe(
    promoted('private int $rate', head),
  );
});

it.each([
  ['function f(Pump $p) { $p->rate = "a"; }', false],
  ['function f($p) { $p->rate = "a"; }', false],
  ['function f($k) { make()->$k = "a"; }', false],
  ['function f(ArrayObject $p, $k) { $p->rate = $p->$k = "a"; }', true],
])('types a public property or not, with %s', async (other, isTyped) => {
  const code = pump('public $rate;', 'int $rate');
  const files = { 'a.php': `<?php\n${code}`, 'b.php': `<?php ${other}`, 'c.php': '<?php function make(): Pump {}' };
  const result = await applyRuleToProject('promote-properties', files, { closed: true });
  expect(result.files['a.php']).toBe(`<?php\n${isTyped ? promoted('public int $rate') : code}`);
});
