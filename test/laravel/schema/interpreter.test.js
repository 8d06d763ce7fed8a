import { LaravelSchema } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../../support/folders.js';
import { migration } from '../../support/migrations.js';

const FIRST = 'database/migrations/2024_01_01_000000_first.php';
const schemaOf = (files) =>
  LaravelSchema.get({ root: folderWith({ 'composer.json': composerJson({ 'App\\': 'app/' }), ...files }) });
const tablesOf = ({ entities }) =>
  entities.map(
    ({ connection, table, columns }) =>
      `${connection ? `${connection}.` : ''}${table}: ${Object.keys(columns).join(' ')}`,
  );
const creating = (table, members = '') =>
  `<?php return new class extends \\Illuminate\\Database\\Migrations\\Migration { ${members} function up() { Schema::create('${table}', fn ($t) => $t->id()); } };`;
const provider = (
  code,
) => `<?php namespace App; use Illuminate\\Support\\Facades\\Schema; use Illuminate\\Database\\Schema\\Blueprint;
class Provider extends \\Illuminate\\Support\\ServiceProvider { function boot() { ${code} } }`;
const model = (name, body) =>
  `<?php namespace App; class ${name} extends \\Illuminate\\Database\\Eloquent\\Model { ${body} }`;

it.each([
  ['for ($i = 1; $i <= 3; $i++) { if ($i == 2) continue; $t->text("c$i"); }', 'c1 c3'],
  ["foreach (['a' => 'text', 'b' => 'date'] as $name => $type) $t->$type($name);", 'a b'],
  [
    "foreach ([['a', 1], ['b', 2]] as [$name, $n]) foreach (range(1, 5) as $i) { if ($i > $n) continue 2; $t->text($name . $i); }",
    'a1 b1 b2',
  ],
  [
    "$names = ['a']; $more = $names; $more[] = 'b'; $names[] = 'c'; foreach ([...$names, ...$more] as $i => $n) $t->text(sprintf('%s%02d', $n, $i));",
    'a00 c01 a02 b03',
  ],
  ["$n = 'a'; $add = function () use ($t, &$n) { $t->text($n); $n .= 'x'; }; $add(); $add();", 'a ax'],
  ["$n = 'a'; $add = fn () => $t->text($n); $n = 'b'; $add();", 'a'],
  ["collect(['a', 'b'])->map(fn ($n) => strtoupper($n))->each(fn ($n) => $t->text($n));", 'A B'],
  [
    "switch (2) { case 1: $t->text('a'); case 2: $t->text('b'); case 3: $t->text('c'); break; default: $t->text('d'); }",
    'b c',
  ],
  ["$t->text(match (true) { 1 > 2 => 'a', default => 'b' }); false || $t->text('c'); return; $t->text('d');", 'b c'],
  ["$i = 0; do { $t->text('c' . $i); } while (++$i < 2);", 'c0 c1'],
  ["$t->text('a'); if (!Schema::hasColumn('t', 'a')) $t->text('b');", 'a b'],
  ["$t->TEXT('a'); $t->text('b'); $t->removeColumn('a'); $c = $t->text('c'); $c->first();", 'c b'],
])('follows %s', (code, columns) => {
  const schema = schemaOf({ [FIRST]: migration(`Schema::create('t', function ($t) { ${code} });`) });
  expect([tablesOf(schema), schema.log]).toEqual([[`t: ${columns}`], []]);
});

it('follows parents, traits, static helpers, enums and the config', () => {
  const schema = schemaOf({
    'config/shop.php': "<?php return ['tables' => ['orders' => 'sales']];",
    'app/Size.php':
      "<?php namespace App; enum Size: string { case S = 's'; case L = 'l'; static function values() { return array_column(self::cases(), 'value'); } }",
    'app/Audits.php':
      "<?php namespace App; trait Audits { function audit($t, $who = 'editor') { $t->text($who);\n$t->money('m'); } }",
    'app/Base.php': `<?php namespace App; abstract class Base extends \\Illuminate\\Database\\Migrations\\Migration { use Audits;
      function __construct() { $this->table = config('shop.tables.orders'); }
      function up() { \\Schema::create($this->table, $this->columns(...)); } }`,
    [FIRST]: `<?php class First extends App\\Base { const PREFIX = 'the_';
      function columns($t) { $t->enum(static::PREFIX . 'size', App\\Size::values())->default(App\\Size::L); $this->audit(who: 'author', t: $t); } }`,
  });
  expect(LaravelSchema.toText(schema)).toBe('sales\n  the_size  enum("s", "l") default "l"\n  author    text\n');
  expect(schema.log).toEqual([
    `${FIRST}:2: money() is not a call of Blueprint that is known, and may be a macro (in App\\Audits, line 2)`,
  ]);
});

