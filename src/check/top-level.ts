import { importsOf, joinName, sameName, shortName } from '../names/scope.js';
import { bomLength } from '../syntax/characters.js';
import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';
import { lookUp } from '../syntax/list-index.js';
import {
  Modifier,
  isClassLike,
  isFunctionLike,
  isImport,
  type ClassLike,
  type Name,
  type Node,
  type NodeOf,
} from '../syntax/nodes.js';
import { isShebang } from '../syntax/parser/parser.js';
import { findAncestor } from '../syntax/walk.js';
import { checkConstant } from './constant-expressions.js';
import { declaredKeys } from './declared-keys.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';
import { builtinsIn } from './types.js';

const isReserved = (name: string) => BUILTIN_TYPES.has(name.toLowerCase()) || isRelativeClass(name);

function checkUnique(node: Node, check: Checker): void {
  const owner = node.parent;
  if (owner?.kind !== 'File' && owner?.kind !== 'Stmt_Namespace') return;
  const { namespace } = check.scopeAt(node);
  const keys = declaredKeys(node);
  check.refuse(hasDuplicates(keys), 'Cannot use a name twice');
  for (const key of keys) {
    const takers = lookUp(owner, owner.stmts, declaredKeys, key);
    if (takers.length < 2) continue;
    const alias = key.slice(key.indexOf(' ') + 1);
    const imports = takers.filter(isImport);
    const importsItself =
      imports.length === 1 &&
      takers.length === 2 &&
      importsOf(imports[0]!).some(({ name }) => sameName(name, joinName(namespace, alias)));
    check.refuse(!importsItself, `The name of the ${key} is already in use`);
  }
}

function checkImport(node: NodeOf<'Stmt_Use' | 'Stmt_GroupUse'>, check: Checker): void {
  checkUnique(node, check);
  for (const { kind, alias } of importsOf(node))
    check.refuse(kind === 'class' && isReserved(alias), `Cannot import a class as ${alias}, which is reserved`);
}

function checkClassLike(node: ClassLike, check: Checker, parents: Name[]): void {
  checkUnique(node, check);
  const names = parents.map((name) => check.scopeAt(node).resolveNode(name).toLowerCase());
  check.refuse(
    node.name && isReserved(node.name.name),
    `Cannot use ${node.name?.name} as a class name, as it is reserved`,
  );
  check.refuse(node.name && findAncestor(node, isClassLike), 'A class cannot be declared inside another');
  check.refuse(hasDuplicates(names), 'Cannot list an interface twice');
  check.refuse(
    parents.some((name) => name.kind === 'Name' && isReserved(name.name)),
    'A built-in type cannot be a parent',
  );
}

/** The built-in attributes that the compiler checks, with the kinds of node that each may stand on. */
const ATTRIBUTE_TARGETS: Record<string, RegExp> = {
  attribute: /^Stmt_(Class|Interface|Trait|Enum)$/,
  allowdynamicproperties: /^Stmt_Class$/,
  returntypewillchange: /^Stmt_ClassMethod$/,
  sensitiveparameter: /^Param$/,
};

/** Refuses statements that must be first and are not. An edit before them can cause that, so they are checked from the root. */
export function checkFirstStatements(root: NodeOf<'File'>, check: Checker): void {
  let isFirst = bomLength(check.source) === 0;
  for (const node of root.stmts) {
    if (node.kind === 'Stmt_Namespace')
      return check.refuse(bomLength(check.source) > 0, 'A namespace cannot follow a byte-order mark');
    if (node.kind !== 'Stmt_Declare') isFirst &&= isShebang(node);
    else
      check.refuse(
        !isFirst && declaresStrictTypes(node),
        'strict_types must be the very first statement, with no output before it',
      );
  }
}

export const declaresStrictTypes = (node: Node): node is NodeOf<'Stmt_Declare'> =>
  node.kind === 'Stmt_Declare' && node.declares.some((item) => item.key.name.toLowerCase() === 'strict_types');

