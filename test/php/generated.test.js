import { join } from 'node:path';
import { PhpFile, php } from 'php-morph';
import { generateClasses } from 'php-morph/generate';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { runPhp } from './php.js';

const SCHEMA = {
  title: 'Order',
  type: 'object',
  additionalProperties: false,
  required: ['id', 'lines', 'note'],
  properties: {
    id: { type: 'string', format: 'uuid' },
    note: { type: ['string', 'null'], maxLength: 3 },
    placed: { type: 'string', format: 'date-time' },
    language: { type: 'string', format: 'bcp47' },
    state: { $ref: '#/definitions/state' },
    lines: { type: 'array', minItems: 1, items: { $ref: '#/$defs/line' } },
    grid: { type: 'array', items: { type: 'array', uniqueItems: true, items: { type: 'integer', minimum: 0 } } },
    prices: { type: 'object', additionalProperties: { type: 'number', exclusiveMinimum: 0, multipleOf: 0.01 } },
    previous: { anyOf: [{ $ref: '#' }, { type: 'null' }] },
    "it's $class": { type: ['string', 'integer'], pattern: '^\\d/\\u00e9$' },
    data: { const: 'fixed' },
  },
  definitions: { state: { enum: ['new', 'class', '1st'] } },
  $defs: {
    line: {
      allOf: [
        { properties: { sku: { type: 'string' } }, required: ['sku'] },
        { properties: { count: { type: 'integer', maximum: 9 } } },
      ],
    },
  },
};
const LEAST = { id: '123e4567-e89b-12d3-a456-426614174000', note: null, lines: [{ sku: 'a' }] };
const GOOD = [
  LEAST,
  {
    ...LEAST,
    note: 'é🥞é',
    placed: '2026-02-28T10:00:00.25+01:00',
    language: 'zh-Hant-TW',
    state: 'class',
    grid: [[0, 1], []],
    prices: { a: 0.07, b: 2 },
    previous: { ...LEAST, placed: '2026-01-01T00:00:00Z' },
    "it's $class": '1/é',
    data: 'fixed',
  },
  { ...LEAST, "it's $class": 5 },
];
const BAD = [
  { id: 'no' },
  { id: undefined },
  { note: undefined },
  { note: 'long' },
  { note: 1 },
  { extra: 1 },
  { placed: '2026-02-30T10:00:00Z' },
  { placed: 'tomorrow' },
  { language: 'e' },
  { state: 'old' },
  { lines: [] },
  { lines: [{}] },
  { lines: { a: { sku: 'a' } } },
  { lines: [{ sku: 'a', count: 10 }] },
  { grid: [[-1]] },
  { grid: [[1, 1]] },
  { grid: [['1']] },
  { grid: [1] },
  { prices: { a: 0 } },
  { prices: { a: 0.005 } },
  { previous: {} },
  { "it's $class": '١/é' },
  { "it's $class": '1/é\n' },
  { data: 'other' },
].map((change) => ({ ...LEAST, ...change }));

it.each([false, true])('round-trips good data and refuses bad, with value objects %s', (valueObjects) => {
  const out = folderWith();
  const { project, unsupported } = generateClasses(SCHEMA, { namespace: 'Shop', out, valueObjects });
  project.save();
  const results = runPhp(`
    spl_autoload_register(fn ($class) => require '${out}/' . substr($class, 5) . '.php');
    $try = function ($data) { try { return Shop\\Order::fromArray($data)->toArray(); } catch (InvalidArgumentException|TypeError|ValueError) { return 'refused'; } };
    echo json_encode(array_map($try, json_decode(base64_decode('${Buffer.from(JSON.stringify([...GOOD, ...BAD])).toString('base64')}'), true)));`);
  expect([unsupported, results]).toEqual([[], [...GOOD, ...BAD.map(() => 'refused')]]);
  if (valueObjects)
    expect(
      runPhp(
        `require '${out}/LineSku.php'; $a = new Shop\\LineSku('a'); echo json_encode([$a->equals(new Shop\\LineSku('a')), $a->equals(new Shop\\LineSku('b'))]);`,
      ),
    ).toEqual([true, false]);
});

it('runs a class that is built call by call', () => {
  const file = PhpFile.create(
    join(folderWith(), 'a.php'),
    { strictTypes: true, namespace: 'App' },
    { phpVersion: '8.2' },
  );
  file.addClass({ kind: 'enum', name: 'Size', cases: [{ name: 'S', value: 's' }] }).addClass({ name: 'Box' });
  file
    .getClass('Box')
    .addProperty({ name: 'size', type: 'App\\Size', value: php.constant('App\\Size::S') })
    .addGetter('size')
    .addSetter('size', { fluent: true })
    .addDependency('since', '\\DateTime');
  file.save();
  expect(
    runPhp(
      `require '${file.path}'; echo json_encode((new App\\Box(new DateTime()))->setSize(App\\Size::S)->getSize());`,
    ),
  ).toBe('s');
});