it('takes the catch where the database would refuse', () => {
  const schema = schemaOf({
    [FIRST]: migration(`Schema::create('a', fn ($t) => $t->id());
      try { Schema::create('a', fn ($t) => $t->text('x')); Schema::drop('a'); }
      catch (Exception) { Schema::create('b', fn ($t) => $t->id()); } finally { Schema::create('c', fn ($t) => $t->id()); }`),
  });
  expect([tablesOf(schema), schema.log]).toEqual([
    ['a: id', 'b: id', 'c: id'],
    [`${FIRST}:7: the table a already exists, so the catch is taken`],
  ]);
});

it.each([
  ['while (true) {}', 'the loop is left after 1000 rounds'],
  ['$this->up();', 'calls are not followed more than 30 deep'],
  ['while (true) while (true) {}', 'the rest is skipped, as it takes more than 200000 steps'],
  ["$done = DB::unprepared('drop table a');", 'DB::unprepared() may change the schema, and is not followed'],
  ["DB::table('a')->get()->each(fn () => Schema::drop('a'));", 'each() may change the schema, and is not followed'],
  ["Schema::create('a', fn ($t) => Kit::columns($t));", 'Kit::columns() may change the schema, and is not followed'],
  ["Schema::create('a', fn ($t) => $t->enum('e', Kit::all()));", 'the list of values of enum() is computed'],
  [
    "$status = Artisan::call('kit:install'); $now = now();",
    'Artisan::call() may change the schema, and is not followed',
  ],
  ["if (env('A')) return;", 'the condition is known only at run time, and is taken as false'],
  ["$n = 'a'; foreach (Kit::all() as $x) $n = $x; Schema::drop($n);", 'the table of drop() is computed'],
  ["$n = ['a']; array_push($n, 'b'); Schema::dropColumns('a', $n);", 'the columns of dropColumns() are computed'],
])('logs %s', (code, message) => {
  expect(
    schemaOf({ [FIRST]: migration(code) })
      .log.at(-1)
      .replace(/^\S+ /, ''),
  ).toBe(message);
});

it('takes the files that artisan would, in its order', () => {
  const schema = schemaOf({
    'app/Provider.php': provider(
      "if ($this->app->runningInConsole()) $this->loadMigrationsFrom([__DIR__ . '/../extra', database_path('more')]);\n$this->loadMigrationsFrom($this->unknown());",
    ),
    'extra/2023_01_01_000000_early.php': creating('early'),
    'extra/2024_01_01_000000_first.php': creating('hidden'),
    'database/more/2025_01_01_000000_late.php': creating('late'),
    [FIRST]: creating('first'),
    'database/migrations/2024_02_01_000000_off.php': creating('off', 'function shouldRun(): bool { return false; }'),
    'database/migrations/tenant/2024_01_01_000000_below.php': creating('below'),
  });
  expect(tablesOf(schema)).toEqual(['early: id', 'first: id', 'late: id']);
  expect(schema.log).toEqual([
    'app/Provider.php:3: the paths of loadMigrationsFrom() are computed',
    'database/migrations/2024_02_01_000000_off.php: skipped: shouldRun() returns false',
    'database/migrations/tenant/2024_01_01_000000_below.php: skipped: it is not among the migrations that artisan runs',
    'extra/2024_01_01_000000_first.php: skipped: it is not among the migrations that artisan runs',
  ]);
});

it('keeps connections apart', () => {
  const schema = schemaOf({
    'config/database.php': "<?php return ['default' => env('DB_CONNECTION', 'mysql')];",
    'app/Event.php': model('Event', "protected $connection = 'logs';"),
    [FIRST]: creating('events', "protected $connection = 'logs';"),
    'database/migrations/2024_02_01_000000_b.php': migration(`Schema::create('events', fn ($t) => $t->text('a'));
      Schema::connection('mysql')->table('events', fn ($t) => $t->text('b'));
      DB::connection('logs')->getSchemaBuilder()->table('events', fn ($t) => $t->text('c'));`),
  });
  expect([tablesOf(schema), schema.log]).toEqual([['logs.events: id c', 'events: a b'], []]);
});