export const TOP_LEVEL_RULES: Rules = {
  Stmt_Use: checkImport,
  Stmt_GroupUse(node, check) {
    check.since(true, 700, 'A group import');
    checkImport(node, check);
  },
  Stmt_Function: checkUnique,
  Stmt_Const(node, check) {
    checkUnique(node, check);
    check.since(node.attrGroups.length > 0, 805, 'An attribute on a global constant');
    for (const item of node.consts) {
      check.refuse(/^(true|false|null)$/i.test(item.name.name), `Cannot redeclare ${item.name.name}`);
      checkConstant(item.value, check, true);
    }
  },
  Stmt_Class(node, check) {
    checkClassLike(node, check, node.implements);
    check.refuse(node.extends?.kind === 'Name' && isReserved(node.extends.name), 'A built-in type cannot be a parent');
    check.since(node.flags & Modifier.READONLY, node.name ? 802 : 803, 'A readonly class');
    check.since(!node.name, 700, 'An anonymous class');
  },
  Stmt_Interface: (node, check) => checkClassLike(node, check, node.extends),
  Stmt_Trait: (node, check) => checkClassLike(node, check, []),
  Stmt_Enum(node, check) {
    checkClassLike(node, check, node.implements);
    check.since(true, 801, 'An enum');
    check.refuse(
      node.scalarType && !/^(int|string)$/.test(builtinsIn(node.scalarType).join()),
      'An enum can be backed only by int or string',
    );
  },
  Stmt_Namespace: (node, check) =>
    check.refuse(node.name?.name.toLowerCase() === 'namespace', 'A namespace cannot be called "namespace"'),
  Stmt_Declare(node, check) {
    check.refuse(
      node.declares.some(({ value }) => !/^Scalar_(Int|String|Float)$/.test(value.kind)),
      'A declare takes only a literal',
    );
    if (!declaresStrictTypes(node)) return;
    check.refuse(
      !/strict_types\s*=\s*[01]\b(?!\.)/i.test(check.source.slice(node.start, node.end)),
      'strict_types is 0 or 1',
    );
    check.since(true, 700, 'strict_types');
    check.refuse(
      node.parent?.kind !== 'File' || node.stmts,
      'strict_types must be the very first statement, and have no block',
    );
  },
  Name(node, check) {
    if (!isRelativeClass(node.name) || /^(Expr_ConstFetch|Expr_FuncCall|Stmt_Namespace)$/.test(node.parent!.kind))
      return;
    const owner = findAncestor(node, (above) => isClassLike(above) || isFunctionLike(above));
    const holder = owner?.kind === 'Stmt_ClassMethod' ? owner.parent : owner;
    check.refuse(holder?.kind === 'Stmt_Function', `Cannot use "${node.name}" outside a class`);
    const isOrphan = holder?.kind === 'Stmt_Class' && !holder.extends && node.name.toLowerCase() === 'parent';
    check.refuse(isOrphan, 'Cannot use "parent" in a class that has none');
    check.since(
      node.name.toLowerCase() === 'static' && owner && 'returnType' in owner && owner.returnType === node,
      800,
      'The return type static',
    );
  },
  Attribute(node, check) {
    const name = check.scopeAt(node).resolveNode(node.name);
    const target = node.parent!.parent!;
    // On a line of its own, PHP 7 reads an attribute as a comment, which is how libraries support both versions.
    check.since(name.toLowerCase() !== 'returntypewillchange', 800, 'An attribute');
    check.refuse(
      Object.hasOwn(ATTRIBUTE_TARGETS, name.toLowerCase()) && !ATTRIBUTE_TARGETS[name.toLowerCase()]!.test(target.kind),
      `The attribute ${shortName(name)} cannot stand here`,
    );
    for (const argument of node.args) {
      if (argument.kind === 'Arg' && !argument.unpack) checkConstant(argument.value, check, true);
      else check.refuse(true, 'An attribute cannot have "..." among its arguments');
    }
    check.refuse(
      hasDuplicates(
        node.args.flatMap((argument) => (argument.kind === 'Arg' && argument.name ? [argument.name.name] : [])),
      ),
      'Cannot name an argument twice',
    );
  },
};
