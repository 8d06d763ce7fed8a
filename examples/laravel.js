// Scaffolds a model, relates it to another, and draws the schema that results.
import { LaravelFile, LaravelSchema } from 'php-morph/laravel';
import { copyOfApp } from './copy-of-app.js';

const root = copyOfApp();
LaravelFile.scaffold('Beer', ['model', 'controller', 'migration', 'factory'], { root });
LaravelFile.loadClass('App\\Models\\Beer', { root }).addFillable('name').hasMany('App\\Models\\Review').save();
LaravelFile.load('routes/web.php', { root })
  .addRoute('apiResource', 'beers', 'App\\Http\\Controllers\\BeerController')
  .save();
process.stdout.write(LaravelSchema.toMermaid(LaravelSchema.get({ root })));
