import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { makeTable } from '../../scripts/php-stubs/table.js';

it('has committed the table that the script makes', async () => {
  const committed = readFileSync(new URL('../../src/language/names/php-stubs.txt', import.meta.url), 'utf8');
  expect((await makeTable()).split('\n')).toEqual(committed.split('\n'));
});
