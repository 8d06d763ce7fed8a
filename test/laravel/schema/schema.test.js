import { LaravelSchema } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { exampleApp } from '../../support/folders.js';
import { migration } from '../../support/migrations.js';

const schemaAfter = (statements) =>
  LaravelSchema.get({ root: exampleApp({ 'database/migrations/2026_02_01_000000_more.php': migration(statements) }) });

it('gives each model its table, columns and relations', () => {
  const { entities, log } = schemaAfter('');
  expect([entities.map(({ model, table }) => [model, table]), log]).toEqual([
    [
      ['App\\Models\\Review', 'reviews'],
      ['App\\Models\\User', 'users'],
    ],
    [],
  ]);
  expect(entities[0].relations).toEqual([{ name: 'user', type: 'belongsTo', model: 'App\\Models\\User' }]);
  expect(entities[0].columns.stars).toEqual({
    type: 'tinyInteger',
    nullable: false,
    default: 3,
    length: null,
    precision: null,
    scale: null,
    unsigned: true,
    autoincrement: false,
    comment: null,
  });
});

it('replays changes in order', () => {
  const schema = schemaAfter(`
    $name = 'notes';
    Schema::rename('reviews', $name);
    Schema::table($name, function ($t) {
        $t->dropColumn(['stars', 'user_id']);
        $t->dropTimestamps();
        $t->renameColumn('body', 'text');
        $t->decimal('price', places: 3)->nullable()->after('id')->comment('net');
        $t->string('text', 80)->change();
        $t->after('price', fn ($t) => $t->ulidMorphs('owner'));
        $t->foreignIdFor(App\\Models\\User::class)->constrained()->nullable();
    });
    if (! Schema::hasTable('users')) Schema::drop('notes');
    Schema::dropIfExists('users');`);
  expect(LaravelSchema.toText({ entities: schema.entities.slice(2) })).toBe(
    'notes\n  id          bigInteger unsigned autoincrement\n  price       decimal(8, 3) nullable\n  owner_type  string(255)\n  owner_id    char(26)\n  text        string(80)\n  user_id     bigInteger unsigned\n  + index (owner_type, owner_id)\n  + foreign (user_id) references users (id)\n',
  );
});

it('logs what it cannot know, with the place', () => {
  const { log } = schemaAfter(
    "DB::statement('drop table users');\nforeach (all() as $a) {}\nSchema::create(config('t'), fn () => 1);\nSchema::table('users', function ($t) {\n$t->money('m');\n$t->index('name'); });",
  );
  expect(log.map((line) => line.replace(/^.*more\.php:/, ''))).toEqual([
    '6: DB::statement() may change the schema, and is not followed',
    '7: a foreach over values that are known only at run time is not followed',
    '8: the table of create() is computed',
    '10: money() is not a call of Blueprint that is known, and may be a macro',
  ]);
});
