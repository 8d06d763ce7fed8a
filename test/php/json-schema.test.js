import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { generateClasses } from 'php-morph/generate';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { roundTrips } from './json-schema.js';
import { runPhp } from './php.js';

const SUITE = '/usr/share/json-schema-test-suite/tests';
const holding = (schema) => ({ type: 'object', properties: { v: schema } });

/** PHP reads the files, so that `1.0` stays a float. */
const groupsOf = (paths) =>
  runPhp(`
    $groups = [];
    foreach (json_decode('${JSON.stringify(paths)}') as $path)
      foreach (json_decode(file_get_contents($path)) as $group)
        $groups[] = ['name' => basename($path) . ": $group->description", 'schema' => $group->schema, 'tests' => array_map(
          fn ($test) => ['valid' => $test->valid, 'text' => json_encode($test->data, JSON_PRESERVE_ZERO_FRACTION)], $group->tests)];
    echo json_encode($groups);`);

it('takes each valid instance of a typed schema of the test suite, and gives it back', () => {
  const paths = readdirSync(SUITE, { recursive: true }).filter((path) => path.endsWith('.json'));
  const groups = groupsOf(paths.map((path) => join(SUITE, path))).flatMap((group) => {
    const tests = group.tests.map(({ valid, text }) => ({ valid, text: `{"v":${text}}` }));
    const moved = typeof group.schema === 'object' ? { id: 'inner.json', ...group.schema } : group.schema;
    const isTyped = group.schema.type !== undefined;
    return [
      { ...group, isTyped, as: 'root' },
      { name: group.name, schema: holding(moved), tests, isTyped, as: 'property' },
    ];
  });
  const results = roundTrips(
    folderWith(),
    groups.map(({ schema, tests }) => ({ schema, texts: tests.map(({ text }) => text) })),
  );
  const counts = {};
  const faults = new Set();
  groups.forEach(({ name, tests, isTyped, as }, i) => {
    const row = (counts[`${isTyped ? 'typed' : 'untyped'} ${as}`] ??= {});
    const count = (key, isSo = true) => (row[key] = (row[key] ?? 0) + Number(isSo));
    count('schemas');
    count('generated', !results[i].error);
    if (results[i].error) return;
    tests.forEach(({ valid, text }, n) => {
      const { arrays, objects } = results[i][n];
      const isBack = (json) => json !== null && isDeepStrictEqual(JSON.parse(json), JSON.parse(text));
      count(valid ? 'valid' : 'invalid');
      if (!valid) return count('refused', objects === null);
      count('taken', arrays !== null && objects !== null);
      count('back', isBack(objects));
      count('backFromArrays', isBack(arrays));
      if (isTyped && (arrays === null || objects === null)) faults.add(`refused as a ${as}: ${name}`);
      // Where a schema has `properties` and no `type`, an empty array is taken for `{}`.
      else if (objects !== null && !isBack(objects) && (isTyped || !text.endsWith(as === 'root' ? '[]' : ':[]}')))
        faults.add(`changed as a ${as}: ${name}`);
    });
  });
  console.table(counts);
  // The others refer to remote schemas.
  expect(counts['typed root'].generated).toBeGreaterThanOrEqual(73);
  // A property of the type `int` cannot hold more than 64 bits.
  expect([...faults]).toEqual(['refused as a property: bignum.json: integer']);
}, 120_000);

const text = (more) => ({ type: 'string', ...more });
const thing = { type: 'object', properties: { a: { type: 'integer' } } };
const object = { type: 'object' };

