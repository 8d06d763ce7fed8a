import { join } from 'node:path';
import { LimitError, PhpFile } from 'php-morph';
import { generateClasses, nameFilters } from 'php-morph/generate';
import { expect, it } from 'vitest';
import { code } from '../support/edits.js';
import { contentsOf, folderWith } from '../support/folders.js';

const object = (properties, more) => ({ title: 'Thing', type: 'object', properties, ...more });
const generate = (schema, options) => generateClasses(schema, { namespace: 'App', out: folderWith(), ...options });

it('writes a final readonly class', () => {
  const { files } = generate(
    object(
      { size: { enum: ['s', 'x-l'] }, 'full name': { type: 'string', minLength: 1 } },
      { required: ['full name'], description: 'Ends */ no comment.' },
    ),
  );
  expect(files.map(String)).toEqual([
    code`
      <?php

      declare(strict_types=1);

      namespace App;

      /**
       * Ends *\/ no comment.
       */
      final readonly class Thing implements \JsonSerializable
      {
          public function __construct(
              public string $fullName,
              public ?ThingSize $size = null,
          ) {
              if (preg_match_all('/./su', $this->fullName) < 1) {
                  throw new \InvalidArgumentException('full name must have at least 1 characters.');
              }
          }

          /**
           * @param array<string, mixed>|\stdClass $data
           */
          public static function fromArray(array|\stdClass $data): self
          {
              $data = self::parseJsonObject($data);
              if ($missing = array_diff(['full name'], array_keys($data))) {
                  throw new \InvalidArgumentException('Missing: ' . implode(', ', $missing) . '.');
              }
              if ($nulls = array_intersect(['size'], array_keys($data, null, true))) {
                  throw new \InvalidArgumentException('Must not be null: ' . implode(', ', $nulls) . '.');
              }

              $instance = new self(
                  size: isset($data['size']) ? ThingSize::from($data['size']) : null,
                  fullName: $data['full name'],
              );
              self::jsonSources()[$instance] = $data;

              return $instance;
          }

          /**
           * @return array<string, mixed>
           */
          public function toArray(): array
          {
              $data = [];
              if ($this->size !== null) {
                  $data['size'] = $this->size->value;
              }
              $data['full name'] = $this->fullName;

              return $data;
          }

          /**
           * The data for json_encode(). Generated from the schema.
           */
          public function jsonSerialize(): mixed
          {
              $data = self::jsonSources()[$this] ?? $this->toArray();

              return array_is_list($data) ? (object) $data : $data;
          }

          private static function parseJsonObject(array|\stdClass $value): array
          {
              if (is_array($value) && $value !== [] && array_is_list($value)) {
                  throw new \InvalidArgumentException('Expected an object, but got a list.');
              }

              return (array) $value;
          }

          /**
           * The data that each instance was made from. It is no property, so that it has no part in comparisons.
           */
          private static function jsonSources(): \WeakMap
          {
              static $sources = new \WeakMap();

              return $sources;
          }
      }
    `,
    "<?php\n\ndeclare(strict_types=1);\n\nnamespace App;\n\nenum ThingSize: string\n{\n    case S = 's';\n    case XL = 'x-l';\n}\n",
  ]);
});

it('keeps members written by hand, and changes nothing the second time', () => {
  const out = folderWith();
  const run = (properties) => generate(object(properties), { out }).project;
  run({ a: { type: 'string' } }).save();
  PhpFile.load(join(out, 'Thing.php')).addMethod('public function mine() { return 1; }').save();
  const properties = { b: { type: 'string', format: 'date-time' } };
  run(properties).save();
  const file = PhpFile.fromString(contentsOf(out)['Thing.php']);
  expect([file.getProperties().map(({ name }) => name), file.hasMethod('mine'), run(properties).diff()]).toEqual([
    ['b'],
    true,
    '',
  ]);
});

it('keeps a jsonSerialize that was written by hand', () => {
  const mine = 'public function jsonSerialize(): mixed { return 1; }';
  const out = folderWith({ 'Thing.php': `<?php\n\nnamespace App;\n\nfinal class Thing\n{\n    ${mine}\n}\n` });
  const [file] = generate(object({}), { out }).files;
  expect(String(file)).toContain(`final class Thing implements \\JsonSerializable\n`);
  expect(String(file)).toContain(mine);
});

it('follows references to an $id and to an anchor', () => {
  const $defs = {
    inner: { $id: 'inner', properties: { x: { $ref: '#/$defs/x' } }, $defs: { x: { type: 'integer' } } },
    x: { $anchor: 'word', type: 'string' },
  };
  const properties = { a: { $ref: 'https://example.com/inner' }, b: { $ref: '#word' } };
  const { files } = generate(object(properties, { $id: 'https://example.com/thing', $defs }));
  expect(files.map((file) => file.getProperties().map((property) => property.getType()))).toEqual([
    ['?App\\Inner', '?string'],
    ['?int'],
  ]);
});

