// Debian's Eloquent judges what we read from models, and what our edits do to them.
import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { modelFacts } from '../../src/extensions/laravel/models/model-facts.ts';
import { composerJson, folderWith } from '../support/folders.js';
import { MODEL } from '../support/models.js';
import { runPhp } from './php.js';

const PIVOT = '\\Illuminate\\Database\\Eloquent\\Relations\\Pivot';
const COLUMNS = ['a', 'b', 'c', 'd'];

const appWith = (classes) =>
  folderWith({
    'composer.json': composerJson(undefined, { require: { 'laravel/framework': '^8.0' } }),
    ...Object.fromEntries(
      Object.entries(classes).map(([name, code]) => [`src/${name}.php`, `<?php\nnamespace App;\n${code}\n`]),
    ),
  });

const inApp = (root, code) =>
  runPhp(`
  require 'Illuminate/Database/autoload.php';
  spl_autoload_register(fn ($class) => is_file($path = '${root}/src/' . substr($class, 4) . '.php') && require $path);
  $db = new Illuminate\\Database\\Capsule\\Manager();
  $db->addConnection(['driver' => 'sqlite', 'database' => ':memory:']);
  $db->bootEloquent();
  $db->getConnection()->statement('create table t (${COLUMNS.join(', ')})');
  ${code}`);

it('changes the named column and no other, on seeded models', () => {
  let seed = 7;
  const pick = (list) => list[Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * list.length)];
  const lists = ['[]', "['a']", "['a', 'b']", '[self::C]'];
  const maybe = (name, values) => pick(['', `protected $${name} = ${pick(values)};`]);
  const body = () =>
    maybe('fillable', lists) +
    maybe('guarded', [...lists, "['*']"]) +
    maybe('hidden', lists) +
    maybe('casts', ['[]', "['a' => 'int']", "['b' => 'int', self::C => 'int']"]);
  const EDITS = {
    addFillable: ['open', true],
    removeFillable: ['open', false],
    addGuarded: ['open', false],
    addHidden: ['hidden', true],
    removeHidden: ['hidden', false],
    addCasts: ['cast', true],
    removeCasts: ['cast', false],
  };
  const names = Array.from({ length: 140 }, (_, i) => `M${i}`);
  const root = appWith({
    Marked: "trait Marked { function initializeMarked() { $this->hidden[] = 'b'; $this->mergeFillable(['b']); } }",
    ...Object.fromEntries(
      names.flatMap((name) => [
        [
          `${name}Base`,
          `class ${name}Base extends ${pick([MODEL, MODEL, PIVOT])} { const C = 'c'; protected $table = 't'; ${body()} }`,
        ],
        [name, `class ${name} extends ${name}Base { ${pick(['', '', '', 'use Marked;'])} ${body()} }`],
      ]),
    ),
  });
  const observe = () =>
    inApp(
      root,
      `echo json_encode(array_map(function ($name) {
        $model = new ('App\\\\' . $name);
        $each = fn ($test) => array_map($test, ${JSON.stringify(COLUMNS)});
        return [
          'open' => $each(fn ($c) => $model->isFillable($c)),
          'hidden' => $each(fn ($c) => in_array($c, $model->getHidden())),
          'cast' => $each(fn ($c) => $model->hasCast($c)),
        ];
      }, ${JSON.stringify(names)}));`,
    );
  const expected = observe();
  let refusals = 0;
  names.forEach((name, i) => {
    const [call, column] = [pick(Object.keys(EDITS)), pick(COLUMNS)];
    const file = LaravelFile.load(`src/${name}.php`, { root });
    expect(COLUMNS.map((one) => file.getHidden().includes(one))).toEqual(expected[i].hidden);
    expect(COLUMNS.map((one) => one in file.getCasts())).toEqual(expected[i].cast);
    try {
      file[call](call === 'addCasts' ? { [column]: 'int' } : column).save();
      expected[i][EDITS[call][0]][COLUMNS.indexOf(column)] = EDITS[call][1];
    } catch (error) {
      if (error.name !== 'ConflictError') throw error;
      refusals++;
    }
  });
  expect(observe()).toEqual(expected);
  expect(refusals).toBeLessThan(names.length / 5);
}, 100_000);

it('knows tables, keys and pivot tables as Eloquent does', () => {
  const pivots = [
    'RoleUser',
    'RoleUsers',
    'TeamPeople',
    'OrderStatus',
    'UserAddresses',
    'PostCategories',
    'ItemMeta',
    'UserData',
    'Taxes',
    'BookShelves',
    'UserCourses',
    'PostMedia',
    'UserMenus',
    'TeamHeroes',
    'UserViruses',
    'PhotoAlumni',
    'UserKnives',
    'UserEchoes',
    'Mice',
  ];
  const classes = {
    ...Object.fromEntries(pivots.map((name) => [name, `class ${name} extends ${PIVOT} {}`])),
    Base: `class Base extends ${MODEL} { const T = 'lights'; protected $table = self::T, $primaryKey = 'code', $keyType = 'string'; public $incrementing = false; }`,
    Shade: `class Shade extends ${MODEL} {}`,
    WallLamp: `class WallLamp extends Base {
      function shades() { return $this->belongsToMany(Shade::class); }
      function users() { return $this->belongsToMany(Shade::class, RoleUser::class, relatedPivotKey: 'r'); }
      function tags() { return $this->morphToMany(Shade::class, 'tagged_entry'); }
      function owners() { return $this->morphedByMany(Shade::class, 'ownable'); }
    }`,
  };
  const root = appWith(classes);
  const real = inApp(
    root,
    `echo json_encode(array_map(function ($name) {
      $m = new ('App\\\\' . $name);
      $relations = array_map(fn ($r) => [$m->$r()->getTable(), $m->$r()->getForeignPivotKeyName(), $m->$r()->getRelatedPivotKeyName(), $m->$r()->getParentKeyName(), $m->$r()->getRelatedKeyName()],
        $name === 'WallLamp' ? ['shades', 'users', 'tags', 'owners'] : []);
      return [$m->getTable(), $m->getKeyName(), $m->getKeyType(), $m->getIncrementing(), $relations];
    }, ${JSON.stringify(Object.keys(classes))}));`,
  );
  const { codebase } = LaravelFile.load('src/Base.php', { root });
  const ours = Object.keys(classes).map((name) => {
    const { table, keyName, keyType, incrementing, relations } = modelFacts(
      codebase.findClass(`App\\${name}`),
      codebase,
    );
    const row = ({ keys }) => [keys.table, keys.foreignPivotKey, keys.relatedPivotKey, keys.parentKey, keys.relatedKey];
    return [table, keyName, keyType, incrementing, relations.map(row)];
  });
  expect(ours).toEqual(real);
});