it("minds the providers' settings and macros, and the keys of models", () => {
  const { entities, log } = schemaOf({
    'app/Provider.php': provider(
      "Schema::defaultStringLength(191); Schema::morphUsingUlids(); Blueprint::macro('money', function ($n) { return $this->decimal($n, 12); });",
    ),
    'app/Shop.php': model(
      'Shop',
      "protected $primaryKey = 'code'; protected $keyType = 'string'; protected $table = 'stores';",
    ),
    [FIRST]: migration(`Schema::create('stores', function ($t) { $t->morphs('owner'); $t->money('rent')->nullable();
      $t->foreignIdFor(App\\Shop::class)->constrained()->nullOnDelete(); $t->float('f', precision: 24); $t->vector('v', 3)->index(); });`),
  });
  expect([LaravelSchema.toText({ entities }), log]).toEqual([
    `stores (App\\Shop)
  owner_type  string(191)
  owner_id    char(26)
  rent        decimal(12, 2) nullable
  shop_code   uuid
  f           float(24)
  v           vector(3)
  + index (owner_type, owner_id)
  + vectorIndex (v)
  + foreign (shop_code) references stores (code) on delete set null
`,
    [],
  ]);
});

it('keeps names in any script apart in Mermaid', () => {
  const schema = schemaOf({
    [FIRST]:
      migration(`Schema::create('книги', function ($t) { $t->id(); $t->text('имя')->unique(); $t->text('a-b'); $t->text('a_b'); });
      Schema::create('полки', fn ($t) => $t->foreignId('pk')->constrained('книги'));`),
  });
  expect(LaravelSchema.toMermaid(schema)).toBe(`erDiagram
    "книги" {
        bigInteger id PK
        text имя UK
        text a_b_2 "a-b"
        text a_b
    }
    "полки" {
        bigInteger _pk FK "pk"
    }
    "полки" }o--|| "книги" : "pk"
`);
});

it("follows a package's base class in vendor, a file's functions and static members", () => {
  const schema = schemaOf({
    'vendor/composer/installed.json': JSON.stringify({
      packages: [{ name: 'kit/kit', 'install-path': '../kit/kit', autoload: { 'psr-4': { 'Kit\\': 'src/' } } }],
    }),
    'vendor/kit/kit/src/Base.php': `<?php namespace Kit; abstract class Base extends \\Illuminate\\Database\\Migrations\\Migration {
      protected function prefixed($name) { return "kit_$name"; } }`,
    [FIRST]: `<?php declare(strict_types=1);
      use Illuminate\\Support\\Facades\\Schema as S;
      function stamps($t) { $t->timestamps(); }
      return new class extends Kit\\Base {
        private static array $names = ['a' => ['x'], 'b' => ['y']];
        private $builder;
        function __construct() { $this->builder = S::connection($this->getConnection()); }
        private static function fill($t, string ...$names) { $t->engine = 'InnoDB'; array_map([$t, 'text'], $names); stamps($t); }
        function up() {
          foreach (self::$names as $name => $columns)
            $this->builder->create($this->prefixed($name), static fn ($t) => self::fill($t, ...$columns));
          S::whenTableHasColumn('kit_a', 'x', fn ($t) => $t->dropTimestamps());
        }
      };`,
  });
  expect([tablesOf(schema), schema.log]).toEqual([['kit_a: x', 'kit_b: y created_at updated_at'], []]);
});

it('logs a migration that does not parse, and goes on', () => {
  const schema = schemaOf({
    [FIRST]: migration('Schema::create('),
    'database/migrations/2025_01_01_000000_b.php': creating('b'),
  });
  expect([tablesOf(schema), schema.log.map((line) => line.split(' ').slice(0, 2).join(' '))]).toEqual([
    ['b: id'],
    [`${FIRST}:7: skipped:`],
  ]);
});

it.each([
  "app('cache')->store(config('a.b') != 'x' ? 1 : null)->forget('k');",
  "$c = 'not a class!'; $c::x(); new $c;",
  "$a = 1 / 0; $b = (object) []; $c = (array) 'x'; $d = -'a'; $e = ~1; $f = 2 ** 9999;",
  "Schema::create('a', function ($t) { $t->constructor(); $t->text(); $t->foreignIdFor('x y'); $t->dropForeign(); });",
  "static $s; global $g; range(1, 5, 0); require 'x.php'; parent::up(); static::nope(); $$a = 1;",
  '$a = [1]; for ($i = 0; $i < 40; $i++) $a = array_merge($a, $a);',
  '$a = [1]; for ($i = 0; $i < 60; $i++) $a = [$a, $a]; $same = $a == $a;',
  "$s = 'ab'; for ($i = 0; $i < 60; $i++) $s = implode('', [$s, $s]);",
])('goes on after %s', (code) => {
  const schema = schemaOf({ [FIRST]: migration(`${code}\nSchema::create('last', fn ($t) => $t->id());`) });
  expect(tablesOf(schema).at(-1)).toBe('last: id');
});
