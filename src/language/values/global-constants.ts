import { foldName, importsOf, sameName } from '../names/scope.js';
import { isTrueFalseOrNull } from '../syntax/keywords.js';
import { lookUp } from '../syntax/list-index.js';
import { isImport, type Name, type Node, type NodeOf } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';

type Block = NodeOf<'File' | 'Stmt_Namespace'>;

const isBlock = (node: Node): node is Block => node.kind === 'File' || node.kind === 'Stmt_Namespace';
const namespaceOf = (block: Block) => (block.kind === 'File' ? '' : (block.name?.name ?? ''));

const importedConstants = (statement: Node) =>
  isImport(statement) ? importsOf(statement).filter(({ kind }) => kind === 'const') : [];
const importedNames = (statement: Node) => importedConstants(statement).map(({ alias }) => alias);

/** The name in `define('App\LIMIT', …)`, or with a leading backslash in `define(__NAMESPACE__ . '\LIMIT', …)`. */
function definedName(statement: Node): string | undefined {
  const call = statement.kind === 'Stmt_Expression' ? statement.expr : undefined;
  if (call?.kind !== 'Expr_FuncCall' || !('name' in call.name) || call.args[0]?.kind !== 'Arg') return undefined;
  if (typeof call.name.name !== 'string' || call.name.name.toLowerCase() !== 'define') return undefined;
  const { value } = call.args[0];
  const isOwn = value.kind === 'Expr_BinaryOp_Concat' && value.left.kind === 'Scalar_MagicConst_Namespace';
  const text = isOwn ? value.right : value;
  return text.kind === 'Scalar_String' ? text.value : undefined;
}

/** The constants that a statement declares: in full, or with a leading backslash if in the namespace that it is in. */
function declaredNames(statement: Node): string[] {
  if (statement.kind === 'Stmt_Const') return statement.consts.map(({ name }) => `\\${name.name}`);
  const defined = definedName(statement);
  return defined === undefined ? [] : [defined.startsWith('\\') ? defined : foldName(defined, 'const')];
}

function declares(block: Block, name: string): boolean {
  const namespace = namespaceOf(block);
  const blocks = (block.parent as Block | null)?.stmts.filter((node) => node.kind === 'Stmt_Namespace') ?? [block];
  return blocks.some(
    (other) =>
      lookUp(other, other.stmts, declaredNames, foldName(`${namespace}\\${name}`, 'const')).length > 0 ||
      (sameName(namespaceOf(other), namespace) && lookUp(other, other.stmts, declaredNames, `\\${name}`).length > 0),
  );
}

/**
 * The global constant that a name stands for, or `undefined` if it stands for one in a namespace:
 * because it says so, because it is imported, or because its own namespace declares one of that name in this file.
 */
export function globalConstantName(node: Name): string | undefined {
  const { kind, name } = node;
  if (name.includes('\\')) return undefined;
  const block = kind === 'Name_FullyQualified' ? undefined : findAncestor(node, isBlock);
  if (!block) return name;
  if (kind === 'Name_Relative') return namespaceOf(block) ? undefined : name;
  const imported = lookUp(block, block.stmts, importedNames, name)
    .filter((statement) => statement.start < node.start)
    .flatMap(importedConstants)
    .find(({ alias }) => alias === name);
  if (imported) return imported.name.includes('\\') ? undefined : imported.name;
  const canBeOwn = namespaceOf(block) !== '' && !isTrueFalseOrNull(name);
  return canBeOwn && declares(block, name) ? undefined : name;
}
