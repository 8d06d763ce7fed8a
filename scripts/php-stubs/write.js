// Writes the table of PHP's own symbols. Build before it, since it uses the parser, and after, to copy the table to dist.
import { writeFileSync } from 'node:fs';
import { makeTable } from './table.js';

writeFileSync(new URL('../../src/language/names/php-stubs.txt', import.meta.url), await makeTable());
process.exit();
