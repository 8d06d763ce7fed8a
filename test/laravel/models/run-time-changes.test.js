import { describe, expect, it } from 'vitest';
import { bodyOf, lampBelow, lampWith } from '../../support/models.js';

const making = (code) => `function __construct() { parent::__construct(); ${code} }`;
const booting = (code) => `static function booted() { ${code} }`;
const OPEN = 'protected $guarded = [];';
const SOFT = 'use \\Illuminate\\Database\\Eloquent\\SoftDeletes;';
const DEFAULTED = making("if (!isset($this->casts['a'])) { $this->casts['a'] = 'array'; }");

describe('an edit is refused', () => {
  it.each([
    [making("$this->makeVisible('a');"), 'addHidden', 'a', 'at run time'],
    [["protected $hidden = ['a'];", making("$this->makeVisibleIf(X, 'a');")], 'addHidden', 'a', 'at run time'],
    [making("$this->hidden = array_diff($this->hidden, ['a']);"), 'addHidden', 'a', 'at run time'],
    [making('$this->hidden = array_filter($this->hidden, $f);'), 'addHidden', 'a', 'at run time'],
    [making("$this->hidden += ['b'];"), 'addHidden', 'a', 'at run time'],
    [making('array_pop($this->hidden);'), 'addHidden', 'a', 'at run time'],
    [making('unset($this->hidden[0]);'), 'addHidden', 'a', 'at run time'],
    [making('if (X) $this->setHidden([]);'), 'addHidden', 'a', 'at run time'],
    [making('$h = []; if (X) $h = $this->hidden; $this->hidden = $h;'), 'addHidden', 'a', 'at run time'],
    [[making('$this->up();'), "function up() { $this->hidden = ['b']; }"], 'addHidden', 'a', 'at run time'],
    [booting("static::retrieved(fn ($m) => $m->makeVisible('a'));"), 'addHidden', 'a', 'at run time'],
    ["function getHidden() { return X ? ['b'] : parent::getHidden(); }", 'addHidden', 'a', 'at run time'],
    [making("$this->makeHidden('b')->makeHidden('a');"), 'removeHidden', 'a', 'at run time'],
    [making("if (X) $this->hidden[] = 'a';"), 'removeHidden', 'a', 'at run time'],
    [making("$this->makeHidden(config('b'));"), 'removeHidden', 'a', 'at run time'],
    [making("if (X) $this->makeHidden('a');"), 'addVisible', 'a', 'at run time'],
    [[OPEN, making("if (X) $this->mergeFillable(['b']);")], 'addFillable', 'a', 'other columns'],
    [[OPEN, making("if (X) $this->mergeFillable(['b']);")], 'unguard', undefined, 'other columns'],
    [making("if (X) $this->mergeFillable(['a']);"), 'addGuarded', 'a', 'at run time'],
    [making('if (X) $this->guard([]);'), 'addGuarded', 'a', 'at run time'],
    [booting('static::unguard();'), 'addGuarded', 'a', '$unguarded'],
    [booting('static::$unguarded = true;'), 'addGuarded', 'a', '$unguarded'],
    ['protected static $unguarded = true;', 'removeFillable', 'a', '$unguarded'],
    [[], 'addFillable', '*', 'opens nothing'],
    ["protected $fillable = ['a'];", 'addGuarded', '*', 'clearFillable'],
    [[], 'clearGuarded', undefined, 'Use unguard'],
    [[], 'removeGuarded', '*', 'Use unguard'],
    [making("if (X) $this->casts['a'] = 'int';"), 'addCasts', { a: 'int' }, 'at run time'],
    [making("unset($this->casts['a']);"), 'addCasts', { a: 'int' }, 'at run time'],
    [DEFAULTED, 'removeCasts', 'a', 'at run time'],
    [SOFT, 'removeCasts', 'deleted_at', 'SoftDeletes'],
    [[making('$this->up();'), "function up() { $this->table = 'b'; }"], 'setTable', 'a', 'at run time'],
    [[], 'hasMany', 'Change', "Laravel's Model"],
    [[], 'belongsTo', 'Where', "Laravel's Model"],
    [[], 'hasOne', 'Create', "Laravel's Model"],
  ])('in %j: %s(%j)', (lines, call, argument, message) => {
    const file = lampWith(lines);
    const before = file.toString();
    expect(() => file[call](argument)).toThrow(
      expect.objectContaining({ name: 'ConflictError', message: expect.stringContaining(message) }),
    );
    expect(file.toString()).toBe(before);
  });
});

