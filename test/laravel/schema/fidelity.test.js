import { LaravelSchema } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../../support/folders.js';
import { migration } from '../../support/migrations.js';

const FIRST = 'database/migrations/2024_01_01_000000_first.php';
const BUILDER = '\\Illuminate\\Database\\Schema\\Builder';
const creating = (code) => `Schema::create('t', function ($t) { ${code} });`;
const provider = (name, code) => ({
  [`app/${name}.php`]: `<?php namespace App; class ${name} extends \\Illuminate\\Support\\ServiceProvider { function boot() { ${code} } }`,
});
const columnText = ([name, c]) => `${name}${c.length ?? ''}${c.nullable ? '?' : ''}${c.default ? `=${c.default}` : ''}`;

/** Each table on a line, and then the log. */
function outcome(code, files = {}) {
  const root = folderWith({ 'composer.json': composerJson({ 'App\\': 'app/' }), [FIRST]: migration(code), ...files });
  const { entities, log } = LaravelSchema.get({ root });
  const tables = entities
    .filter(({ model }) => !model)
    .map(({ table, columns, indexes }) =>
      [`${table}:`, ...Object.entries(columns).map(columnText), ...indexes.map(({ name }) => `+${name}`)].join(' '),
    );
  return [...tables, ...log.map((line) => line.replace(`${FIRST}:`, ''))];
}

it.each([
  "DB::select(DB::raw('create table t (a int)'));",
  'DB::select("ALTER TABLE {$prefix}t add b int");',
  "DB::select('/* select */ create table t (a int)');",
  "DB::select('select 1; drop table t');",
  "DB::select('select * into u from t');",
  'if (1 || 1) $rows = [DB::select($sql)];',
])('logs the SQL of %s', (code) => {
  expect(outcome(code)).toEqual(['6: DB::select() may change the schema, and is not followed']);
});

it('does not log SQL for rows', () => {
  expect(
    outcome(`DB::update("update {$t} set a = 1"); DB::select(DB::raw('/* drop */ select ' . $a . ' from t'));
    DB::insert("insert into t values ('a; drop')");`),
  ).toEqual([]);
});

it.each([
  [
    "$c = $t->text('a'); $c->nullable = true; $d = $t->text('b'); $d['nullable'] = true; $d->unique(); $t->engine = 'x';",
    't: a? b? +t_b_unique',
  ],
  ["$c = $t->text('a')->nullable()->index(); unset($c->nullable, $c['index']);", 't: a'],
  ["$t->text('a')->unique(false); $t->text('b')->index(null);", 't: a b +t_a_unique'],
  [
    "$t->string('a', 0); $t->timestamp('b')->useCurrent(false); $t->text('c')->first(false)->change(false);",
    't: a255 b c',
  ],
  ["$n = 'a'; $v = 'n'; $$v = 'b'; $t->text($n); $t->text($$v . 'c');", 't: b bc'],
  [
    "$c = ['a', 'b']; unset($c[1]); $c['k'] = 'c'; $c[] = 'd'; foreach ($c as $k => $n) $t->text($n . $k);",
    't: a0 ck d2',
  ],
  ["$add = function () use ($t) { $t->text('a'); }; echo $add(), date('Y');", 't: a'],
  [`${BUILDER}::$defaultStringLength = 191; $t->string('a');`, 't: a191'],
])('follows %s', (code, table) => {
  expect(outcome(creating(code))).toEqual([table]);
});

it('ignores a modifier in the wrong letter case, and leaves out a temporary table', () => {
  expect(outcome(`${creating("$t->text('a')->Nullable();")} Schema::create('u', fn ($t) => $t->temporary());`)).toEqual(
    [
      't: a',
      '6: Nullable() is ignored, as Laravel knows it only as nullable()',
      '6: the table u is temporary, and is left out',
    ],
  );
});

it('forgets what a skipped callback may write', () => {
  expect(
    outcome(`$n = false; $set = function () use (&$n) { $n = true; }; DB::table('t')->get()->each(fn () => $set());
    if ($n) ${creating('')}`),
  ).toEqual(['t:', '7: the condition is known only at run time, and is taken as true']);
});

