import { php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { attribute, bodyOf, lampBelow, lampWith } from '../../support/models.js';

const gives = (name, make, edit, body) =>
  it(name, () => {
    const file = make();
    edit(file);
    expect(bodyOf(file)).toBe(body);
    edit(file);
    expect(bodyOf(file)).toBe(body);
  });
const keeps = (name, make, edit) =>
  it(name, () => {
    const file = make();
    const before = file.toString();
    expect(edit(file).toString()).toBe(before);
  });
const refuses = (name, make, edit, message) =>
  it(name, () => {
    const file = make();
    const before = file.toString();
    expect(() => edit(file)).toThrow(
      expect.objectContaining({ name: 'ConflictError', message: expect.stringContaining(message) }),
    );
    expect(file.toString()).toBe(before);
  });
const own =
  (...lines) =>
  () =>
    lampWith(lines);
const withTrait =
  (trait, lines = [], options = {}) =>
  () =>
    lampWith(['use Lit;', ...lines], { others: { Lit: `trait Lit { ${trait} }` }, ...options });
const orphan =
  (lines = [], options = {}) =>
  () =>
    lampWith(lines, { parent: '\\Kit\\Fixture', ...options });
const PIVOT = '\\Illuminate\\Database\\Eloquent\\Relations\\Pivot';

describe('an inherited list', () => {
  const child = () => lampBelow("const KEY = 'key'; protected $hidden = ['code', self::KEY];");
  gives(
    'is kept when a name is added',
    child,
    (f) => f.addHidden('pin'),
    "protected $hidden = ['code', self::KEY, 'pin'];\n",
  );
  gives('loses one name', child, (f) => f.removeHidden('code'), 'protected $hidden = [self::KEY];\n');
  gives('is cleared', child, (f) => f.clearHidden(), 'protected $hidden = [];\n');
  keeps('is not repeated for nothing', child, (f) => f.addHidden('key').removeHidden('other'));
  gives(
    'stays public',
    () => lampBelow("public $appends = ['a'];"),
    (f) => f.addAppends('b'),
    "public $appends = ['a', 'b'];\n",
  );
  refuses(
    'is not copied in part',
    () => lampBelow('protected $hidden = [...MORE];'),
    (f) => f.addHidden('a'),
    'MORE',
  );
  refuses('is not replaced unseen', orphan(), (f) => f.addHidden('a'), 'Kit\\Fixture');
  refuses('is not left unseen', orphan(), (f) => f.removeHidden('a'), 'Kit\\Fixture');
  gives(
    'does not matter beside an own one',
    orphan(["protected $hidden = ['a'];"]),
    (f) => f.addHidden('b'),
    "protected $hidden = ['a', 'b'];\n",
  );
  refuses(
    'of a trait cannot be declared again',
    withTrait("protected $hidden = ['a'];"),
    (f) => f.addHidden('b'),
    'trait Lit',
  );

  it.each([
    [(f) => f.addHidden('c'), "#[Hidden(['a', 'b', 'c'])]"],
    [(f) => f.removeHidden('a'), "#[Hidden(['b'])]"],
    [(f) => f.clearHidden(), '#[Hidden([])]'],
  ])('is repeated as an attribute', (edit, line) => {
    const file = edit(lampBelow('', [], { baseHead: attribute("Hidden('a', 'b')") }));
    expect(file.toString().split('\n')).toContain(line);
  });
});

describe('a list', () => {
  const initialized = withTrait("function initializeLit() { $this->hidden[] = 'a'; $this->makeHidden(['b']); }");
  it('has what initializers add', () => expect(initialized().getHidden()).toEqual(['a', 'b']));
  refuses('cannot lose what they add', initialized, (f) => f.removeHidden('b'), 'at run time');
  refuses(
    'is not edited in vain',
    own("function getHidden() { return ['a']; }"),
    (f) => f.addHidden('b'),
    'replaces $hidden',
  );
  gives(
    'loses a constant',
    own("const A = 'a';", "protected $hidden = [self::A, 'b'];"),
    (f) => f.addHidden('a').removeHidden('a'),
    "const A = 'a';\nprotected $hidden = ['b'];\n",
  );
  refuses(
    'does not edit a constant',
    own("const A = ['a'];", 'protected $hidden = self::A;'),
    (f) => f.removeHidden('a'),
    'self::A',
  );
  refuses(
    'does not show all by losing its last name',
    own("protected $visible = ['a'];"),
    (f) => f.removeVisible('a'),
    'shows every',
  );
  refuses('does not show what is hidden', own("protected $hidden = ['a'];"), (f) => f.addVisible('a'), 'removeHidden');

  it('is read from a constant in an attribute', () =>
    expect(lampWith("const A = ['a'];", { head: attribute('Hidden(self::A)') }).getHidden()).toEqual(['a']));
  it('leaves an attribute its argument', () =>
    expect(
      lampWith([], { head: attribute("Hidden('a')") })
        .removeHidden('a')
        .toString(),
    ).toContain('Hidden([])]'));
});

describe('mass assignment', () => {
  const open = own("protected $guarded = ['id'];");
  const both = own("protected $fillable = ['a'];", 'protected $guarded = [];');
  keeps('stays open', open, (f) => f.addFillable('a'));
  keeps(
    'stays open below an open parent',
    () => lampBelow('protected $guarded = [];'),
    (f) => f.addFillable('a'),
  );
  keeps(
    'stays open in a pivot',
    () => lampWith([], { parent: PIVOT }),
    (f) => f.addFillable('a'),
  );
  keeps(
    'stays open under #[Unguarded]',
    () => lampWith([], { head: attribute('Unguarded') }),
    (f) => f.addFillable('a'),
  );
  keeps('stays closed by default', own(), (f) => f.addGuarded('a'));
  gives(
    'guards a column of a pivot',
    () => lampWith([], { parent: PIVOT }),
    (f) => f.addGuarded('a'),
    "protected $guarded = ['a'];\n",
  );
  gives(
    'is opened below a parent',
    () => lampBelow("protected $guarded = ['id'];"),
    (f) => f.unguard(),
    'protected $guarded = [];\n',
  );
  refuses('does not open a guarded column by closing the rest', open, (f) => f.addFillable('id'), 'removeGuarded');
  refuses('does not pretend to close a column', open, (f) => f.removeFillable('a'), 'addGuarded');
  refuses('does not open all with the last name', both, (f) => f.removeFillable('a'), 'every column');
  refuses('does not open all by clearing', both, (f) => f.clearFillable(), 'every column');
  refuses('does not guard what is fillable', both, (f) => f.addGuarded('a'), 'removeFillable');
  refuses('does not unguard in vain', both, (f) => f.unguard(), 'opens nothing');
  refuses('does not add a star in vain', open, (f) => f.addGuarded('*'), 'stands alone');
  refuses(
    'does not leave a star alone',
    own("protected $guarded = ['*', 'a'];"),
    (f) => f.removeGuarded('a'),
    'closes all',
  );
  refuses('is not guessed', orphan(), (f) => f.addFillable('a'), 'Kit\\Fixture');
  refuses(
    'of a child is not closed',
    () => lampWith([], { others: { Spot: 'class Spot extends Lamp { protected $guarded = []; }' } }),
    (f) => f.addFillable('a'),
    'Spot would inherit',
  );
});

describe('casts', () => {
  const modern = { laravel: '^11.0' };
  const method = "protected function casts(): array { return ['a' => 'int', 'b' => 'bool']; }";
  const returning = (code) => `protected function casts(): array\n{\n    return ${code};\n}\n`;
  const merging = returning("array_merge(parent::casts(), [\n        'c' => 'date',\n    ])");
  const property = () => lampBelow("protected $casts = ['a' => Kind::class];");
  gives(
    'keep an inherited property',
    property,
    (f) => f.addCasts({ c: 'date' }),
    "protected $casts = ['a' => Kind::class, 'c' => 'date'];\n",
  );
  keeps('are not repeated', property, (f) => f.addCasts({ a: php.classRef('App\\Kind') }));
  gives('lose an inherited one', property, (f) => f.removeCasts('a'), 'protected $casts = [];\n');
  gives(
    'keep an inherited method',
    () => lampBelow(method, [], modern),
    (f) => f.addCasts({ c: 'date' }),
    merging,
  );
  gives('keep those of an unknown parent', orphan([], modern), (f) => f.addCasts({ c: 'date' }), merging);
  refuses('do not replace those of an unknown parent', orphan(), (f) => f.addCasts({ c: 'date' }), 'Kit\\Fixture');
  gives(
    'lose one of an inherited method',
    () => lampBelow(method, [], modern),
    (f) => f.removeCasts('a'),
    returning("[\n        'b' => 'bool',\n    ]"),
  );
  gives(
    'lose an inherited method',
    () => lampBelow(method, [], modern),
    (f) => f.clearCasts(),
    returning('[]'),
  );
  gives(
    "do not shadow a trait's method",
    withTrait(method, [], modern),
    (f) => f.addCasts({ c: 'date' }),
    "use Lit;\n\nprotected $casts = ['c' => 'date'];\n",
  );
  refuses(
    "do not lose to a trait's method",
    withTrait(method, [], modern),
    (f) => f.addCasts({ a: 'date' }),
    'trait Lit',
  );
  refuses(
    'do not lose to an initializer',
    withTrait("function initializeLit() { $this->mergeCasts(['a' => 'int']); }"),
    (f) => f.addCasts({ a: 'date' }),
    'at run time',
  );
  gives(
    'lose one that a statement adds',
    own('function casts() {', '    $all = [];', "    $all['a'] = 'int';", '    return $all;', '}'),
    (f) => f.removeCasts('a'),
    'function casts() {\n    $all = [];\n    return $all;\n}\n',
  );
  it('have the code of a key that is not known', () =>
    expect(lampWith("protected $casts = [Kit::A => 'int'];").getCasts()).toEqual({ 'Kit::A': 'int' }));
  const spreading = () =>
    lampBelow(method, ["function casts(): array { return [...parent::casts(), 'a' => 'date']; }"], modern);
  it('are read through the parent', () => expect(spreading().getCasts()).toEqual({ a: 'date', b: 'bool' }));
  refuses('cannot lose what the parent gives', spreading, (f) => f.removeCasts('a'), 'from Base');
});

describe('a setting', () => {
  refuses('is not guessed', own("function getTable() { return config('a'); }"), (f) => f.getTable(), 'only running');
  it('is inherited', () => {
    const file = lampBelow("protected $table = 'lights', $connection = 'hall'; public $timestamps = false;");
    expect([file.getTable(), file.getConnection(), file.getTimestamps()]).toEqual(['lights', 'hall', false]);
  });
  gives(
    'overrides a parent',
    () => lampBelow('public $timestamps = false;'),
    (f) => f.setTimestamps(true),
    'public $timestamps = true;\n',
  );
  refuses(
    'does not lose to a getter',
    own("function getTable() { return 'a'; }"),
    (f) => f.setTable('b'),
    'at run time',
  );
  it('is set in the attribute that has it', () => {
    const file = lampWith([], { head: attribute("Table(key: 'k', timestamps: false)") })
      .setTimestamps(true)
      .setTable('t');
    expect(file.toString()).toContain("Table(key: 'k', timestamps: true, name: 't')]");
  });
});

describe('a new relation', () => {
  const shades = 'function shades() { return $this->hasMany(Shade::class); }';
  for (const name of ['Query', 'Update', 'Touch', 'Fresh'])
    refuses(`is not named as Model's ${name}`, own(), (f) => f.belongsTo(name), "Laravel's Model");
  refuses('is not named casts', own(), (f) => f.hasMany('Cast'), "Laravel's Model");
  refuses(
    "is not named as a framework trait's",
    own('use \\Illuminate\\Notifications\\Notifiable;'),
    (f) => f.hasMany('Notification'),
    'Notifiable',
  );
  refuses(
    'does not override a method',
    () => lampBelow('function shades() {}'),
    (f) => f.hasMany('Shade'),
    'from Base',
  );
  refuses('does not drop a key', own(shades), (f) => f.hasMany('Shade', { foreignKey: 'x' }), 'shades');
  keeps('is there in a trait', withTrait(shades), (f) => f.hasMany('Shade', { foreignKey: 'lamp_id' }));
  keeps(
    'skips an inherited name',
    () => lampBelow('function shades() {}'),
    (f) => f.hasMany('Shade', { ifExists: 'skip' }),
  );
});
