// Finds the class files that also run code when they are loaded.
import { relative } from 'node:path';
import { PhpFile } from 'php-morph';
import { isClassLike, positionOf, sourceOf } from 'php-morph/ast';
import { copyOfApp } from './copy-of-app.js';

const root = copyOfApp();
const onlyDeclares = (node) => isClassLike(node) || /^Stmt_(Use|GroupUse|Declare|Function|Const|Nop)$/.test(node.kind);

for (const file of PhpFile.in('app', { root }).where('className', '!=', null)) {
  const statements = file.statements.flatMap((node) => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]));
  for (const node of statements.filter((statement) => !onlyDeclares(statement)))
    console.log(`${relative(root, file.path)}:${positionOf(node).start.line}: ${sourceOf(node)}`);
}
