// `#stub-table` is this file or, in a bundle for a browser, its twin.
import { readFileSync } from 'node:fs';

/** The text of `php-stubs.txt`, which is ASCII. */
export const readStubTable = (): string => readFileSync(new URL('./php-stubs.txt', import.meta.url), 'latin1');