describe('an edit is made', () => {
  const hidden = "protected $hidden = ['a'];";
  const cast = "protected $casts = ['a' => 'int'];";
  it.each([
    [making("if (X) $this->hidden[] = 'a';"), 'addHidden', 'a', hidden],
    [making("if (X) return; $this->hidden[] = 'a';"), 'addHidden', 'a', hidden],
    [making("$this->makeVisible('b');"), 'addHidden', 'a', hidden],
    [making("$this->hidden = array_values(array_diff($this->hidden, ['b']));"), 'addHidden', 'a', hidden],
    [making("$other->makeVisible('a');"), 'addHidden', 'a', hidden],
    [making("if (X) $this->mergeFillable(['b']);"), 'addFillable', 'a', "protected $fillable = ['a'];"],
    [DEFAULTED, 'addCasts', { a: 'int' }, cast],
    [making("$this->casts += ['a' => 'array'];"), 'addCasts', { a: 'int' }, cast],
    [making("$this->casts['a'] ??= 'array';"), 'addCasts', { a: 'int' }, cast],
    [making("$this->casts = array_merge(['a' => 'array'], $this->casts);"), 'addCasts', { a: 'int' }, cast],
  ])('in %j: %s(%j)', (line, call, argument, added) =>
    expect(bodyOf(lampWith(line)[call](argument))).toBe(`${added}\n\n${line}\n`),
  );
});

describe('a read', () => {
  it.each([
    [making("$this->makeHidden('a')->makeHidden('b');"), 'getHidden', ['a', 'b']],
    [["protected $hidden = ['a', 'b'];", making("$this->makeVisible('a');")], 'getHidden', ['b']],
    ["protected $hidden = ['a'] + ['b', 'c'];", 'getHidden', ['a', 'c']],
    [making("$this->casts += ['a' => 'array'];"), 'getCasts', { a: 'array' }],
    [["protected $casts = ['a' => 'int'];", DEFAULTED], 'getCasts', { a: 'int' }],
    [SOFT, 'getCasts', { deleted_at: 'datetime' }],
    [[SOFT, "const DELETED_AT = 'gone';"], 'getCasts', { gone: 'datetime' }],
  ])('of %j by %s', (lines, call, expected) => expect(lampWith(lines)[call]()).toEqual(expected));

  it('leaves out a constructor that is not called', () => {
    const below = (line) => lampBelow(making("$this->hidden[] = 'a';"), [line]).getHidden();
    expect([below('function __construct() {}'), below(making(''))]).toEqual([[], ['a']]);
  });
  it('leaves out a casts() that Laravel does not call', () =>
    expect(lampWith("function casts() { return ['a' => 'int']; }", { laravel: '^8.0' }).getCasts()).toEqual({}));
  it("has the framework's relations", () => {
    const names = (file) => file.getRelations().map(({ name, type }) => `${name} ${type}`);
    expect(names(lampWith('use \\Illuminate\\Notifications\\Notifiable;'))).toEqual([
      'notifications morphMany',
      'readNotifications morphMany',
      'unreadNotifications morphMany',
    ]);
    const parent = '\\Illuminate\\Notifications\\DatabaseNotification';
    expect(names(lampWith([], { parent }))).toEqual(['notifiable morphTo']);
  });
});

describe('an inherited item', () => {
  it.each([
    ["private const A = 'a';", [], "protected $hidden = ['a', 'b'];\n"],
    ["const A = 'a';", ["const A = 'c';"], "const A = 'c';\n\nprotected $hidden = [Base::A, 'b'];\n"],
  ])('keeps its meaning below %s', (constant, lines, body) =>
    expect(bodyOf(lampBelow(`${constant} protected $hidden = [self::A];`, lines).addHidden('b'))).toBe(body),
  );
  it('keeps its key and its classes', () => {
    const file = lampBelow("const A = 'a'; protected $casts = [self::A => Kind::class.':x', 'b' => \\Money::class];");
    expect(bodyOf(file.addCasts({ c: 'int' }))).toBe(
      "protected $casts = [self::A => Kind::class.':x', 'b' => \\Money::class, 'c' => 'int'];\n",
    );
  });
});

it('unguards a name in any case, as Eloquent compares it', () =>
  expect(bodyOf(lampWith("protected $guarded = ['A', 'b'];").removeGuarded('a'))).toBe(
    "protected $guarded = ['b'];\n",
  ));

it('writes a relation without a type among such, and spells taggable', () => {
  const file = lampWith(['public function shade()', '{', '    return $this->hasOne(Shade::class);', '}']);
  const before = file.toString();
  const added =
    "\n    public function tags()\n    {\n        return $this->morphToMany(Tag::class, 'taggable');\n    }\n";
  expect(file.morphToMany('Tag').toString()).toBe(before.replace(/}\n*$/, (end) => added + end));
});
