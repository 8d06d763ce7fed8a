// Uses Debian's php-illuminate-database with SQLite.
import { readFileSync } from 'node:fs';
import { LaravelFile, LaravelSchema, relationNameOf, tableNameOf } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { exampleApp } from '../support/folders.js';
import { migration } from '../support/migrations.js';
import { runPhp } from './php.js';

const ILLUMINATE = "require 'Illuminate/Database/autoload.php';";

/** Boots Eloquent for an app, runs its migrations, and then some code. */
const inApp = (root, code) =>
  runPhp(`
  ${ILLUMINATE}
  spl_autoload_register(fn ($class) => is_file($path = '${root}/' . lcfirst(strtr($class, '\\\\', '/')) . '.php') && require $path);
  $db = new Illuminate\\Database\\Capsule\\Manager();
  $db->addConnection(['driver' => 'sqlite', 'database' => ':memory:']);
  $db->bootEloquent();
  $db->getContainer()['db'] = $db->getDatabaseManager();
  Illuminate\\Support\\Facades\\Facade::setFacadeApplication($db->getContainer());
  foreach (glob('${root}/database/migrations/*.php') as $path) (require $path)->up();
  ${code}`);

it('saves rows and follows relations with edited and scaffolded models', () => {
  const tables = `
    Schema::table('people', fn ($t) => $t->text('tags')->nullable());
    Schema::create('person_user', function ($t) { $t->foreignId('person_id'); $t->foreignId('user_id'); });
    Schema::create('personables', function ($t) { $t->foreignId('person_id'); $t->morphs('personable'); });
    Schema::table('photos', function ($t) { $t->nullableMorphs('photoable'); $t->foreignId('review_id')->nullable(); });`;
  const root = exampleApp({ 'database/migrations/2999_01_01_000000_links.php': migration(tables) });
  const [person, photo] = ['Person', 'Photo'].map(
    (name) => LaravelFile.scaffold(name, ['model', 'migration'], { root, now: new Date('2027-01-01') })[0],
  );
  person
    .addFillable('tags')
    .addProperty({ name: 'casts', visibility: 'protected', value: {} })
    .addCasts({ tags: 'array' })
    .addHidden('created_at', 'updated_at');
  person.morphOne('Photo').morphMany('Photo').morphedByMany('Review', { morphName: 'personable' }).save();
  photo.unguard().morphTo().belongsTo('Review').save();
  LaravelFile.user({ root })
    .belongsToMany('Person')
    .hasOne('Review')
    .hasManyThrough('Photo', 'Review')
    .hasOneThrough('Photo', 'Review')
    .save();
  LaravelFile.loadClass('App\\Models\\Review', { root }).hasMany('Photo').morphToMany('Person').save();
  const result = inApp(
    root,
    `
    $user = App\\Models\\User::create(['name' => 'a', 'email' => 'b']);
    $review = $user->reviews()->create();
    $person = $user->people()->create(['tags' => ['x']]);
    $review->people()->attach($person);
    $photo = $person->photos()->create(['review_id' => $review->id]);
    echo json_encode([$person->fresh(), $user->review->id, $user->photos->count(), $user->photo->id, $review->photos->count(), $person->photo->id, $person->reviews->count(), $photo->photoable->tags, $photo->review->user->name]);`,
  );
  expect(result).toEqual([{ id: 1, tags: ['x'] }, 1, 1, 1, 1, 1, 1, ['x'], 'a']);
});

it('gives the schema that the migrations really make', () => {
  const root = exampleApp({
    'composer.json': '{ "require": { "laravel/framework": "^8.0" } }',
    'database/migrations/2027_01_01_000000_all.php': migration(`
      Schema::create('things', function ($t) {
          $t->increments('id'); $t->char('code', 4)->default('none'); $t->boolean('on')->default(true); $t->decimal('price', 6, 2)->nullable();
          $t->enum('size', ['s', 'l']); $t->json('data'); $t->date('day'); $t->dateTimeTz('at')->nullable(); $t->uuid('uuid'); $t->float('ratio');
          $t->uuidMorphs('owner'); $t->nullableMorphs('tag'); $t->rememberToken(); $t->softDeletes(); $t->timestamp('seen')->useCurrent();
          $t->unsignedBigInteger('count')->default(0); $t->foreignId('user_id')->nullable()->constrained(); $t->ipAddress('ip'); $t->index('day');
      });
      Schema::create('gone', fn ($t) => $t->id());
      Schema::rename('things', 'items');
      if (! Schema::hasColumn('items', 'note')) Schema::table('items', fn ($t) => $t->mediumText('note')->nullable());
      Schema::dropIfExists('gone');`),
  });
  const real = inApp(
    root,
    `
    $tables = [];
    foreach ($db->getConnection()->select("select name from sqlite_master where type = 'table' and name not like 'sqlite%'") as $table)
        foreach ($db->getConnection()->select("pragma table_info($table->name)") as $c)
            $tables[$table->name][] = [$c->name, $c->type, !$c->notnull, $c->dflt_value === null ? null : trim($c->dflt_value, "'"), (bool) $c->pk];
    echo json_encode($tables);`,
  );
  const IN_SQLITE = {
    integer: /integer/i,
    'tinyint(1)': /boolean/,
    varchar: /string|char|enum|uuid|ipAddress/,
    numeric: /decimal/,
    text: /text|json/i,
    datetime: /time/i,
    date: /date/,
    float: /float/,
  };
  const row = ([name, column]) => [
    name,
    Object.keys(IN_SQLITE).find((type) => IN_SQLITE[type].test(column.type)),
    column.nullable,
    column.default === null ? null : String(column.default === true ? 1 : column.default),
    column.autoincrement,
  ];
  const { entities, log } = LaravelSchema.get({ root });
  expect(log).toEqual([]);
  expect(Object.fromEntries(entities.map(({ table, columns }) => [table, Object.entries(columns).map(row)]))).toEqual(
    JSON.parse(JSON.stringify(real).replace(/"(INTEGER|TEXT)"/g, (type) => type.toLowerCase())),
  );
});

it("names tables and relations as Laravel's Str does, for every word of a dictionary", () => {
  const words = readFileSync('/usr/share/dict/words', 'utf8')
    .split('\n')
    .filter((word) => /^[a-z]{2,}$/.test(word))
    .map((word) => word[0].toUpperCase() + word.slice(1));
  const names = [...words, 'BlogPerson', 'UserFeedback', 'OAuthToken', 'SMS', 'Item2', 'Metadata', 'Pokemon'];
  const theirs = runPhp(
    `${ILLUMINATE} use Illuminate\\Support\\Str; echo json_encode(array_map(fn ($n) => Str::snake(Str::pluralStudly($n)) . ' ' . Str::camel(Str::pluralStudly($n)), ${JSON.stringify(names)}));`,
  );
  expect(
    names.flatMap((name, i) =>
      `${tableNameOf(name)} ${relationNameOf(name, true)}` === theirs[i]
        ? []
        : [`${name}: ${tableNameOf(name)}, Laravel ${theirs[i]}`],
    ),
  ).toEqual([]);
  expect(names.length).toBeGreaterThan(50_000);
});