/** A schema, JSON that comes back unchanged, and JSON that is refused. */
const PROPERTIES = [
  [thing, ['{}', '{"z":[],"a":1,"n":null}', '{"7":1}'], ['[1]', 'null', '{"a":null}', '{"a":1.5}', '{"a":"1"}']],
  [{ type: 'object', properties: { 0: text() } }, ['{"0":"a"}', '{}'], ['{"0":1}', '"a"']],
  [{ type: 'object', additionalProperties: thing }, ['{}', '{"k":{}}'], ['[{}]', '{"k":1}']],
  [
    { type: 'object', patternProperties: { '^\\d$': thing }, additionalProperties: text() },
    ['{"0":{},"a":"b"}'],
    ['1'],
  ],
  [{ type: 'array', prefixItems: [text()], items: thing }, ['["a",{}]', '[]'], ['{"a":1}']],
  [{ type: 'array', items: thing, uniqueItems: true }, ['[{"x":1},{"x":2},{}]'], ['[{"x":1},{"x":1}]']],
  [
    { oneOf: [text(), { type: 'object', properties: { o: thing, l: { type: 'array' } } }] },
    ['{"o":{},"l":[]}', '{}'],
    [],
  ],
  [
    { type: 'array', items: thing, uniqueItems: true },
    ['[{"a":1,"b":[1,2]},{"b":[2,1],"a":1}]'],
    ['[{"a":1,"b":{"c":1,"d":2}},{"b":{"d":2,"c":1},"a":1}]'],
  ],
  [{ type: 'array', uniqueItems: true }, ['[1,"1",true,[1]]'], ['[1,1.0]', '[{"a":1,"b":2},{"b":2,"a":1}]']],
  [text({ format: 'bcp47' }), ['"i-klingon"', '"en-GB-oed"', '"sgn-CH-DE"', '"zh-min-nan"'], ['"i-other"']],
  [{ anyOf: [object, {}] }, ['[1]', '[]'], []],
  [{ anyOf: [object, text()] }, ['{}', '{"0":1}'], []],
  [{ additionalProperties: text() }, ['[]'], []],
  [{ ...thing, patternProperties: { '^x-': object } }, ['{"tags":["a"],"none":[],"x-a":{}}'], []],
  [{ ...object, patternProperties: { '^x-': {} }, additionalProperties: object }, ['{"x-a":["a"]}'], []],
  [{ ...thing, if: { required: ['a'] }, then: holding(object) }, ['{"v":[1]}', '{"v":[]}'], []],
  [{ ...thing, if: { required: ['a'] }, then: holding(object), else: holding(thing) }, ['{"v":{}}'], []],
  [{ ...object, oneOf: [holding(object), thing] }, ['{"v":[1]}'], []],
  [{ ...object, oneOf: [holding(object), { ...thing, additionalProperties: false }] }, ['{"v":{}}'], []],
  [{ type: 'array', items: [object, {}] }, ['[{},[1],[]]'], []],
  [{ type: 'array', prefixItems: [{}], items: object }, ['[[1],{}]'], []],
  [{ type: ['string', 'null'], default: 'a' }, ['null', '"a"'], ['1']],
  [text({ minLength: 1, default: '' }), ['"a"'], ['""', 'null']],
  [{ allOf: [text({ minLength: 2 }), { description: 'Two.' }] }, ['"ab"'], ['"a"', '{}']],
  [{ allOf: [{ maxLength: 5 }, text()] }, ['"ab"'], ['1']],
  [{ type: 'number', multipleOf: 0.01 }, ['123456789.07'], ['0.001']],
  [{ type: 'integer', maximum: 1e30 }, ['1.0e+25', '3'], ['1.5']],
  [
    text({ format: 'date-time' }),
    ['"1998-12-31t23:59:60z"', '"2020-01-01T00:00:00.1234567890-00:00"'],
    ['"2021-02-29T00:00:00Z"'],
  ],
];
const ROOTS = [
  [{ anyOf: Array.from({ length: 40 }, () => ({ type: 'array', items: { $ref: '#' } })) }, ['[[[]]]'], ['1']],
  [{}, ['1', 'null', '[]', '{"a":[1]}'], []],
  [true, ['"a"', '[1]'], []],
  [{ anyOf: [object, {}] }, ['[1]', '[]'], []],
  [{ anyOf: [thing, { type: 'array' }] }, ['[]', '{"a":1}'], ['1']],
  [{ anyOf: [holding({ anyOf: [object, text()] }), thing] }, ['{"v":[1]}'], []],
  [{ type: 'array', items: thing, minItems: 1 }, ['[{},{"a":1,"b":2}]'], ['[]', '[1]', '{"a":{}}']],
  [
    { oneOf: [thing, text({ minLength: 1 }), { type: 'array', items: thing }, { type: 'null' }] },
    ['{"a":1}', '"a"', '[{}]', 'null'],
    ['1', '""', '[1]'],
  ],
  [text({ maxLength: 1 }), ['"a"'], ['"ab"', 'null']],
];

