import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { exampleApp } from '../../support/folders.js';

const fileOf = (code) => LaravelFile.fromString(`<?php\n${code}`);
const rows = (file) =>
  file
    .getRoutes()
    .map((route) => [route.methods.join('|'), route.uri, route.name, route.action, ...route.middleware].join(' '));

it('gives the fields of route:list', () => {
  expect(fileOf("use App\\Taps; Route::get('/taps/{tap:slug}', [Taps::class, 'show']);").getRoutes()).toEqual([
    { methods: ['GET', 'HEAD'], uri: 'taps/{tap}', name: null, action: 'App\\Taps@show', middleware: [] },
  ]);
});

it.each([
  ['an alias of the facade', "use Illuminate\\Support\\Facades\\Route as R; R::put('a', 'A@b');", ['PUT a  A@b']],
  ['another class called Route', "use Maps\\Route; Route::get('a', 'A@b');", []],
  ['calls inside an action', "Route::put('a', function () { Route::put('b', 'B'); });", ['PUT a  Closure']],
  ['named arguments', "Route::put(action: 'A@b', uri: 'a');", ['PUT a  A@b']],
  [
    'a route in a variable',
    "$a = Route::put('a', 'A'); $a->middleware('m')->can('edit', 'tap');",
    ['PUT a  A m can:edit,tap'],
  ],
  [
    'an odd singular',
    "Route::resource('media', 'M')->only('destroy');",
    ['DELETE media/{medium} media.destroy M@destroy'],
  ],
  ['constants', "class P { const A = 'a'; } Route::put(P::A . '/b', 'A');", ['PUT a/b  A']],
  [
    'a decided condition',
    "foreach (['a', 'b'] as $x) { if ($x === 'a') continue; Route::put($x, 'A'); }",
    ['PUT b  A'],
  ],
  [
    'resource verbs',
    "Route::resourceVerbs(['create' => 'neu']); Route::resource('a', 'A')->only('create');",
    ['GET|HEAD a/neu a.create A@create'],
  ],
  [
    'a singleton',
    "Route::singleton('taps.label', 'L')->destroyable()->except('edit');",
    [
      'GET|HEAD taps/{tap}/label taps.label.show L@show',
      'PUT|PATCH taps/{tap}/label taps.label.update L@update',
      'DELETE taps/{tap}/label taps.label.destroy L@destroy',
    ],
  ],
  [
    'middleware for some actions',
    "Route::apiSingleton('me', 'M')->middleware('a')->middlewareFor('update', 'b')->withoutMiddlewareFor('show', 'a');",
    ['GET|HEAD me me.show M@show', 'PUT|PATCH me me.update M@update a b'],
  ],
])('reads %s', (_, code, expected) => expect(rows(fileOf(code))).toEqual(expected));

it('says what only the running app knows', () => {
  const file = fileOf(`Route::prefix(config('app.path'))->group(fn () => Route::put('a', 'A'));
if (app()->isLocal()) { Route::put('b', 'B'); }
if (down()) return;
Route::put('c', 'C');
Auth::routes();`);
  expect(file.getRoutes().map(({ uri, doubts }) => [uri, doubts])).toEqual([
    ["«config('app.path')»/a", ['its URI is computed']],
    ['b', ['it depends on the condition in line 3']],
    ['c', ['line 4 may skip it']],
  ]);
  expect(file.getRouteGaps()).toEqual([
    { path: undefined, line: 6, column: 1, reason: 'Auth::routes() may register routes' },
  ]);
});

it('follows required files, and edits none of them', () => {
  const root = exampleApp({
    'routes/web.php': "<?php\nRoute::prefix('x')->group(base_path('routes/more.php'));\nrequire __DIR__.'/more.php';\n",
    'routes/more.php': "<?php\nRoute::put('{a}', 'A');\nrequire __DIR__.'/web.php';\n",
  });
  const file = LaravelFile.load('routes/web.php', { root });
  expect(rows(file)).toEqual(['PUT x/{a}  A', 'PUT {a}  A']);
  expect(() => file.removeRoute('put', 'x/{a}')).toThrow(/more\.php:2:1.*required file/);
  expect(rows(file.addRoute('put', 'b', 'B'))).toEqual(['PUT x/{a}  A', 'PUT b  B', 'PUT {a}  A']);
});
