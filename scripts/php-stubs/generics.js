// Gives the reflected symbols the docblocks of generics.php.
import { parse } from 'php-morph/ast';
import { keyOf } from './symbols.js';

function named(records, name, owner) {
  const found = records.find((record) => record.name === name);
  if (!found) throw new Error(`generics.php: ${owner} does not declare ${name}.`);
  return found;
}

/** Throws if a tag names a parameter that the function does not have. */
function addTags(record, node, source) {
  const comment = node.comments?.findLast(({ start }) => source.startsWith('/**', start));
  if (!comment) return;
  record.tags = source
    .slice(comment.start + '/**'.length, comment.end - '*/'.length)
    .split('\n')
    .map((line) => line.replace(/^ *\*? *| +$/g, ''))
    .filter((line) => line.startsWith('@'));
  for (const [, name] of record.tags.join('\n').matchAll(/\$(?!this\b)(\w+)/g))
    named(record.parameters ?? record.properties ?? [], name, record.name);
}

/** Sets `tags` on each symbol and member that the source documents. Throws at a name that PHP does not have. */
export function addGenerics(symbols, source) {
  const { statements, errors } = parse(source);
  if (errors.length > 0) throw new Error(`generics.php: ${errors[0].message}`);
  for (const node of statements) {
    const key = keyOf(node.kind === 'Stmt_Function' ? 'function' : 'class', node.name.name);
    const symbol = symbols.get(key);
    if (!symbol) throw new Error(`generics.php: PHP has no ${key}.`);
    addTags(symbol, node, source);
    if (symbol.kind !== 'class') continue;
    for (const member of node.stmts) {
      const record =
        member.kind === 'Stmt_Property'
          ? named(symbol.properties, member.props[0].name.name, symbol.name)
          : named(symbol.methods, member.name.name, symbol.name);
      addTags(record, member, source);
    }
  }
}
