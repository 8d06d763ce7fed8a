import { b, print } from 'php-morph/ast';
import { expect, it } from 'vitest';

it('builds statements from source', () => {
  expect(b.parseStatements('f( 1 ); return;').map((statement) => print(statement))).toEqual(['f(1);', 'return;']);
});
