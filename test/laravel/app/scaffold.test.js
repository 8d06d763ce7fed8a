import { relative } from 'node:path';
import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { composerJson, exampleApp, folderWith } from '../../support/folders.js';

const now = new Date('2020-01-01');
const scaffolded = (root, name, kinds, options) =>
  Object.fromEntries(
    LaravelFile.scaffold(name, kinds, { root, now, ...options }).map((file) => [relative(root, file.path), `${file}`]),
  );

describe('scaffold', () => {
  it("follows a package's map, and names the factory", () => {
    const map = { 'Kit\\Database\\Factories\\': 'database/factories/', 'Kit\\': 'src/' };
    const files = scaffolded(folderWith({ 'composer.json': composerJson(map) }), 'shop/keg', [
      'model',
      'factory',
      'seeder',
    ]);
    expect(Object.keys(files)).toEqual([
      'database/factories/Shop/KegFactory.php',
      'src/Database/Seeders/Shop/KegSeeder.php',
      'src/Models/Shop/Keg.php',
    ]);
    expect(files['src/Models/Shop/Keg.php']).toBe(`<?php

namespace Kit\\Models\\Shop;

use Illuminate\\Database\\Eloquent\\Factories\\HasFactory;
use Illuminate\\Database\\Eloquent\\Model;
use Kit\\Database\\Factories\\Shop\\KegFactory;

class Keg extends Model
{
    use HasFactory;

    protected static function newFactory(): KegFactory
    {
        return KegFactory::new();
    }
}
`);
  });

  it.each(['list', 'Shop/Class', 'string', 'self', 'enum'])('refuses the name %s', (name) => {
    expect(() => scaffolded(folderWith(), name)).toThrow('is reserved by PHP');
  });

  it('gives an alias to an import with the name of the class', () => {
    expect(scaffolded(folderWith(), 'App\\Models\\Model')).toEqual({
      'app/Models/Model.php':
        '<?php\n\nnamespace App\\Models;\n\nuse Illuminate\\Database\\Eloquent\\Model as BaseModel;\n\nclass Model extends BaseModel\n{\n    //\n}\n',
    });
  });

  it('adds the columns that a table lacks, after the last migration', () => {
    const root = exampleApp();
    const columns = { name: 'string', team_id: { type: 'foreignId', nullable: true, constrained: true }, bio: 'text' };
    const [[path, text]] = Object.entries(scaffolded(root, 'User', ['migration'], { columns }));
    expect(path).toMatch(/^database\/migrations\/2026_\w+_add_team_id_and_bio_to_users_table\.php$/);
    expect(text.split('\n').filter((line) => /\$table|\/\//.test(line))).toEqual([
      "        Schema::table('users', function (Blueprint $table) {",
      "            $table->foreignId('team_id')->nullable()->constrained();",
      "            $table->text('bio');",
      "        Schema::table('users', function (Blueprint $table) {",
      "            $table->dropForeign(['team_id']);",
      "            $table->dropColumn(['team_id', 'bio']);",
    ]);
    expect(scaffolded(root, 'User', ['migration'], { columns })).toEqual({});
  });

  it("takes artisan's name for such a migration", () => {
    const files = scaffolded(folderWith(), 'add_abv_to_kegs_table', ['migration']);
    expect(files).toEqual({
      'database/migrations/2020_01_01_000000_add_abv_to_kegs_table.php':
        expect.stringContaining("Schema::table('kegs'"),
    });
  });

  it('refuses a type that Blueprint lacks', () => {
    expect(() => scaffolded(folderWith(), 'Keg', ['migration'], { columns: { a: 'varchar' } })).toThrow(
      'cannot be a varchar',
    );
  });
});

describe('user', () => {
  const auth = `<?php return ['defaults' => ['guard' => 'desk'], 'guards' => ['desk' => ['provider' => 'staff']],
    'providers' => ['staff' => ['model' => env('MODEL', App\\Clerk::class)]]];`;

  it("is the default guard's model", () => {
    const root = exampleApp({ 'config/auth.php': auth, 'app/Clerk.php': '<?php namespace App; class Clerk {}' });
    expect(relative(root, LaravelFile.user({ root }).path)).toBe('app/Clerk.php');
  });

  it('is no other class than the config names', () => {
    expect(() => LaravelFile.user({ root: exampleApp({ 'config/auth.php': auth }) })).toThrow('names App\\Clerk');
  });
});

describe('names that Laravel has a use for', () => {
  const only = (name, kinds, columns) =>
    Object.values(
      scaffolded(folderWith({ 'composer.json': composerJson({ 'App\\': 'app/' }) }), name, kinds, { columns }),
    )[0];

  it.each([
    [{ id: 'uuid', abv: 'float' }, ["uuid('id')->primary()", "float('abv')", 'timestamps()']],
    [{ id: 'unsignedInteger' }, ["unsignedInteger('id')->autoIncrement()", 'timestamps()']],
    [{ id: 'bigInteger', created_at: 'timestamp' }, ['id()', 'timestamps()']],
    [{ created_at: 'dateTime' }, ['id()', "dateTime('created_at')", "timestamp('updated_at')->nullable()"]],
  ])('writes the columns %j', (columns, calls) =>
    expect(only('Gin', ['migration'], columns)).toContain(
      `$table) {\n${calls.map((call) => `            $table->${call};\n`).join('')}        });`,
    ),
  );

  it('refuses a key that the new model would take for a number', () =>
    expect(() => only('Gin', ['model', 'migration'], { id: 'uuid' })).toThrow('HasUuids'));

  it('binds a model named Request as $request', () => {
    const controller = only('Request', ['controller']);
    expect(controller).toMatch(/update\(\S+ \$httpRequest, \S+ \$request\)/);
    expect(controller).toContain('$request->update($httpRequest->validate([]));');
    expect(() => only('This', ['controller'])).toThrow('$this');
  });
});

describe('the name of a migration', () => {
  const app = () => folderWith({ 'composer.json': composerJson({ 'App\\': 'app/' }) });
  const calls = (files) => Object.values(files)[0].match(/Schema::\w+\('\w+'|\$table->drop.*/g);

  it.each(['create_flights_table', 'create_flights', 'CreateFlightsTable'])('%s gives the table', (name) => {
    const root = app();
    const files = scaffolded(root, name, ['migration']);
    expect(Object.keys(files)).toEqual(['database/migrations/2020_01_01_000000_create_flights_table.php']);
    expect(calls(files)).toEqual(["Schema::create('flights'", "Schema::dropIfExists('flights'"]);
    expect(scaffolded(root, name, ['migration'])).toEqual({});
  });

  it.each([
    ['drop_bio_from_users_table', ['migration']],
    ['create_flights_table', ['model', 'migration']],
  ])('%s is refused for %j', (name, kinds) =>
    expect(() => scaffolded(app(), name, kinds)).toThrow('is the name of a migration'),
  );

  it('drops morphs and other columns in one call', () => {
    const columns = { bio: 'text', owner: 'morphs' };
    expect(calls(scaffolded(app(), 'add_bio_to_users_table', ['migration'], { columns })).slice(2)).toEqual([
      "$table->dropIndex(['owner_type', 'owner_id']);",
      "$table->dropColumn(['bio', 'owner_type', 'owner_id']);",
    ]);
  });
});