it('takes a $ref that allOf wraps for a description as that $ref', () => {
  const wrapped = (name) => ({ allOf: [{ $ref: `#/$defs/${name}` }, { description: 'One.' }] });
  const $defs = { code: { type: 'string' }, part: { type: 'object', properties: {} } };
  const { files, unsupported } = generate(object({ a: wrapped('code'), b: wrapped('part') }, { $defs }));
  expect([files[0].getProperties().map((property) => property.getType()), unsupported]).toEqual([
    ['?string', '?App\\Part'],
    [],
  ]);
});

it.each([
  '(?<=a+)b',
  '\\Aa',
  '(?i)a',
  '[[:alpha:]]',
  '\\p{Emoji}',
  '(?:(a)|b)+\\1',
  'a{70000}',
  '(ab){9000}',
  '\\ud800',
])('does not check the pattern %s', (pattern) => {
  const { files, unsupported } = generate(object({ a: { type: 'string', pattern } }));
  expect(unsupported).toEqual([{ keyword: 'pattern', pointer: '#/properties/a/pattern' }]);
  expect(String(files[0])).not.toContain('preg_match');
});

const nested = (wrap) => Array.from({ length: 3000 }).reduce(wrap, { type: 'string' });
const chained = (wrap) => ({
  $ref: '#/$defs/0',
  $defs: Object.fromEntries(
    Array.from({ length: 9000 }, (_, i) => [i, i === 8999 ? {} : wrap({ $ref: `#/$defs/${i + 1}` })]),
  ),
});

it.each([
  ['arrays', () => nested((items) => ({ type: 'array', items }))],
  ['objects', () => nested((a) => ({ type: 'object', properties: { a } }))],
  ['allOf', () => nested((part) => ({ type: 'object', allOf: [part] }))],
  ['references', () => chained((items) => ({ type: 'array', items }))],
])('has a limit for nested %s', (_, schema) => expect(() => generate(schema(), { name: 'Deep' })).toThrow(LimitError));

it('follows references into other files and round in circles', () => {
  const root = folderWith({
    'tree.json': JSON.stringify(
      object({ kids: { type: 'array', items: { $ref: '#' } }, leaf: { $ref: 'lib/parts.json#/$defs/leaf' } }),
    ),
    'lib/parts.json': '\ufeff{ "$defs": { "leaf": { "properties": { "up": { "$ref": "../tree.json" } }, "if": {} } } }',
  });
  const { files, unsupported } = generate(join(root, 'tree.json'));
  expect(files.map((file) => file.getProperties().map((property) => property.getType()))).toEqual([
    ['?array', '?App\\Leaf'],
    ['?App\\Thing'],
  ]);
  expect(unsupported).toEqual([{ keyword: 'if', pointer: 'lib/parts.json#/$defs/leaf/if' }]);
});

it('names each keyword that it does not enforce', () => {
  const { unsupported } = generate(
    object(
      { 'a/b': { type: 'string', format: 'email' }, c: { oneOf: [{ type: 'object' }, { type: 'array' }] } },
      { patternProperties: {} },
    ),
  );
  expect(unsupported.map(({ pointer }) => pointer)).toEqual([
    '#/properties/a~1b/format',
    '#/properties/c/oneOf',
    '#/patternProperties',
  ]);
});

it.each([
  [
    object({ a: { $ref: 'https://example.com/a.json' } }),
    'At #/properties/a/$ref: https://example.com/a.json is remote',
  ],
  [object({ a: { $ref: '#/$defs/none' } }), 'names nothing'],
  [object({ a: { type: 'text' } }), 'At #/properties/a/type: there is no type "text"'],
  [object({ a: { type: 'string', pattern: '(' } }), 'the pattern is not a regular expression'],
  [{ type: 'object' }, 'the schema has no title'],
])('refuses schema %#', (schema, message) => expect(() => generate(schema)).toThrow(message));

it.each([
  ['className', 'list', 'ListType'],
  ['className', '3d model', 'Type3dModel'],
  ['className', 'café-au_lait', 'CafeAuLait2', ['cafeaulait']],
  ['propertyName', 'this', 'thisValue'],
  ['propertyName', 'USER_ID', 'userId'],
  ['propertyName', '', 'empty'],
  ['constantName', '1st place', 'VALUE_1ST_PLACE'],
  ['constantName', 'class', 'CLASS_VALUE'],
  ['caseName', 'C++', 'CPlusPlus'],
  ['caseName', '<=', 'LessEqual'],
  ['methodName', '__get', 'get'],
  ['namespaceName', 'acme.namespace/2 b', 'Acme\\NamespaceSpace\\Space2B'],
])('%s turns %j into %s', (filter, label, name, taken) => expect(nameFilters[filter](label, taken)).toBe(name));

it('takes other name filters', () => {
  expect(generate(object({}), { names: { className: (label) => `${label}Data` } }).files[0].getClassName()).toBe(
    'ThingData',
  );
});
