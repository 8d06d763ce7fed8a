import { php } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';

const source = (lines) => `<?php\n\n${[lines].flat().join('\n')}\n`;
const edits = (name, before, edit, after = before) =>
  it(name, () => expect(edit(LaravelFile.fromString(source(before))).toString()).toBe(source(after)));
const refuses = (name, before, edit, message) =>
  it(name, () => {
    const file = LaravelFile.fromString(source(before));
    expect(() => edit(file)).toThrow(message);
    expect(file.toString()).toBe(source(before));
  });
const add =
  (uri, options, method = 'get') =>
  (file) =>
    file.addRoute(method, uri, ['N', 'n'], options);
const replace = (uri, options) => add(uri, { ifExists: 'replace', ...options });
const added = (uri, rest = '') => `Route::get('${uri}', [N::class, 'n'])${rest};`;
const group = (head, ...lines) => [`Route::${head}->group(function () {`, ...lines.map((line) => `    ${line}`), '});'];

const HOME = "Route::get('/', 'H');";
const TAPS = "Route::resource('taps', T::class)->middleware('auth');";
const SHOW = "Route::get('taps/{tap}', 'T');";

describe('addRoute', () => {
  edits('goes before a resource that would take the URL', [HOME, TAPS], add('taps/dry'), [
    HOME,
    added('taps/dry'),
    TAPS,
  ]);
  edits('goes first among routes that stand together', [SHOW, HOME], add('taps/dry'), [added('taps/dry'), SHOW, HOME]);
  edits('goes last if a constraint keeps the URL free', ["Route::pattern('tap', '[0-9]+');", SHOW], add('taps/dry'), [
    "Route::pattern('tap', '[0-9]+');",
    SHOW,
    added('taps/dry'),
  ]);
  edits('stays out of a group that it was not asked into', group("middleware('a')", SHOW), add('taps/dry'), [
    added('taps/dry'),
    '',
    ...group("middleware('a')", SHOW),
  ]);
  edits('stays above a return', [HOME, 'if (down()) return;', SHOW], add('a'), [
    HOME,
    added('a'),
    'if (down()) return;',
    SHOW,
  ]);
  edits(
    'goes into a group',
    group("prefix('bar')->name('bar.')", SHOW, HOME),
    add('bar/taps/dry', { group: 'bar', name: 'bar.dry' }),
    group("prefix('bar')->name('bar.')", added('taps/dry', "->name('dry')"), SHOW, HOME),
  );
  edits(
    'names only the method in a group with its controller',
    group('controller(N::class)', '//'),
    add('a', { group: { controller: 'N' } }),
    group('controller(N::class)', "Route::get('a', 'n');"),
  );
  edits(
    'makes a closure of an arrow function',
    "Route::middleware('a')->group(fn () => Route::get('/', 'H'));",
    add('a', { group: { middleware: 'a' } }),
    group("middleware('a')", HOME, added('a')),
  );
  edits('uses $router as the file does', "$router->get('/', 'H');", add('a'), [
    "$router->get('/', 'H');",
    "$router->get('a', [N::class, 'n']);",
  ]);
  edits(
    'writes the options of a resource',
    HOME,
    (file) => file.addRoute('apiResource', 'taps', 'T', { only: ['show'], where: { tap: '[0-9]+' } }),
    [HOME, "Route::apiResource('taps', T::class)->only(['show'])->where(['tap' => '[0-9]+']);"],
  );
  edits(
    "uses a group's parameter as its routes do",
    ["Route::group(['prefix' => 'a'], function ($r) {", "    $r->get('/', 'H');", '});'],
    add('/a/b', { group: 'a' }),
    [
      "Route::group(['prefix' => 'a'], function ($r) {",
      "    $r->get('/', 'H');",
      "    $r->get('/b', [N::class, 'n']);",
      '});',
    ],
  );
  edits('goes after a group that has a fallback', group("middleware('a')", HOME, "Route::fallback('F');"), add('a'), [
    ...group("middleware('a')", HOME, "Route::fallback('F');"),
    '',
    added('a'),
  ]);
  edits('stays below a banner', ['use A\\B;', '', '/* Web */', '', '// One tap', SHOW], add('taps/dry'), [
    'use A\\B;',
    '',
    '/* Web */',
    '',
    added('taps/dry'),
    '',
    '// One tap',
    SHOW,
  ]);
  edits('finds the same closure', "Route::get('a', fn () => 1);", (file) =>
    file.addRoute('get', 'a', php.code('fn() => 1')),
  );
  edits('finds the same resource', TAPS, (file) => file.addRoute('resource', 'taps', 'T'));
  edits('skips', TAPS, add('taps', { ifExists: 'skip' }));
  edits('adds beside a computed URI when forced', "Route::get($uri, 'H');", add('a', { force: true }), [
    "Route::get($uri, 'H');",
    added('a'),
  ]);

  refuses("keeps a resource's URL", TAPS, add('/taps'), 'another action');
  refuses('sees through the names of parameters', TAPS, add('taps/{id}'), 'another action');
  refuses(
    'keeps a route from a new resource',
    SHOW,
    (file) => file.addRoute('resource', 'taps', 'N'),
    'another action',
  );
  refuses(
    'keeps the middleware of an optional parameter',
    "Route::get('a/{b?}', 'A')->middleware('m');",
    add('a'),
    'middleware m',
  );
  refuses('keeps a name', "Route::get('a', 'A')->name('x');", add('b', { name: 'x' }), 'belongs to GET /a');
  refuses('doubts a computed URI', "Route::get($uri, 'H');", add('a'), 'force');
  refuses('doubts a route under a condition', `if (local()) ${added('a')}`, add('a'), 'depends on the condition');
  refuses('reports a route that is there but never reached', [SHOW, added('taps/dry')], add('taps/dry'), 'comes first');
  refuses('adds nothing below a class', `class P { function boot() { ${HOME} } }`, add('a'), 'declares a class');
  refuses('needs the group', HOME, add('a/b', { group: 'a' }), 'no group');
  refuses(
    'needs one group',
    [...group("prefix('a')", HOME), ...group("prefix('a')", SHOW)],
    add('a/b', { group: 'a' }),
    'lines 3, 6',
  );
  refuses(
    'needs a place between two routes of a group',
    group("middleware('a')", "Route::get('taps/dry', 'D');", "Route::get('{all}', 'A')->where('all', '.*');"),
    add('taps/{tap}', { middleware: 'a' }),
    'before GET /{all} and after GET /taps/dry',
  );
});

