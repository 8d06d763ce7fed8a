// Uses Debian's php-laravel-framework with SQLite, and php-doctrine-dbal for dropping columns.
import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';
import { runPhp } from './php.js';

const LARAVEL = "require 'Illuminate/autoload.php';";

it.each([
  ['App', 'app'],
  ['Kit', 'src'],
])('loads what is scaffolded in %s, whatever the model is called', (namespace, folder) => {
  const root = folderWith({
    'composer.json': composerJson({ [`${namespace}\\`]: folder }),
    [`${folder}/Http/Controllers/Controller.php`]: `<?php namespace ${namespace}\\Http\\Controllers; class Controller {}`,
  });
  const names = [
    'Model',
    'Factory',
    'HasFactory',
    'Request',
    'Controller',
    'Seeder',
    'Shop\\Model',
    'Shop\\Controller',
  ];
  const paths = names
    .flatMap((name) => LaravelFile.scaffold(name, ['model', 'controller', 'factory', 'seeder'], { root }))
    .map((file) => file.path);
  const found = runPhp(`${LARAVEL}
    if (!class_exists('Faker\\Generator')) class_alias(get_class(new class {}), 'Faker\\Generator');
    require '${root}/${folder}/Http/Controllers/Controller.php';
    foreach (${JSON.stringify(paths)} as $path) require $path;
    echo json_encode(array_map(fn ($name) => [
      get_class(('${namespace}\\Models\\\\' . $name)::factory()->make()),
      (string) (new ReflectionMethod('${namespace}\\Http\\Controllers\\\\' . $name . 'Controller', 'show'))->getParameters()[0]->getType(),
    ], ${JSON.stringify(names)}));`);
  expect(found).toEqual(names.map((name) => Array(2).fill(`${namespace}\\Models\\${name}`)));
});

it('adds columns, and takes them away again', () => {
  const root = folderWith();
  const paths = [
    { name: 'string' },
    {
      abv: { type: 'decimal', args: [3, 1], default: 0, index: true },
      code: { type: 'uuid', nullable: true, unique: true },
    },
  ].map((columns) => LaravelFile.scaffold('Keg', ['migration'], { root, columns })[0].path);
  const columns = runPhp(`${LARAVEL}
    require_once 'Doctrine/DBAL/autoload.php';
    $db = new Illuminate\\Database\\Capsule\\Manager();
    $db->addConnection(['driver' => 'sqlite', 'database' => ':memory:']);
    $db->getContainer()['db'] = $db->getDatabaseManager();
    Illuminate\\Support\\Facades\\Facade::setFacadeApplication($db->getContainer());
    [$create, $add] = array_map(fn ($path) => require $path, ${JSON.stringify(paths)});
    $seen = [];
    foreach ([[$create, 'up'], [$add, 'up'], [$add, 'down']] as $step) {
      $step();
      $seen[] = Illuminate\\Support\\Facades\\Schema::getColumnListing('kegs');
    }
    echo json_encode($seen);`);
  const first = ['id', 'name', 'created_at', 'updated_at'];
  expect(columns).toEqual([first, [...first, 'abv', 'code'], first]);
});

it("gives the kernel's middleware to the router", () => {
  const kernel = LaravelFile.fromString('<?php class Kernel extends Illuminate\\Foundation\\Http\\Kernel {}')
    .addMiddlewareAlias('adult', 'App\\CheckAge')
    .addMiddleware('adult:18', { group: 'web' })
    .addMiddleware('App\\Locale', { group: 'web', position: 'first' })
    .addMiddleware('App\\Log');
  const found = runPhp(`${LARAVEL} ${kernel.toString().slice(5)}
    $app = new Illuminate\\Foundation\\Application();
    $kernel = new Kernel($app, $router = $app['router']);
    $route = $router->get('/', fn () => 1)->middleware('web');
    echo json_encode([$router->gatherRouteMiddleware($route), $kernel->hasMiddleware('App\\Log')]);`);
  expect(found).toEqual([['App\\Locale', 'App\\CheckAge:18'], true]);
});
