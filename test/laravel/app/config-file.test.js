import { php } from 'php-morph';
import { LaravelFile as File } from 'php-morph/laravel';
import { describe } from 'vitest';
import { edits, refuses } from '../../support/edits.js';

const config = (value) => `<?php $host = env('H'); $url = "//$host"; return ['a' => ${value}];`;

describe('setConfig', () => {
  for (const [old, value, changed] of [
    ["(bool) \\env('A')", true, "(bool) \\env('A', true)"],
    ["Env::get('A', 1)", 2, "Env::get('A', 2)"],
    ["env(default: 1, key: 'A')", 2, "env(default: 2, key: 'A')"],
    ["env('A', storage_path('a'))", 'b', "env('A', 'b')"],
    ["env('A', 1)", php`env('B', ${2})`, "env('B', 2)"],
    ["trim(env('A'))", php.code("ltrim(env('A'))"), "ltrim(env('A'))"],
    ["['b' => env('B')]", { b: php.code("env('B')"), c: 1 }, "['b' => env('B'), 'c' => 1]"],
    ["'env(1)'", 2, '2'],
  ])
    edits(`changes ${old}`, (file) => file.setConfig('a', value), [config(old), config(changed)], { File });

  for (const old of [
    "explode(',', env('A'))",
    "env('A') ? 1 : 2",
    "env('A') ?? 2",
    "env('A') . '/b'",
    "['b' => ['c' => env('A')]]",
    "env('A', env('B') . '_cache')",
    "(int) trim(env('A', '1'))",
    'env(...$arguments)',
    "fn () => getenv('A')",
    "$_ENV['A']",
    "envNonEmpty('A', 1)",
    '$url',
  ])
    refuses(`keeps ${old}`, config(old), (file) => file.setConfig('a', 3), 'ConflictError', 'would drop', { File });

  refuses(
    'keeps each of several variables',
    config("env('A', env('B'))"),
    (file) => file.setConfig('a', php`env('A')`),
    'ConflictError',
    "would drop env('B')",
    { File },
  );
  refuses(
    'refuses a value that the cast would change',
    config("(int) env('A', 1)"),
    (file) => file.setConfig('a', 'many'),
    'ConflictError',
    'The cast would change',
    { File },
  );
});
