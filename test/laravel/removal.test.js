import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';

const BANNER = '/*\n|------\n| Bar\n|------\n*/';
const [A, B] = ["Route::get('a', 'A');", "Route::get('b', 'B');"];
const edited = (code, edit) => `${edit(LaravelFile.fromString(`<?php\n\n${code}\n`))}`.slice(7, -1);
const list = (...lines) => `return [\n${lines.join('\n').replace(/^(?=.)/gm, '    ')}\n];`;

describe('removeRoute', () => {
  it.each([
    [`$x;\n\n// Bar\n${A}\n${B}`, `$x;\n\n// Bar\n${B}`],
    [`$x;\r\n\r\n// Bar\r\n${A} // one\r\n${B}`, `$x;\r\n\r\n// Bar\r\n${B}`],
    [`$x;\n\n// Bar\n// @phpstan-ignore-next-line\n${A}\n${B}`, `$x;\n\n// Bar\n${B}`],
    [`$x;\n\n// One\n${A}\n\n${B}`, `$x;\n\n${B}`],
    [`$x;\n\n// One\n${A}\n// Two\n${B}`, `$x;\n\n// Two\n${B}`],
    [`$x;\n\n${BANNER}\n${A}\n\n${B}`, `$x;\n\n${BANNER}\n\n${B}`],
    [`$x;\n\n${BANNER}\n// One\n${A}\n\n${B}`, `$x;\n\n${BANNER}\n\n${B}`],
    [`${BANNER}\n${A}\n\n${B}`, `${BANNER}\n\n${B}`],
    [`${B}\n\n${BANNER}\n${A}`, `${B}\n\n${BANNER}`],
    [`use X\\A;\nuse X\\Idle;\n\nRoute::get('a', A::class);\n${B}`, `use X\\Idle;\n\n${B}`],
    [`use X\\A;\n\nRoute::get('a', A::class);\nRoute::get('b', A::class);`, `use X\\A;\n\nRoute::get('b', A::class);`],
  ])('keeps headings and drops imports in %j', (before, after) =>
    expect(edited(before, (file) => file.removeRoute('get', 'a'))).toBe(after),
  );
});

describe('removeConfig', () => {
  it.each([
    [list('// Bar', "'a' => 1,", "'b' => 2,"), list('// Bar', "'b' => 2,")],
    [list('// One', "'a' => 1,", '', "'b' => 2,"), list("'b' => 2,")],
    [list(BANNER, "'a' => 1,", '', "'b' => 2,"), list(BANNER, '', "'b' => 2,")],
    [list(BANNER, '', "'a' => 1,", '', "'b' => 2,"), list(BANNER, '', "'b' => 2,")],
    [`use X\\A;\n\n${list("'a' => A::class,", "'b' => 2,")}`, list("'b' => 2,")],
  ])('keeps headings and drops imports in %j', (before, after) =>
    expect(edited(before, (file) => file.removeConfig('a'))).toBe(after),
  );
});

describe('providers', () => {
  it('keeps the heading of a removed one, and drops its import', () =>
    expect(
      edited(`use X\\A;\n\n${list('// Ours', 'A::class,', 'B::class,')}`, (file) => file.removeProvider('X\\A')),
    ).toBe(list('// Ours', 'B::class,')));

  it('leaves no empty except()', () => {
    const config = (link) => list(`'providers' => ServiceProvider::defaultProviders()${link}->toArray(),`);
    const name = 'Illuminate\\Mail\\MailServiceProvider';
    expect(edited(config(`->except([${name}::class])`), (file) => file.addProvider(name))).toBe(config(''));
  });
});

describe('commented-out code', () => {
  const OLD = "// Route::get('old', 'A');";
  it.each([
    [`${B}\n${OLD}\n${A}`, `${B}\n${OLD}`],
    [`$x;\n\n${OLD}\n// One\n${A}\n\n${B}`, `$x;\n\n${OLD}\n\n${B}`],
    [`$x;\r\n${OLD}\r\n${A}\r\n// Two\r\n${B}`, `$x;\r\n${OLD}\r\n// Two\r\n${B}`],
    [`$x;\n\n// Bar\n${A}\n${OLD}\n${B}`, `$x;\n\n// Bar\n${OLD}\n${B}`],
    [`${B}\n// f(function () {\n//     g();\n// });\n${A}`, `${B}\n// f(function () {\n//     g();\n// });`],
    [`${B}\n// Users (admin)\n${A}`, B],
  ])('stays above a route in %j', (before, after) =>
    expect(edited(before, (file) => file.removeRoute('get', 'a'))).toBe(after),
  );

  it('stays in a config and among providers', () => {
    expect(edited(list("'b' => 1,", "// 'c' => 2,", "'a' => 3,"), (file) => file.removeConfig('a'))).toBe(
      list("'b' => 1,", "// 'c' => 2,"),
    );
    const providers = list('/* Ours */', 'A::class,', '// B::class,', 'C::class,', 'D::class,');
    expect(edited(providers, (file) => file.removeProvider('A').removeProvider('C'))).toBe(
      list('/* Ours */', '// B::class,', 'D::class,'),
    );
  });

  const model = (name, ...lines) =>
    `class M extends \\Illuminate\\Database\\Eloquent\\Model\n{\n    protected $${name} = [\n        ${lines.join('\n        ')}\n    ];\n}`;
  it.each([
    [
      ["'b',", "// 'c',", "'a',"],
      ["'b',", "// 'c',"],
    ],
    [
      ["// 'c',", "'a', 'b',"],
      ["// 'c',", "'b',"],
    ],
    [
      ['// Ours', "'a',", "'b',"],
      ['// Ours', "'b',"],
    ],
  ])('stays in the list %j of a model', (before, after) =>
    expect(edited(model('fillable', ...before), (file) => file.removeFillable('a'))).toBe(model('fillable', ...after)),
  );

  it('stays among casts, whose import goes', () =>
    expect(
      edited(`use X\\A;\n\n${model('casts', "// 'c' => 'int',", "'a' => A::class,")}`, (file) => file.removeCasts('a')),
    ).toBe(model('casts', "// 'c' => 'int',")));
});
