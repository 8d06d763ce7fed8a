import { LaravelSchema } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../../support/folders.js';

it('draws a schema for Mermaid', () => {
  const root = folderWith({
    'composer.json': composerJson({ 'App\\': 'app/' }),
    'app/Models/Lamp.php': '<?php namespace App\\Models; class Lamp extends \\Illuminate\\Database\\Eloquent\\Model {}',
    'database/migrations/2024_01_01_000000_create_lamps.php': `<?php use Illuminate\\Support\\Facades\\Schema;
    return new class extends \\Illuminate\\Database\\Migrations\\Migration {
      function up() { Schema::create('lamps', function ($table) { $table->id(); $table->string('shade'); }); }
    };`,
  });
  expect(LaravelSchema.toMermaid(LaravelSchema.get({ root }))).toMatchInlineSnapshot(`
    "erDiagram
        lamps {
            bigInteger id PK
            string shade
        }
    "
  `);
});
