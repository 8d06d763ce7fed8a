import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';

const edited = (code, edit) => `${edit(LaravelFile.fromString(`<?php\n\n${code}\n`))}`.slice(7, -1);
const A = "Route::get('a', 'A@index');";
const group = (...lines) =>
  `Route::group(['middleware' => 'auth', 'namespace' => 'Admin'], function () {\n    ${lines.join('\n    ')}\n});`;

it.each([
  ['get', 'C@index', "'C@index'"],
  ['resource', 'C', "'C'"],
  ['get', '\\C@index', "[C::class, 'index']"],
])('writes the action of %s %s as %s', (method, action, code) => {
  const added = `Route::${method}('c', ${code});`;
  const twice = (options) => (file) =>
    file.addRoute(method, 'c', action, options).addRoute(method, 'c', action, options);
  const plain = (text) => text.replace('[\\C', '[C');
  expect(plain(edited(A, twice()))).toBe(`${A}\n${added}`);
  expect(plain(edited(group(A), twice({ group: { middleware: 'auth' } })))).toBe(group(A, added));
});

it('replaces an action within its namespace', () =>
  expect(edited(group(A), (file) => file.addRoute('get', 'a', 'C@show', { ifExists: 'replace' }))).toBe(
    group("Route::get('a', 'C@show');"),
  ));

it('adds a route below the heading of a lone route among sections', () => {
  const routes = (added) =>
    `$x;\n\n// A\n${A}\nRoute::get('b', 'B@index');\n\n// C\n${added}Route::get('c/{c}', 'C@show');`;
  expect(edited(routes(''), (file) => file.addRoute('get', 'c/top', 'C@top'))).toBe(
    routes("Route::get('c/top', 'C@top');\n"),
  );
});