describe('replacing', () => {
  edits(
    'changes the action alone',
    "Route::get('a', 'A')->name('a')->middleware('m');",
    replace('/a'),
    added('a', "->name('a')->middleware('m')"),
  );
  edits(
    'adds what else is asked for',
    "Route::get('a', 'A')->name('a');",
    replace('a', { name: 'b', middleware: 'm' }),
    added('a', "->name('b')->middleware('m')"),
  );
  edits(
    'adds only the middleware that is missing',
    added('a', "->middleware('m')"),
    replace('a', { middleware: ['m', 'v'] }),
    added('a', "->middleware('m')->middleware(['v'])"),
  );
  edits('names a bare route', "Route::get('a', 'A');", replace('a', { name: 'b' }), added('a', "->name('b')"));
  edits(
    'keeps the other keys of an array',
    "Route::get('a', ['middleware' => 'm', 'uses' => 'A@a']);",
    replace('a'),
    "Route::get('a', ['middleware' => 'm', 'uses' => N::class . '@n']);",
  );
  edits('turns a view into a route', "Route::view('a', 'page')->name('a');", replace('a'), added('a', "->name('a')"));
  edits('names a bare view', "Route::view('a', 'page');", replace('a', { name: 'a' }), added('a', "->name('a')"));
  edits('edits the definition that counts', ["Route::get('a', 'A');", "Route::get('a', 'B');"], replace('a'), [
    "Route::get('a', 'A');",
    added('a'),
  ]);
  edits(
    "changes a resource's controller",
    TAPS,
    (file) => file.addRoute('resource', 'taps', 'N', { ifExists: 'replace' }),
    TAPS.replace('T::', 'N::'),
  );
  refuses('leaves the other actions of a resource', TAPS, replace('taps'), 'other actions');
  refuses('leaves the other methods', "Route::any('a', 'A');", replace('a'), 'other methods');
  refuses(
    'leaves the other rounds of a loop',
    "foreach (['a', 'b'] as $x) Route::get($x, 'A');",
    replace('a'),
    'other routes too',
  );
});

describe('removeRoute', () => {
  const remove =
    (...args) =>
    (file) =>
      file.removeRoute(...args);
  const resource = (rest) => `Route::resource('taps', T::class${rest};`;
  const domains = ["Route::domain('a.test')->get('/', 'A');", HOME];

  edits(
    'removes a route of a group',
    group("prefix('a')", HOME, SHOW),
    remove('GET', '/a/taps/{id}'),
    group("prefix('a')", HOME),
  );
  edits('does nothing without the route', HOME, remove('post', '/'));
  edits('removes a definition that would come back', [SHOW, HOME, SHOW], remove('get', 'taps/{tap}'), HOME);
  edits(
    "removes an arrow function's group",
    [HOME, "Route::prefix('a')->group(fn () => Route::get('b', 'B'));"],
    remove('get', 'a/b'),
    HOME,
  );
  edits(
    'removes a method of a match',
    "Route::match(['get', 'post'], 'a', 'A');",
    remove('get', 'a'),
    "Route::match(['post'], 'a', 'A');",
  );
  edits(
    'removes a method of any',
    "Route::any('a', 'A');",
    remove('put', 'a'),
    "Route::match(['get', 'post', 'patch', 'delete', 'options'], 'a', 'A');",
  );
  edits('removes a whole resource', [HOME, TAPS], remove('resource', 'taps'), HOME);
  edits('removes a resource with its last action', [HOME, resource(")->only('index')")], remove('get', 'taps'), HOME);
  edits('tells domains apart', domains, remove('get', '/', { domain: 'a.test' }), HOME);
  edits(
    'removes both methods of update',
    resource(')'),
    remove(['put', 'patch'], 'taps/{tap}'),
    resource(")->except(['update'])"),
  );
  for (const [before, after] of [
    [")->only('index', 'show')", ")->only('show')"],
    [", ['only' => ['index', 'show']])", ", ['only' => ['show']])"],
    [")->except('show')", ")->except('show', 'index')"],
    [")->except(['show'])", ")->except(['show', 'index'])"],
    [", ['except' => 'show'])", ", ['except' => ['show', 'index']])"],
    [")\n    ->names('t')", ")\n    ->names('t')\n    ->except(['index'])"],
  ])
    edits(`removes an action of ${resource(before)}`, resource(before), remove('get', 'taps'), resource(after));
  refuses('needs the domain', domains, remove('get', '/'), 'domain');
  refuses('does not part PUT from PATCH', TAPS, remove('put', 'taps/{tap}'), '["put","patch"]');
  refuses('doubts a computed URI', "Route::get($uri, 'H');", remove('get', 'a'), 'may be the route');
  refuses('needs a known method', HOME, remove('fetch', '/'), 'one of');
});

