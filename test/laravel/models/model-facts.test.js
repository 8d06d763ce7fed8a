import { expect, it } from 'vitest';
import { modelIdentity } from '../../../src/extensions/laravel/models/model-facts.ts';
import { attribute, lampWith } from '../../support/models.js';

const uses = (trait) => `use \\Illuminate\\Database\\Eloquent\\Concerns\\${trait};`;

it.each([
  [uses('HasUuids'), {}, { keyType: 'string', incrementing: false, uniqueIds: 'uuid' }],
  [uses('HasUlids'), {}, { keyType: 'string', incrementing: false, uniqueIds: 'ulid' }],
  [`${uses('HasUuids')} function uniqueIds() { return ['code']; }`, {}, { keyType: 'int', incrementing: true }],
  ["function getKeyName() { return 'code'; }", {}, { keyName: 'code', unknown: [] }],
  ["function __construct() { $this->setTable(config('a')); }", {}, { table: 'lamps', unknown: ['table'] }],
  [
    '',
    { head: attribute("Table('t', key: 'k', incrementing: false)") },
    { table: 't', keyName: 'k', incrementing: false },
  ],
  ['', { parent: '\\Kit\\Fixture' }, { unknownParent: 'Kit\\Fixture' }],
])('knows the key and table of %s %j', (body, options, expected) => {
  const { codebase } = lampWith(body, options);
  expect(modelIdentity(codebase.findClass('App\\Lamp'), codebase)).toMatchObject(expected);
});
