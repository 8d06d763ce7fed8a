import { expect, it } from 'vitest';
import { MODEL, lampBelow, lampWith } from '../../support/models.js';

const others = {
  Shade: `class Shade extends ${MODEL} { function maker() { return $this->hasOne(Maker::class); } }`,
};
const rows = (file) => file.getRelations().map(({ name, type, model }) => `${name} ${type} ${model}`);

it.each([
  ['return $this->belongsTo(__CLASS__);', 'belongsTo App\\Lamp'],
  ['return $this->belongsTo(get_class($this));', 'belongsTo App\\Lamp'],
  ["return $this->hasMany(foreignKey: 'a', related: __NAMESPACE__ . '\\Shade');", 'hasMany App\\Shade'],
  ['$class = Shade::class; $all = $this->hasMany($class); $all = $all->lit(); return $all;', 'hasMany App\\Shade'],
  ["return $this->hasMany(config('shade'));", 'hasMany null'],
  ['return $this->a ? $this->hasOne(A::class) : $this->hasOne(B::class);', 'hasOne null'],
  ['return $this->shades()->one()->latestOfMany();', 'hasOne App\\Shade'],
  ['return $this->many(Bulb::class);', 'hasMany App\\Bulb'],
  ["return $this->through('shades')->has('maker');", 'hasManyThrough App\\Maker'],
  ['return $this->throughShades()->hasMaker()->one();', 'hasOneThrough App\\Maker'],
  ['return $this->morphTo()->withTrashed();', 'morphTo null'],
  ['return $this->shades()->where(1)->get();', undefined],
  ['return $this->shades()->first()->maker();', undefined],
  ['return $this->shades()->getQuery();', undefined],
  ['$a = $this->shades(); $a = $a->count(); return $a;', undefined],
  ['return function () { return $this->shades(); };', undefined],
  ['return $this->it();', undefined],
])('reads %s', (body, expected) => {
  const file = lampWith(
    [
      `function it() { ${body} }`,
      'function shades() { return $this->hasMany(Shade::class); }',
      'function many($class) { return $this->hasMany($class); }',
    ],
    { others },
  );
  expect(rows(file)).toEqual([...(expected ? [`it ${expected}`] : []), 'shades hasMany App\\Shade']);
});

it('finds relations in traits and parents, each with its own self', () => {
  const file = lampBelow(
    `use Nested;
    function twin() { return $this->hasOne(static::class); }
    function gone() { return $this->hasOne(A::class); }
    function bulbs() { return $this->hasMany(Bulb::class); }`,
    ['function gone() { return 1; }', 'function bulbs() { return parent::bulbs()->latest(); }'],
    { others: { Nested: 'trait Nested { function up() { return $this->belongsTo(self::class); } }' } },
  );
  expect(rows(file)).toEqual(['bulbs hasMany App\\Bulb', 'twin hasOne App\\Lamp', 'up belongsTo App\\Base']);
});