describe('an action array without `uses`', () => {
  const route = (action) => `Route::get('a', ['middleware' => 'auth', ${action}]);`;
  const to = (action) => (file) => file.addRoute('get', 'a', action, { ifExists: 'replace' });
  edits('gets it for a method', route('fn () => 1'), replace('a'), route("'uses' => N::class . '@n'"));
  edits('gets it for an invokable', route('0 => fn () => 1'), to('I'), route("'uses' => I::class"));
  edits(
    'gets it for a pair as code',
    route('fn () => 1'),
    to(php`[N::class, 'n']`),
    route("'uses' => N::class . '@n'"),
  );
  edits('needs none for a closure', route('fn () => 1'), to(php`fn () => 2`), route('fn () => 2'));
});

describe('what a route asks for', () => {
  const GUARDED = "Route::get('taps/{tap}', 'T')->middleware('auth');";
  const narrow = (options) => add('taps/{id}', { where: { id: '[0-9]+' }, ...options });
  const where = "->where('id', '[0-9]+')";
  refuses('takes no URLs from a guarded route', GUARDED, narrow(), 'without the middleware auth');
  refuses(
    'nor with a longer URI',
    "Route::get('{a}/{b}', 'T')->middleware('auth');",
    add('taps/{id}'),
    'middleware auth',
  );
  refuses(
    'nor by a wider constraint',
    [added('taps/{id}', where), GUARDED],
    replace('taps/{id}', { where: { id: '.+' } }),
    'middleware auth',
  );
  edits('unless forced', GUARDED, narrow({ force: true }), [added('taps/{id}', where), '', GUARDED]);
  edits('or guarded too', GUARDED, narrow({ middleware: 'auth' }), [
    added('taps/{id}', `${where}->middleware('auth')`),
    '',
    GUARDED,
  ]);
  edits('skips a narrower twin', GUARDED, narrow({ ifExists: 'skip' }));
  refuses('does not replace by one', GUARDED, narrow({ ifExists: 'replace' }), 'has other parameters');
  refuses('a binding field in replacing', SHOW, replace('taps/{tap:slug}'), 'by another field');
  refuses('a binding field in adding', added('taps/{tap}'), add('taps/{tap:slug}'), 'another binding field');
  edits('keeps a binding field', "Route::get('a/{a:slug}', 'T');", replace('a/{a}'), added('a/{a:slug}'));
  refuses(
    'excluded middleware',
    "Route::get('a', 'A')->withoutMiddleware('x');",
    replace('a', { middleware: 'x' }),
    'withoutMiddleware',
  );
  refuses(
    'middleware that the group excludes',
    group("prefix('a')->withoutMiddleware('x')", HOME),
    add('a/b', { group: 'a', middleware: 'x' }),
    'withoutMiddleware',
  );
});

describe('the layout of a new route', () => {
  const routes = (slash) => ['a', 'b'].map((uri) => added(slash + uri));
  edits('gains a slash', routes('/'), add('c'), [...routes('/'), added('/c')]);
  edits('loses a slash', routes(''), add('/c'), [...routes(''), added('c')]);
  edits('is below a heading', [HOME, '', '// Taps', SHOW, added('b')], add('taps/dry'), [
    HOME,
    '',
    '// Taps',
    added('taps/dry'),
    SHOW,
    added('b'),
  ]);
});

describe('which route is removed', () => {
  const match = (methods) => `Route::match([${methods}], 'a', 'A');`;
  const remove =
    (method, uri = 'a') =>
    (file) =>
      file.removeRoute(method, uri);
  refuses('not GET for HEAD', match("'get', 'post'"), remove('head'), 'wherever it answers GET');
  edits('HEAD without GET', match("'head', 'post'"), remove('head'), match("'post'"));
  edits('not HEAD for GET', match("'head', 'post'"), remove('get'));
  edits(
    'not one with a constraint, by another name',
    added('a/{id}', "->whereNumber('id')"),
    remove('get', 'a/{slug}'),
  );
});
