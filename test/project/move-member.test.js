import { Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, sides } from '../support/edits.js';
import { composerJson, folderWith } from '../support/folders.js';

const open = (files) => Project.open(folderWith({ 'composer.json': composerJson(), ...files }));

/** Each file is a diff. */
function moves(name, symbol, target, diffs) {
  it(name, () => {
    for (const eol of ['\n', '\r\n']) {
      const side = (i) =>
        Object.fromEntries(Object.entries(diffs).map(([path, diff]) => [path, sides(diff)[i].replaceAll('\n', eol)]));
      const project = open(side(0)).moveMember(symbol, target);
      expect(Object.fromEntries(Object.keys(diffs).map((path) => [path, project.load(path).toString()]))).toEqual(
        side(1),
      );
      expect(project.mentions).toEqual([]);
    }
  });
}

describe('moveMember', () => {
  moves('gives a class the trait, and the trait the imports', 'App\\Boat::sail()', 'App\\Parts\\Sails', {
    'src/Boat.php': code`
       <?php
       namespace App;

      -use Sea\Wind as Breeze;
      +use App\Parts\Sails;

       class Boat
       {
      +    use Sails;
      +
           private $speed;
      -
      -    // In knots.
      -    /** @throws Storm */
      -    public function sail(Breeze $wind): self
      -    {
      -        return $this->speed ? $this : __NAMESPACE__;
      -    } // fast
       }
    `,
    'src/Parts/Sails.php': code`
       <?php
       namespace App\Parts;

      +use App\Storm;
      +use Sea\Wind as Breeze;
      +
       trait Sails
       {
         function furl() {
           return 1;
         }
      +
      +  // In knots.
      +  /** @throws Storm */
      +  public function sail(Breeze $wind): self
      +  {
      +    return $this->speed ? $this : 'App';
      +  } // fast
       }
    `,
  });

  moves('keeps what self and parent mean in a parent', 'App\\Boat::copy()', 'App\\Craft', {
    'src/all.php': code`
       <?php
       namespace App;

       class Craft
       {
           const HULLS = 1;

           protected function wash() {}
      +
      +    /** @return Boat */
      +    public function copy(): Boat
      +    {
      +        self::wash();
      +        return new Boat(self::HULLS, Boat::MASTS, static::class, Boat::class);
      +    }
       }

       class Boat extends Craft
       {
           protected const MASTS = 2;
      -
      -    /** @return self */
      -    public function copy(): self
      -    {
      -        parent::wash();
      -        return new self(self::HULLS, self::MASTS, static::class, __CLASS__);
      -    }
       }
    `,
  });

  moves('updates the callers of a static method', 'App\\Boat::knots()', 'App\\Sea\\Units', {
    'src/Boat.php': code`
       <?php
       namespace App;

      +use App\Sea\Units;
      +
       class Boat
       {
           const MILE = 1852;

      -    public static function knots($n)
      -    {
      -        return $n < 0 ? -self::knots(-$n) : $n / static::MILE;
      -    }
      -
      -    /** @see self::knots() */
      +    /** @see Units::knots() */
           public function log()
           {
      -        return array_map([$this, 'knots'], [$this->knots(1), static::knots(2)]);
      +        return array_map([Units::class, 'knots'], [Units::knots(1), Units::knots(2)]);
           }
       }
    `,
    'src/Sea/Units.php': code`
       <?php
       namespace App\Sea;

      +use App\Boat;
      +
       class Units
       {
      +    public static function knots($n)
      +    {
      +        return $n < 0 ? -self::knots(-$n) : $n / Boat::MILE;
      +    }
       }
    `,
    'main.php': code`
       <?php

      -use App\Boat;
      +use App\Sea\Units;

      -echo Boat::knots(1), call_user_func('App\Boat::knots', 2);
      +echo Units::knots(1), call_user_func('App\Sea\Units::knots', 2);
    `,
  });

  moves('takes one constant from a group', 'Boat::B', 'Units', {
    'all.php': code`
       <?php
       class Boat
       {
      -    public const A = 1, B = self::A + 1, C = self::B;
      +    public const A = 1, C = Units::B;
       }

       interface Units
       {
      +    public const B = Boat::A + 1;
       }
    `,
  });

  moves('follows a static property', 'Boat::$count', 'Port', {
    'all.php': code`
       <?php
       class Port
       {
      +    public static $count = 0;
      +
           function add()
           {
      -        Boat::$count++;
      +        self::$count++;
           }
       }

       class Boat
       {
      -    public static $count = 0;
       }
    `,
  });

  for (const [name, source, symbol, target, reason] of [
    [
      'a private member that it uses',
      'class P {} class A extends P { private $x; function f() { return $this->x; } }',
      'A::f()',
      'P',
      'private property x',
    ],
    [
      'a private constructor',
      'class B {} class A { private function __construct() {} static function f() { return new self; } }',
      'A::f()',
      'B',
      'private method __construct',
    ],
    [
      'a protected member that it uses',
      'class B {} class A { protected const X = 1; const Y = self::X; }',
      'A::Y',
      'B',
      'protected constant X',
    ],
    [
      'its own users, if it is private',
      'class P {} class A extends P { private function f() {} function g() { $this->f(); } }',
      'A::f()',
      'P',
      'would lose access',
    ],
    [
      "the parent's private namesake",
      'class P { private $x; } class A extends P { public $x; function f() { return $this->x; } }',
      'A::f()',
      'P',
      'would mean the private',
    ],
    [
      'a name that is taken',
      'class P { function F() {} } class A extends P { function f() {} }',
      'A::f()',
      'P',
      'P has a method',
    ],
    [
      'a name that a sibling has',
      'class P {} class A extends P { public $x; } class B extends P { public $x; }',
      'A::$x',
      'P',
      'B has a property',
    ],
    [
      'a method that a trait would replace',
      'trait T { function f() {} } class P {} class A extends P { use T; function f() {} }',
      'A::f()',
      'P',
      'the trait T',
    ],
    [
      'a trait that would override more',
      'trait T { function g() {} } class P { function g() {} } class A extends P { function f() {} }',
      'A::f()',
      'T',
      'would clash',
    ],
    [
      'an instance method for a stranger',
      'class B {} class A { function f() {} }',
      'A::f()',
      'B',
      'only a static member',
    ],
    [
      'an overridden constant',
      'class B {} class A { const X = 1; } class C extends A { const X = 2; }',
      'A::X',
      'B',
      'C declares it too',
    ],
    [
      'late static binding',
      'class B {} class A { static function f() { return new static; } } class C extends A {}',
      'A::f()',
      'B',
      'subclasses',
    ],
    [
      'a receiver with effects',
      'class B {} class A { static function f() {} } (new A)->f();',
      'A::f()',
      'B',
      'cannot be made',
    ],
    [
      'a promoted property',
      'class P {} class A extends P { function __construct(public $x) {} }',
      'A::$x',
      'P',
      'promoted',
    ],
    ["PHP's own class", 'class A extends Exception { function f() {} }', 'A::f()', 'Exception', 'PHP itself'],
  ])
    it(`refuses for ${name}`, () => {
      const project = open({ 'all.php': `<?php ${source}` });
      expect(() => project.moveMember(symbol, target)).toThrow(
        expect.objectContaining({ name: 'ConflictError', message: expect.stringContaining(reason) }),
      );
      expect(project.hasChanges()).toBe(false);
    });

  it('changes no file if PHP would refuse the last', () => {
    const project = open({ 'a.php': '<?php class A { static $x; }', 'e.php': '<?php enum E {}' });
    expect(() => project.moveMember('A::$x', 'E')).toThrow('PHP would refuse');
    expect(project.hasChanges()).toBe(false);
  });

  it('lists doubts, and refuses them if it is strict', () => {
    const files = {
      'a.php': '<?php class A { static function f() { return __METHOD__; } }',
      'b.php': '<?php class B {}\nfunction call($unknown) { $unknown::f(); }',
    };
    const strict = open(files);
    expect(() => strict.moveMember('A::f()', 'B', { strict: true })).toThrow(
      expect.objectContaining({ name: 'AmbiguousError' }),
    );
    expect(strict.hasChanges()).toBe(false);
    const { mentions } = open(files).moveMember('A::f()', 'B');
    expect(mentions.map(({ path, line, column }) => `${path}:${line}:${column}`).sort()).toEqual([
      'b.php:1:13',
      'b.php:2:34',
      'b.php:4:37',
    ]);
  });
});
