// Uses Debian's php-illuminate-routing.
import { readFileSync } from 'node:fs';
import { ConflictError } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';
import { runPhp } from './php.js';

const FILES = Number(process.env.ROUTE_FILES ?? 150);

/** For each source, the real router's list, and the action and middleware that each request reaches. */
const askRouter = (jobs) =>
  runPhp(`
  foreach (['Routing', 'Events', 'Http'] as $part) require_once "Illuminate/$part/autoload.php";
  class_alias(Illuminate\\Support\\Facades\\Route::class, 'Route');
  spl_autoload_register(fn ($class) => preg_match('/^C\\d+$/', $class) && eval("class $class { function __invoke() {} function run() {} }"));
  $describe = fn ($route) => [
    'action' => ltrim($route->getActionName(), '\\\\'),
    'middleware' => array_values(array_diff(array_unique($route->middleware()), $route->excludedMiddleware())),
  ];
  $answers = [];
  foreach (json_decode(base64_decode('${Buffer.from(JSON.stringify(jobs)).toString('base64')}')) as $job) {
    Route::swap($router = new Illuminate\\Routing\\Router(new Illuminate\\Events\\Dispatcher()));
    eval(substr($job->source, 5));
    $routes = $router->getRoutes();
    $answers[] = [
      'list' => array_map(fn ($route) => ['methods' => $route->methods(), 'uri' => $route->uri(), 'name' => $route->getName()]
        + $describe($route) + array_filter(['domain' => $route->getDomain()]), $routes->getRoutes()),
      'reached' => array_map(function ($request) use ($routes, $describe) {
        try {
          return $describe($routes->match(Illuminate\\Http\\Request::create($request[1], $request[0])));
        } catch (Symfony\\Component\\HttpKernel\\Exception\\HttpException) {
          return null;
        }
      }, $job->requests ?? []),
    ];
  }
  echo json_encode($answers);`);

function picker(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return (...choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[(state >>> 12) % choices.length];
  };
}

function routeFile(pick) {
  let count = 0;
  const word = () => pick('taps', 'casks', 'bar', 'deliveries');
  const uri = () =>
    pick(
      '/',
      word(),
      `/${word()}/new`,
      `${word()}/{id}`,
      `${word()}/{id:slug}/log`,
      `${word()}/{page?}`,
      '{lang}/help',
      `${word()}/{a}.{b}`,
    );
  const action = () =>
    pick(
      `[C${++count}::class, 'run']`,
      `'C${count}@run'`,
      'fn () => 1',
      `['uses' => 'C${count}@run', 'middleware' => 'u', 'as' => 'u${count}']`,
    );
  const chain = () =>
    pick(
      '',
      '',
      "->middleware('a', 'b')",
      `->name('n${count}')`,
      "->whereNumber('id')",
      "->withoutMiddleware('g')",
      "->where(['lang' => 'en|abc'])",
    );
  const resourceChain = () =>
    pick(
      '',
      "->only('index', 'show')",
      "->except(['edit'])",
      "->middleware('r')",
      '->shallow()',
      `->names(['index' => 'r${count}'])`,
      "->parameters(['taps' => 'id'])",
      "->name('show', 's')",
    );
  const attribute = () =>
    pick(
      `prefix('${word()}')`,
      "middleware(['g', 'h'])",
      "middleware('i')",
      "name('g.')",
      "domain('shop.test')",
      "namespace('Ns')",
      "where(['id' => '[0-9]+'])",
      "withoutMiddleware('a')",
    );
  const block = (depth) => Array.from({ length: pick(1, 2, 3, 4) }, () => statement(depth)).join('\n');
  const simple = () => `Route::${pick('get', 'get', 'post', 'put', 'delete')}('${uri()}', ${action()})${chain()}`;
  const statement = (depth) =>
    pick(
      () => `${simple()};`,
      () => `${simple()};`,
      () => `Route::match(['post', 'patch'], '${uri()}', ${action()})${chain()};`,
      () =>
        pick(
          `Route::view('${word()}/view', 'v');`,
          `Route::redirect('${word()}/old', '/');`,
          `Route::any('${word()}/any', ${action()});`,
        ),
      () => `Route::${attribute()}->get('${uri()}', [C${++count}::class, 'run']);`,
      () =>
        `Route::${pick('resource', 'apiResource')}('${pick(word(), 'taps.casks', `v1/${word()}`)}', C${++count}::class)${resourceChain()}${resourceChain()}${pick('', `->names('r${count}')`)};`,
      () =>
        `foreach (['x' => 'one', 'y' => 'two'] as $key => $page) {\nRoute::get("$key/{$page}", 'C${++count}@' . $page);\n}`,
      () => `Route::controller(C${++count}::class)->group(fn ($router) => $router->get('${uri()}', 'run'));`,
      ...(depth > 1
        ? []
        : [
            () => `Route::${attribute()}->${attribute()}->group(function () {\n${block(depth + 1)}\n});`,
            () =>
              `Route::group(['prefix' => '/${word()}/', 'middleware' => 'g', 'as' => 'a.'], function () {\n${block(depth + 1)}\n});`,
          ]),
    )();
  const first = pick('', '', "Route::pattern('id', '[0-9]+');\n", "Route::fallback('C900@run');\n");
  const last = pick('', "Route::get('{all?}', 'C901@run')->where('all', '.*')->middleware('spa');\n");
  return `<?php\n${first}${block(0)}\n${block(0)}\n${last}`;
}

