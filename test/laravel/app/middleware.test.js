import { LaravelFile as File } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../../support/edits.js';
import { folderWith } from '../../support/folders.js';

const app = (callback) => `<?php\nreturn Application::configure()->withMiddleware(${callback})->create();\n`;
const body = (...lines) => app(`function ($m) {\n${lines.map((line) => `    ${line}\n`).join('')}}`);
const kernel = (members, parent = 'HttpKernel') => `<?php\nclass Kernel extends ${parent}\n{\n    ${members}\n}\n`;
const alias = (file) => file.addMiddlewareAlias('b', 'B');
const add = (options) => (file) => file.addMiddleware('B', options);
const web = add({ group: 'web' });

describe('middleware in bootstrap/app.php', () => {
  edits(
    'gets a callback',
    (file) => web(alias(file)),
    code`
     <?php
     use Illuminate\Foundation\Application;
    +use Illuminate\Foundation\Configuration\Middleware;

     return Application::configure()
         ->withRouting() // none yet
    +    ->withMiddleware(function (Middleware $middleware) {
    +        $middleware->alias([
    +            'b' => B::class,
    +        ]);
    +
    +        $middleware->web(append: [
    +            B::class,
    +        ]);
    +    })
         ->create();
  `,
    { File },
  );
  for (const [name, edit, before, after] of [
    [
      'goes into the last alias()',
      alias,
      body("$m->alias(['b' => X::class]);", "$m->alias(['a' => A::class]);"),
      body("$m->alias(['b' => X::class]);", "$m->alias(['a' => A::class, 'b' => B::class]);"),
    ],
    [
      'replaces an alias on request',
      (file) => file.addMiddlewareAlias('b', 'B', { ifExists: 'replace' }),
      body("$m->alias(['b' => X::class]);"),
      body("$m->alias(['b' => B::class]);"),
    ],
    [
      'joins a chain',
      add(),
      app('fn ($m) => $m->statefulApi()'),
      app('fn ($m) => $m->statefulApi()->append(B::class)'),
    ],
    ['joins a list', web, body('$m->web([A::class]);'), body('$m->web([A::class, B::class]);')],
    [
      'is not removed',
      web,
      body('$m->web(remove: [A::class]);'),
      body('$m->web(remove: [A::class], append: [B::class]);'),
    ],
    [
      'joins its own group',
      add({ group: 'x' }),
      body("$m->group('x', ['a']);"),
      body("$m->group('x', ['a', B::class]);"),
    ],
    [
      'goes first',
      add({ position: 'first' }),
      body('$m->prepend([A::class]);'),
      body('$m->prepend([B::class, A::class]);'),
    ],
    ['keeps the default stack', add(), body('$m->use([]);'), body('$m->use([]);', '$m->append(B::class);')],
    [
      'stays out of a condition',
      add(),
      body('if ($a) $m->append([B::class]);'),
      body('if ($a) $m->append([B::class]);', '$m->append(B::class);'),
    ],
    ['is not added twice', web, ...Array(2).fill(body("$m->prependToGroup('web', B::class);"))],
  ])
    edits(name, edit, [before, after], { File });

  for (const [message, edit, source] of [
    ['is taken by X', alias, body("$m->alias(['b' => X::class]);")],
    ['may not run', alias, body('if ($a) $m->alias([]);')],
    ['are computed', alias, body('$m->alias(aliases());')],
    ['Other code may call', alias, body('Setup::apply($m);')],
    ['would hide an alias', alias, body("$m->group('b', []);")],
    ['would hide the alias', add({ group: 'auth' }), body()],
    ['is removed here', add(), body('$m->remove(B::class);')],
    ['may return', add(), body('if ($a) return;')],
    ['is no closure', add(), app('new Setup()')],
  ])
    refuses(`refuses: ${message}`, source, edit, 'ConflictError', message, { File });
  refuses('has no global alias', body(), (file) => file.addMiddleware('auth'), 'InvalidCodeError', 'no aliases', {
    File,
  });
  refuses('points to the kernel', '<?php return $app;', alias, 'NotFoundError', 'app/Http/Kernel.php', { File });
});

describe('middleware in the kernel', () => {
  for (const [edit, name, before, after] of [
    [alias, 'routeMiddleware', "['a' => A::class]", "['a' => A::class, 'b' => B::class]"],
    [alias, 'middlewareAliases', "['a' => A::class]", "['a' => A::class, 'b' => B::class]"],
    [web, 'middlewareGroups', "['web' => [A::class]]", "['web' => [A::class, B::class]]"],
    [add(), 'middleware', '[A::class]', '[A::class, B::class]'],
  ])
    edits(
      `goes into $${name}`,
      edit,
      [before, after].map((list) => kernel(`protected $${name} = ${list};`)),
      { File },
    );

  refuses('hides nothing', kernel('', 'Kit\\Kernel'), add(), 'ConflictError', 'inherits from Kit\\Kernel', { File });
  refuses(
    'is not overwritten',
    kernel('function __construct() { $this->middleware = []; }'),
    add(),
    'ConflictError',
    'overwrites $middleware',
    { File },
  );
  it('is refused if bootstrap/app.php overrides it', () => {
    const root = folderWith({ 'bootstrap/app.php': body(), 'app/Http/Kernel.php': kernel('') });
    expect(() => web(File.load('app/Http/Kernel.php', { root }))).toThrow("overrides the kernel's");
  });
});
