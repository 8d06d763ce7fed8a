// Ways to reach a class that do not name it or its members, and that the rules must see all the same.
import { describe, expect, it } from 'vitest';
import { applyRule, applyRuleToProject } from '../support/rules.js';

const CLOSED = { closed: true };

/** The class is in one file and the other code in another. `added` stands in «». */
async function check(rule, marked, other, notes = [], options = {}) {
  const files = (code) => ({ 'Box.php': `<?php ${code}`, 'other.php': `<?php ${other}` });
  expect(await applyRuleToProject(rule, files(marked.replace(/«.*?»/g, '')), options)).toEqual({
    files: files(marked.replace(/[«»]/g, '')),
    notes: notes.map((note) => `Box.php:1: ${note}`),
  });
}

describe('helpers that write by force', () => {
  const BOX = 'final class Box { function __construct(private int $size) {} }';
  const FORCED = 'put() may write to the object by reflection or from a bound closure';

  it.each([
    '(new ReflectionProperty($o, $n))->setValue($o, 1);',
    'foreach ((new ReflectionObject($o))->getProperties() as $p) $p->setValue($o, 1);',
    'Closure::bind(function () use ($n) { $this->$n = 1; }, $o, $o)();',
    '(fn () => $this->$n = 1)->call($o);',
    '$f = static function ($x) use ($n) { $x->$n = 1; }; $f->bindTo(null, $o)($o);',
  ])('%s', (body) =>
    check('readonly-properties', BOX, `function put($o, $n) { ${body} } put(new Box(1), 'size');`, [FORCED]),
  );

  it('one that names the property', () =>
    check('readonly-properties', BOX, 'function put($o) { (new ReflectionProperty($o, "size"))->setValue($o, 1); }', [
      FORCED,
    ]));

  const PUT = 'function put($o, $n) { (new ReflectionProperty($o, $n))->setValue($o, 1); }';
  it.each([
    ['is never named with it', 'new Box(1);', false],
    ['is beside the name of another class', 'namespace Other; register(Box::class);', false],
    ['meets it in a third file', 'put(new Box(1), "size");', true],
    ['may get its name', 'register(Box::class);', true],
    ['may get its name as a string', 'register("Box");', true],
  ])('one for any object that %s', async (_, code, isReached) => {
    const files = { 'Box.php': `<?php ${BOX}`, 'put.php': `<?php ${PUT}`, 'use.php': `<?php ${code}` };
    const result = await applyRuleToProject('readonly-properties', files);
    expect(result.files['Box.php']).toBe(`<?php ${isReached ? BOX : BOX.replace('private', 'private readonly')}`);
  });

  it.each([
    'function put(ArrayObject $o, $n) { (new ReflectionProperty($o, $n))->setValue($o, 1); }',
    'function put($o) { (new ReflectionProperty($o, "other"))->setValue($o, 1); }',
    'function put($form, $n) { $form->setValue($n, 1); }',
    'function get($o, $n) { return (fn () => $this->$n)->call($o); }',
  ])('%s is harmless', (other) => check('readonly-properties', BOX.replace('private ', 'private «readonly »'), other));

  it('keeps a property untyped', () =>
    check(
      'native-types',
      'final class Box { private $size = 1; }',
      'function put($o, $n): void { (new ReflectionProperty($o, $n))->setValue($o, "a"); } put(new Box(), "size");',
      [FORCED],
    ));
});

describe('dynamic properties', () => {
  const BOX = 'final class Box { function __construct(public readonly int $size) {} }';
  const DYNAMIC = ['it may be given a property that it does not declare'];

  it('through an untyped receiver', () =>
    check('readonly-classes', BOX, 'foreach (load(Box::class) as $o) $o->mark = 1;', DYNAMIC));
  it('in a function that never names the class', () =>
    check(
      'readonly-classes',
      `${BOX} pass(new Box(1));`,
      'function pass($o) { mark(1, $o); } function mark($k, object $o) { pass($o); $o->$k = 1; }',
      DYNAMIC,
    ));
  it('from serialized data', () =>
    check('readonly-classes', BOX, 'function load($s): Box { return unserialize($s); }', [
      'unserialize() may give it a property that it no longer declares',
    ]));
});

describe('class_alias', () => {
  it.each([
    'class_alias(Box::class, "Crate"); class Big extends Crate {}',
    'class_alias("Box", "Mid"); class_alias(alias: __NAMESPACE__ . "\\\\Crate", class: Mid::class); class Big extends Crate {}',
  ])('%s', (other) =>
    check('readonly-classes', 'class Box { function __construct(public readonly int $size) {} }', other, [], CLOSED),
  );
});

describe('an override that takes a reference', () => {
  it.each([
    ['$this->hook($this->items);', 'function hook(&$items = null) {}'],
    ['static::hook($this->items);', 'function hook(&$items = null) {}'],
    ['new static($this->items);', 'function __construct(&$items) {}'],
  ])('%s', (call, override) =>
    check(
      'readonly-properties',
      `class Box { function __construct(private array $items) {} function run() { ${call} } function hook() {} }`,
      `class Big extends Box { ${override} }`,
    ),
  );
});

describe('promotion', () => {
  const box = (property, parameter) =>
    `class Box { ${property} function __construct(int $${parameter}) { $this->size = $${parameter}; } }`;
  const stays = (code, other, reason) =>
    check('promote-properties', code, other, [`$size stays, as ${reason}`], CLOSED);

  it.each(['make(Box::class);', 'new ReflectionClass("Box");'])('keeps the name of a parameter for %s', (other) =>
    stays(
      box('private int $size;', 'n'),
      other,
      'its parameter $n would be renamed, and reflection or a container may name it',
    ),
  );
  it('sees the hooks of a subclass', () =>
    stays(
      box('public int $size;', 'size'),
      'class Big extends Box { public int $size { set => $value + $this->other; } }',
      'a hook in a related class may see the order of the assignments',
    ));
  it('keeps a default for serialized data', () =>
    stays(
      box('private int $size = 1;', 'size'),
      'function load($s): Box { return unserialize($s); }',
      'it would lose its default, and unserialize() may not restore it',
    ));
  it('asks for --closed once for a class', () => {
    const code = 'class Box { private $a; private $b; function __construct($x, $y) { $this->a = $x; $this->b = $y; } }';
    expect(applyRule('promote-properties', code).notes).toEqual([
      '1: $a stays (like $b), as its parameter $x would be renamed, and a caller elsewhere may name it; pass --closed if there is none',
    ]);
  });
});

describe('old constructors', () => {
  it('keeps a name that may be computed', () => {
    const below = '\nclass Big extends Box { function init() { $this->{get_parent_class($this)}(); } }';
    const old = '    public function Box()\n    {\n    }\n}';
    expect(applyRule('php4-constructors', `class Box\n{\n${old}${below}`, CLOSED).code).toBe(
      `class Box\n{\n    public function __construct()\n    {\n        self::Box();\n    }\n\n${old}${below}`,
    );
  });
  it('reports one from a trait', () =>
    check('php4-constructors', 'class Box { use Old; }', 'trait Old { function Box() {} }', [
      'a method of a trait is its constructor before PHP 8; add a __construct that calls it',
    ]));
});

describe('methods that return nothing', () => {
  it('leaves an empty one that can be overridden', () =>
    check('native-types', 'class Box { function hook() {} private function own()«: void» {} }', '', [], CLOSED));
  it('leaves one that stands in for a method with a result', () =>
    check(
      'native-types',
      'final class Box implements Sized { function size() {} }',
      'interface Sized { /** @return int|null */ function size(); }',
    ));
});