const seeded = Array.from({ length: FILES }, (_, seed) => picker(seed)).map((pick) => ({
  pick,
  source: routeFile(pick),
}));
const urlOf = (uri, value, domain = 'app.test') =>
  `http://${domain}/${uri.replace(/^\//, '').replace(/\{\w+\??\}/g, value)}`;
const requestsOf = (routes) =>
  routes.flatMap(({ methods, uri, domain }) => ['5', 'abc'].map((value) => [methods[0], urlOf(uri, value, domain)]));

it('lists the routes that the router lists', () => {
  const answers = askRouter(seeded.map(({ source }) => ({ source })));
  for (const [index, { source }] of seeded.entries())
    expect(LaravelFile.fromString(source).getRoutes(), source).toEqual(answers[index].list);
});

it('reaches an added route, and every old URL keeps its action and middleware', () => {
  const cases = seeded.flatMap(({ pick, source }) => {
    const file = LaravelFile.fromString(source);
    const word = () => pick('taps', 'casks', 'bar');
    const method = pick('GET', 'GET', 'POST');
    const uri = pick(
      word(),
      `${word()}/fresh`,
      `${word()}/new`,
      `${word()}/{key}`,
      `${word()}/{key}/log`,
      `${word()}/${word()}/fresh`,
      `${word()}/help`,
    );
    // An old route is not asked for under the new one's own address, which only a wider pattern can have had.
    const own = ['5', 'abc'].map((value) => urlOf(uri, value));
    const routes = file.getRoutes();
    const isWider = (route) => /^\{(all\?|fallbackPlaceholder)\}$/.test(route.uri);
    const requests = [
      [method, urlOf(uri, 'zed')],
      ...requestsOf(routes.filter((route) => !isWider(route))),
      ['GET', urlOf('no/such/page')],
    ];
    try {
      file.addRoute(method, uri, ['C999', 'run']);
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
      expect(file.toString()).toBe(source);
      return [];
    }
    return [{ source, edited: file.toString(), requests, own }];
  });
  const before = askRouter(cases);
  const after = askRouter(cases.map(({ edited, requests }) => ({ source: edited, requests })));
  expect(cases.length).toBeGreaterThan(FILES * 0.6);
  for (const [index, { edited, requests, own }] of cases.entries()) {
    expect(after[index].reached[0], edited).toEqual({ action: 'C999@run', middleware: [] });
    for (const [at, old] of before[index].reached.entries()) {
      const wasUnclaimed = own.includes(requests[at][1]) && (!old || /^C90[01]@/.test(old.action));
      if (at > 0 && !wasUnclaimed) expect(after[index].reached[at], `${requests[at]}\n${edited}`).toEqual(old);
    }
  }
});

it('removes a route and no other', () => {
  const cases = seeded.flatMap(({ pick, source }) => {
    const file = LaravelFile.fromString(source);
    const routes = file.getRoutes();
    const { methods, uri, domain } = pick(...routes);
    const isAtUri = (route) => route.uri === uri && route.domain === domain;
    try {
      file.removeRoute('any', uri, { domain: domain ?? null });
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
      expect(error.message, `${methods} ${uri}\n${source}`).toContain('registers other routes too');
      return [];
    }
    return [{ source: file.toString(), expected: routes.filter((route) => !isAtUri(route)) }];
  });
  expect(cases.length).toBeGreaterThan(FILES * 0.6);
  for (const [index, { list }] of askRouter(cases).entries())
    expect(list, cases[index].source).toEqual(cases[index].expected);
});

it("names a resource's parameter as Str::singular does", () => {
  const words = readFileSync('/usr/share/dict/words', 'utf8')
    .split('\n')
    .filter((word, index) => /^[a-z]+$/.test(word) && index % Number(process.env.EVERY ?? 20) === 0);
  const source = `<?php ${words.map((word) => `Route::resource('${word}', 'C1')->only('show');`).join('\n')}`;
  const expected = new Set(askRouter([{ source }])[0].list.map(({ uri }) => uri));
  const uris = LaravelFile.fromString(source)
    .getRoutes()
    .map(({ uri }) => uri);
  expect(uris).toHaveLength(expected.size);
  expect(uris.filter((uri) => !expected.has(uri))).toEqual([]);
});
