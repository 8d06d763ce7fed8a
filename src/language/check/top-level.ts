// Imports, namespaces, `declare`, and the names that functions, constants and classes take.
import { foldName, importsOf, joinName, sameName, type SymbolKind } from '../names/scope.js';
import { bomLength } from '../syntax/characters.js';
import { isKeyword, isRelativeClass, isTrueFalseOrNull } from '../syntax/keywords.js';
import { lookUp } from '../syntax/list-index.js';
import { isClassLike, isImport, type ClassLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { isShebang } from '../syntax/parser/parser.js';
import { findAll } from '../syntax/walk.js';
import { isBuiltinFunction } from './builtins.js';
import { checkConstant, compiledValue } from './constant-expressions.js';
import { declaredKeys } from './declared-keys.js';
import { declarationsOf } from './known-functions.js';
import { isReserved, isArrayOrCallable } from './names.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';

const isTopLevel = ({ parent }: Node) => parent?.kind === 'File' || parent?.kind === 'Stmt_Namespace';

const inUse = (key: string) => `The name of the ${key} is already in use`;

/** Checks that no other statement of the namespace block takes a name of this one. An import may name what is declared. */
function checkUnique(node: Node, check: Checker): void {
  const owner = node.parent as NodeOf<'File' | 'Stmt_Namespace'>;
  const keys = declaredKeys(node);
  check.refuse(hasDuplicates(keys), 'Cannot use a name twice');
  for (const key of keys) {
    const takers = lookUp(owner, owner.stmts, declaredKeys, key);
    check.refuse(takers.filter((taker) => isImport(taker) === isImport(node)).length > 1, inUse(key));
  }
}

/** Checks a declaration, however deep it stands, against the imports of its namespace block. */
function checkAgainstImports(node: Node, name: string, kind: SymbolKind, check: Checker): void {
  const scope = check.scopeAt(node);
  const imported = scope.importAs(name, kind);
  check.refuse(
    imported && !sameName(imported.name, joinName(scope.namespace, name), kind),
    inUse(`${kind} ${foldName(name, kind)}`),
  );
}

const isDeclaration = (node: Node) => node.kind === 'Stmt_Function' || node.kind === 'Stmt_Const' || isClassLike(node);

function checkImport(node: NodeOf<'Stmt_Use' | 'Stmt_GroupUse'>, check: Checker): void {
  checkUnique(node, check);
  const owner = node.parent as NodeOf<'File' | 'Stmt_Namespace'>;
  const { namespace } = check.scopeAt(node);
  const declaredAbove = check.once(keysDeclaredAmongImports, owner);
  for (const { kind, name, alias, item } of importsOf(node)) {
    const key = `${kind} ${foldName(alias, kind)}`;
    const isDeclared = declaredAbove.has(key) || lookUp(owner, owner.stmts, declaredKeys, key).some(isDeclaration);
    check.refuse(isDeclared && !sameName(name, joinName(namespace, alias), kind), inUse(key));
    check.needs(kind === 'class' && isArrayOrCallable(alias), 'typeKeywordsAsClassNames');
    check.refuse(kind === 'class' && isReserved(alias), `Cannot import a class as ${alias}, which is reserved`);
    check.refuse(
      /^namespace\\/i.test(name) && check.source[item.start] !== '\\',
      'An import cannot start with "namespace"',
    );
  }
}

/** The names that are declared, at any depth, above the last import of a namespace block. */
function keysDeclaredAmongImports({ stmts }: NodeOf<'File' | 'Stmt_Namespace'>): Set<string> {
  const above = stmts.slice(0, stmts.findLastIndex(isImport)).filter((statement) => !isImport(statement));
  return new Set(findAll(above, isDeclaration).flatMap(declaredKeys));
}

function checkClassName(node: ClassLike, check: Checker): void {
  if (!node.name) return;
  if (isTopLevel(node)) checkUnique(node, check);
  checkAgainstImports(node, node.name.name, 'class', check);
  check.refuse(isReserved(node.name.name), `Cannot use ${node.name.name} as a class name, as it is reserved`);
}

function checkFunctionName(node: NodeOf<'Stmt_Function'>, check: Checker): void {
  const { name } = node.name;
  const fullName = joinName(check.scopeAt(node).namespace, name);
  checkAgainstImports(node, name, 'function', check);
  check.refuse(/^(assert|exit|die|clone)$/i.test(name), `A function cannot be called ${name}`);
  check.needs(fullName.toLowerCase() === '__autoload', 'autoloadFunction');
  const declarations = declarationsOf(fullName, check);
  if (!declarations.includes(node)) return;
  check.refuse(declarations.length > 1, inUse(`function ${name.toLowerCase()}`));
  check.refuseOnTarget(
    isBuiltinFunction(fullName, () => check.version()),
    `Cannot redeclare the built-in function ${name}()`,
  );
}

const directive = (node: NodeOf<'Stmt_Declare'>, name: string) =>
  node.declares.find((item) => item.key.name.toLowerCase() === name);

export const declaresStrictTypes = (node: Node): node is NodeOf<'Stmt_Declare'> =>
  node.kind === 'Stmt_Declare' && directive(node, 'strict_types') !== undefined;

/** The name of a directive that has to come before all other code, if the statement has one. */
const leadingDirective = (node: NodeOf<'Stmt_Declare'>) =>
  ['strict_types', 'encoding'].find((name) => directive(node, name));

const headKeys = ({ kind }: Node) => (kind === 'Stmt_Declare' || kind === 'Stmt_Namespace' ? ['head'] : []);

/** Refuses statements that must be first and are not. An edit before them can cause that, so they are checked from the root. */
export function checkFirstStatements(root: NodeOf<'File'>, check: Checker): void {
  const hasBom = bomLength(check.source) > 0;
  const firstCode = root.stmts.find((node) => node.kind !== 'Stmt_Declare' && !isShebang(node));
  for (const node of lookUp(root, root.stmts, headKeys, 'head')) {
    if (node.kind !== 'Stmt_Declare') return check.refuse(hasBom, 'A namespace cannot follow a byte-order mark');
    const isFirst = !hasBom && (!firstCode || node.start < firstCode.start);
    if (!isFirst && leadingDirective(node))
      check.refuse(true, `${leadingDirective(node)} must be the very first statement, with no output before it`);
  }
}

function checkDeclare(node: NodeOf<'Stmt_Declare'>, check: Checker): void {
  const isLiteral = (value: Node): boolean =>
    /^Scalar_(Int|String|Float)$/.test(value.kind) ||
    (value.kind === 'Expr_BinaryOp_Concat' && compiledValue(value) !== undefined && check.has('concatInDeclare'));
  check.refuse(!node.declares.every(({ value }) => isLiteral(value)), 'A declare takes only a literal');
  const leading = leadingDirective(node);
  check.refuse(leading && node.parent?.kind !== 'File', `${leading} must be the very first statement`);
  const strict = directive(node, 'strict_types')?.value;
  if (!strict) return;
  check.needs(true, 'strictTypes');
  check.refuse(strict.kind !== 'Scalar_Int' || strict.value > 1, 'strict_types is 0 or 1');
  check.refuse(node.stmts, 'strict_types cannot have a block');
}

export const TOP_LEVEL_RULES: Rules = {
  Stmt_Use: checkImport,
  Stmt_GroupUse: checkImport,
  Stmt_Function: checkFunctionName,
  Stmt_Class: checkClassName,
  Stmt_Interface: checkClassName,
  Stmt_Trait: checkClassName,
  Stmt_Enum: checkClassName,
  Stmt_Const(node, check) {
    checkUnique(node, check);
    for (const { name, value } of node.consts) {
      checkAgainstImports(node, name.name, 'const', check);
      check.refuse(isTrueFalseOrNull(name.name), `Cannot redeclare ${name.name}`);
      check.refuse(
        isKeyword(name.name) && isKeyword(name.name, check.version()),
        `A constant cannot be called ${name.name}`,
      );
      checkConstant(value, check, true);
    }
  },
  Stmt_Namespace(node, check) {
    const name = node.name?.name ?? '';
    check.refuse(/^namespace(\\|$)/i.test(name), 'A namespace cannot be called "namespace"');
    check.refuse(name.toLowerCase() === '__halt_compiler', 'A namespace cannot be called __halt_compiler');
    check.needs(isRelativeClass(name), 'keywordsInNames');
  },
  Stmt_Declare: checkDeclare,
};
