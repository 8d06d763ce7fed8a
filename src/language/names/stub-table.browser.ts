// `#stub-table` in a bundle for a browser, which holds the table itself.
// @ts-expect-error The bundler gives a text file as a string.
import table from './php-stubs.txt';

export const readStubTable = (): string => table as string;