it('gives the place of a returned call that is not followed', () => {
  expect(outcome(`return rescue(function () { ${creating('')} });`)).toEqual([
    '6: rescue() may change the schema, and is not followed',
  ]);
});

it.each([
  ["return 'own';", ['t: own']],
  [
    'return key_name();',
    ['t: cask_id', '6: the foreign key of App\\Cask is computed, and is taken to follow the conventions'],
  ],
])('asks the model for its foreign key: %s', (body, expected) => {
  const model = `<?php namespace App; class Cask extends \\Illuminate\\Database\\Eloquent\\Model { function getForeignKey() { ${body} } }`;
  expect(outcome(creating('$t->foreignIdFor(App\\Cask::class);'), { 'app/Cask.php': model })).toEqual([
    ...expected,
    'app/Cask.php: no migration creates casks, the table of Cask',
  ]);
});

it('logs the prefix of a connection that is used', () => {
  const config =
    "<?php return ['default' => env('DB', 'a'), 'connections' => ['a' => ['prefix' => 'p_'], 'b' => ['prefix' => 'q_']]];";
  expect(outcome(creating(''), { 'config/database.php': config })).toEqual([
    't:',
    'config/database.php: the connection a has the table prefix p_, which the names of tables and indexes are given without',
  ]);
});

it.each([
  ["config(['x.t' => 'b']);", 'b:'],
  ["\\Config::set('x', ['t' => 'b']);", 'b:'],
  ["config()->set('x.t', 'b');", 'b:'],
  ["$this->app['config']['x.t'] = 'b';", 'b:'],
  ["if (env('A')) config(['x.other' => 'b']);", 'a:'],
  ["if (env('A')) config(['x.t' => 'b']);", '6: the table of create() is computed'],
  ["if (env('A')) $this->app['config']['x.t'] = 'b';", '6: the table of create() is computed'],
  ["later(fn () => config(['x.t' => 'b']));", '6: the table of create() is computed'],
])('sees the config after a provider runs %s', (code, expected) => {
  const files = { ...provider('P', code), 'config/x.php': "<?php return ['t' => 'a'];" };
  expect(outcome("Schema::create(config('x')['t'], fn () => 1);", files)).toEqual([expected]);
});

const SKIPPED = ['t: a255', "app/P.php: skipped: it is not in the app's list of providers"];
it.each([
  [{}, ['t: a191']],
  [{ 'bootstrap/providers.php': '<?php return [App\\P::class];' }, ['t: a191']],
  [{ 'bootstrap/providers.php': '<?php return providers();' }, ['t: a191']],
  [
    { 'bootstrap/providers.php': '<?php return [App\\Q::class];', ...provider('Q', '$this->app->register(P::class);') },
    ['t: a191'],
  ],
  [
    { 'bootstrap/providers.php': '<?php return [];', 'app/module.json': JSON.stringify({ providers: ['App\\P'] }) },
    ['t: a191'],
  ],
  [{ 'config/app.php': "<?php return ['name' => 'a'];" }, ['t: a191']],
  [{ 'bootstrap/providers.php': '<?php return [];', ...provider('Q', '') }, SKIPPED],
  [
    { 'config/app.php': "<?php return ['providers' => ServiceProvider::defaultProviders()->merge([])->toArray()];" },
    SKIPPED,
  ],
])('counts a provider unless a list lacks it: %j', (files, expected) => {
  const setting = provider('P', `${BUILDER}::$defaultStringLength = 191;`);
  expect(outcome(creating("$t->string('a');"), { ...setting, ...files })).toEqual(expected);
});

it.each([
  "$this->loadMigrationsFrom(base_path('parts/*/d?'));",
  "$this->loadMigrationsFrom(base_path('parts/[a-c]/db'));",
  "$this->app['migrator']->path(base_path('parts/a/db'));",
])('finds the migrations of %s', (code) => {
  expect(outcome('', { ...provider('P', code), 'parts/a/db/1_a.php': migration(creating('')) })).toEqual(['t:']);
});

it('says why a modifier after constrained() does nothing', () =>
  expect(outcome(creating("$t->foreignId('t_id')->constrained('t')->nullable();")).at(-1)).toContain(
    'nullable() is called on the foreign key and not on its column, so Laravel ignores it',
  ));