it('gives good data back unchanged and refuses bad, decoded either way', () => {
  const held = (texts) => texts.map((json) => `{"v":${json}}`);
  const cases = [
    ...PROPERTIES.map(([schema, good, bad]) => [holding(schema), ['{}', ...held(good)], held(bad)]),
    ...ROOTS,
  ];
  const results = roundTrips(
    folderWith(),
    cases.map(([schema, good, bad]) => ({ schema, texts: [...good, ...bad] })),
  );
  expect(results).toEqual(
    cases.map(([, good, bad]) => [...good, ...bad.map(() => null)].map((json) => ({ arrays: json, objects: json }))),
  );
});

it('leaves data that was decoded as objects alone, also where an unsupported keyword forbids it', () => {
  const [[result]] = roundTrips(folderWith(), [
    { schema: { ...thing, additionalProperties: object }, texts: ['{"v":[1]}'] },
  ]);
  expect(result.objects).toBe('{"v":[1]}');
});

it('takes 1.0 as an integer, and compares and lists objects by their properties', () => {
  const properties = {
    a: { type: 'integer' },
    b: { enum: [1, 2] },
    c: { type: 'number', const: 1 },
    d: text({ default: 'x' }),
  };
  const [file, enumFile] = generateClasses({ title: 'T', properties }, { namespace: 'A', out: folderWith() }).files.map(
    (one) => `eval(base64_decode('${Buffer.from(String(one).slice(5)).toString('base64')}'));`,
  );
  const result = runPhp(`${file} ${enumFile}
    $t = A\\T::fromArray(['a' => 1.0, 'b' => 2.0, 'c' => 1.0, 'e' => 5]);
    echo json_encode([$t, $t->toArray(), $t == new A\\T(1, A\\TB::Value2, 1), new A\\T(a: 3)]);`);
  expect(result).toEqual([{ a: 1, b: 2, c: 1, e: 5 }, { a: 1, b: 2, c: 1, d: 'x' }, true, { a: 3, d: 'x' }]);
});

it('matches patterns as ECMAScript does', () => {
  const patterns =
    String.raw`^[\w-.]+$ ^\s$ ^\S$ ^[^\S]$ ^.$ ^[^]$ []a ^\u00e9$ ^\u{1F95E}$ ^\ud83e\udd5e$ ^\p{Letter}+$ ^\cJ$ ^\v$ ^[.a.]$ ^(a)?\1b$ ^(?<x>a)\k<x>$ (?<=a|bb)b ^a{,2}$ ^\/\-$ ^[\b]$ ^\d\b ^[[]$ ^\0$`.split(
      ' ',
    );
  const samples = [
    'a-b.c',
    'a',
    'b',
    'aa',
    'ab',
    'aab',
    'é',
    '🥞',
    '\n',
    '\r',
    '\v',
    '\b',
    '\0',
    '\u00a0',
    '\u2028',
    '\u0085',
    'a\n',
    'a{,2}',
    '/-',
    '1',
    '١',
    '[',
  ];
  const compile = (pattern) => {
    try {
      return new RegExp(pattern, 'u');
    } catch {
      return new RegExp(pattern);
    }
  };
  const texts = samples.map((sample) => JSON.stringify(sample));
  const results = roundTrips(
    folderWith(),
    patterns.map((pattern) => ({ schema: text({ pattern }), texts })),
  );
  expect(results.map((row, i) => [patterns[i], samples.filter((_, n) => row[n].arrays !== null)])).toEqual(
    patterns.map((pattern) => [pattern, samples.filter((sample) => compile(pattern).test(sample))]),
  );
});
