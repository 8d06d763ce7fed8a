import { join } from 'node:path';
import { PhpFile } from 'php-morph';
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
      final readonly class Thing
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
           * @param array<string, mixed> $data
           */
          public static function fromArray(array $data): self
          {
              if ($missing = array_diff(['full name'], array_keys($data))) {
                  throw new \InvalidArgumentException('Missing: ' . implode(', ', $missing) . '.');
              }

              return new self(
                  size: isset($data['size']) ? ThingSize::from($data['size']) : null,
                  fullName: $data['full name'],
              );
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
