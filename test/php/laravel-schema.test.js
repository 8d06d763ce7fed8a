// Uses Debian's php-illuminate-database, and php-doctrine-dbal for changes to SQLite's tables.
import { LaravelSchema } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { migration } from '../support/migrations.js';
import { runPhp } from './php.js';

const BOOT = `require 'Illuminate/Database/autoload.php'; require 'Doctrine/DBAL/autoload.php';
  use Illuminate\\Database\\Schema\\Blueprint;
  $db = new Illuminate\\Database\\Capsule\\Manager();
  $db->addConnection(['driver' => 'sqlite', 'database' => ':memory:']);
  $db->getContainer()['db'] = $db->getDatabaseManager();
  Illuminate\\Support\\Facades\\Facade::setFacadeApplication($db->getContainer());`;
const PATH = 'database/migrations/2024_01_01_000000_all.php';
const appWith = (code) =>
  folderWith({ 'composer.json': '{ "require": { "laravel/framework": "^8.0" } }', [PATH]: migration(code) });

it("makes the columns and indexes that Blueprint lists, for each of Blueprint's methods for columns", () => {
  const real = runPhp(`${BOOT}
    $samples = ['column' => 'c', 'name' => 'n', 'allowed' => ['x', 'y'], 'length' => 9, 'total' => 7, 'places' => 3, 'precision' => 4,
      'autoIncrement' => true, 'unsigned' => true, 'indexName' => 'named', 'expression' => '1', 'srid' => 1];
    $found = [];
    foreach ((new ReflectionClass(Blueprint::class))->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
      $names = array_map(fn ($p) => $p->name, $method->getParameters());
      if ($method->isStatic() || array_diff($names, array_keys($samples))) continue;
      $all = array_combine($names, array_map(fn ($name) => $samples[$name], $names));
      foreach ([array_slice(array_values($all), 0, $method->getNumberOfRequiredParameters()), array_values($all), array_reverse($all)] as $args) {
        $table = new Blueprint('t' . count($found));
        $table->{$method->name}(...$args);
        if (!$table->getColumns()) continue;
        $written = array_map(fn ($key) => (is_string($key) ? "$key: " : '') . var_export($args[$key], true), array_keys($args));
        $found[] = [
          'call' => $method->name . '(' . implode(', ', $written) . ')',
          'columns' => array_map(fn ($c) => [$c->name, $c->type, (bool) $c->nullable, $c->length, $c->total ?? $c->precision, $c->places, (bool) $c->unsigned, (bool) $c->autoIncrement, $c->allowed], $table->getColumns()),
          'indexes' => array_map(fn ($c) => $c->index, $table->getCommands()),
        ];
      }
    }
    echo json_encode($found);`);
  const root = appWith(real.map(({ call }, i) => `Schema::create('t${i}', fn ($t) => $t->${call});`).join('\n'));
  const { entities, log } = LaravelSchema.get({ root });
  const ours = entities.map(({ columns, indexes }, i) => ({
    call: real[i].call,
    columns: Object.entries(columns).map(([name, c]) => [
      name,
      c.type,
      c.nullable,
      c.length,
      c.precision,
      c.scale,
      c.unsigned,
      c.autoincrement,
      c.values ?? null,
    ]),
    indexes: indexes.map(({ name }) => name).filter((name) => name !== 'primary'),
  }));
  const inLowerCase = (value) => JSON.parse(JSON.stringify(value).toLowerCase());
  expect([inLowerCase(ours), log]).toEqual([inLowerCase(real), []]);
  expect(real.length).toBeGreaterThan(200);
});

it('gives the columns, indexes and foreign keys that SQLite ends up with', () => {
  const root = appWith(`
    foreach (['people', 'blog_categories'] as $name) DB::transaction(fn () => Schema::create($name, function ($t) {
        $t->id(); $t->string('Code')->unique()->index(); $t->string('old')->index(); $t->string('note')->nullable(); $t->morphs('owner');
        for ($i = 0; $i < 2; $i++) $t->integer("n$i")->index("{$t->getTable()}_$i");
    }));
    Schema::table('people', fn ($t) => $t->dropIndex(['old']));
    Schema::table('people', fn ($t) => $t->dropMorphs('owner'));
    Schema::table('people', fn ($t) => $t->renameIndex('people_0', 'zero'));
    Schema::table('people', fn ($t) => $t->renameColumn('n1', 'one'));
    Schema::table('people', fn ($t) => $t->text('note')->change());
    try { Schema::table('missing', fn ($t) => $t->text('a')); } catch (Exception $e) { Schema::table('people', fn ($t) => $t->text('b')->nullable()); }
    Schema::create('posts', function ($t) {
        $t->foreignId('person_id')->constrained()->cascadeOnDelete()->onUpdate('restrict');
        $t->foreignId('blog_category_id')->nullable()->constrained()->nullOnDelete();
        $t->string('code'); $t->foreign('code')->references('Code')->on('people'); $t->unique(['code', 'person_id']);
    });
    Schema::rename('people', 'authors');
    Schema::rename('posts', 'articles');`);
  const real = runPhp(`${BOOT}
    (require '${root}/${PATH}')->up();
    $rows = fn ($sql) => $db->getConnection()->select($sql);
    foreach ($rows("select name from sqlite_master where type = 'table' and name not like 'sqlite%'") as $table) {
      foreach ($rows("pragma table_info($table->name)") as $c) $facts[] = "$table->name.$c->name " . ($c->notnull ? 'required' : 'nullable');
      foreach ($rows("pragma index_list($table->name)") as $i)
        $facts[] = "$table->name $i->name " . ($i->unique ? 'unique ' : 'index ') . implode(',', array_column($rows("pragma index_info($i->name)"), 'name'));
      foreach ($rows("pragma foreign_key_list($table->name)") as $k) $facts[] = "$table->name.$k->from $k->table.$k->to " . strtolower("$k->on_delete, $k->on_update");
    }
    echo json_encode($facts);`);
  const ours = LaravelSchema.get({ root }).entities.flatMap(({ table, columns, indexes, foreignKeys }) => [
    ...Object.entries(columns).map(([name, { nullable }]) => `${table}.${name} ${nullable ? 'nullable' : 'required'}`),
    ...indexes
      .filter(({ type }) => type !== 'primary')
      .map((index) => `${table} ${index.name} ${index.type} ${index.columns}`),
    ...foreignKeys.map(
      (key) =>
        `${table}.${key.columns} ${key.on}.${key.references} ${key.onDelete ?? 'no action'}, ${key.onUpdate ?? 'no action'}`,
    ),
  ]);
  expect(ours.sort()).toEqual(real.sort());
});
