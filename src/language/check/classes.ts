// What a class can extend and implement, as far as its own file tells.
import { joinName, namespaceOf, sameName, shortName } from '../names/scope.js';
import { lookUp } from '../syntax/list-index.js';
import { Modifier, isClassLike, type ClassLike, type Name, type Node, type NodeOf } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { declaredKeys } from './declared-keys.js';
import { isReserved } from './names.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';

const BUILTIN_FINAL = /^(Closure|Generator|WeakReference|WeakMap|Fiber|Attribute|SensitiveParameter)$/i;
const BUILTIN_INTERFACE =
  /^(Traversable|Iterator|IteratorAggregate|ArrayAccess|Countable|Serializable|JsonSerializable|Throwable|Stringable|DateTimeInterface)$/i;

function checkParents(node: ClassLike, parents: Name[], check: Checker): void {
  // A function inside a method starts afresh, outside any class.
  const around = node.name && findAncestor(node, (above) => isClassLike(above) || above.kind === 'Stmt_Function');
  check.refuse(around && isClassLike(around), 'A class cannot be declared inside another');
  const names = parents.map((name) => check.scopeAt(node).resolveNode(name).toLowerCase());
  check.refuse(hasDuplicates(names), 'Cannot list an interface twice');
  check.refuse(parents.some(isBuiltinType), 'A built-in type cannot be a parent');
}

const isBuiltinType = (name: Name) => name.kind === 'Name' && isReserved(name.name);

function checkExtension(child: NodeOf<'Stmt_Class'>, parent: ClassLike, check: Checker): void {
  const refusal = `${child.name?.name ?? 'An anonymous class'} cannot extend ${parent.name!.name}`;
  if (parent.kind !== 'Stmt_Class') return check.refuse(true, `${refusal}, which is no class`);
  check.refuse(parent.flags & Modifier.FINAL, `${refusal}, which is final`);
  check.refuse((parent.flags ^ child.flags) & Modifier.READONLY, `${refusal}, as only one of them is readonly`);
}

const parentKeys = (node: Node) =>
  node.kind === 'Stmt_Class' && node.extends ? [shortName(node.extends.name).toLowerCase()] : [];

/** Checks a class against the classes at the top of its namespace block that it extends or that extend it. */
function checkKin(node: ClassLike, check: Checker): void {
  const scope = check.scopeAt(node);
  const { stmts } = scope.node;
  if (node.kind === 'Stmt_Class' && node.extends) {
    const name = scope.resolveNode(node.extends);
    check.refuse(BUILTIN_FINAL.test(name), `Cannot extend ${name}, which is final`);
    check.refuse(BUILTIN_INTERFACE.test(name), `Cannot extend ${name}, which is no class`);
    if (sameName(namespaceOf(name), scope.namespace))
      for (const parent of lookUp(scope.node, stmts, declaredKeys, `class ${shortName(name).toLowerCase()}`))
        if (isClassLike(parent)) checkExtension(node, parent, check);
  }
  if (!node.name || node.parent !== scope.node) return;
  const name = joinName(scope.namespace, node.name.name);
  for (const child of lookUp(scope.node, stmts, parentKeys, node.name.name.toLowerCase()) as NodeOf<'Stmt_Class'>[])
    if (sameName(scope.resolveNode(child.extends!), name)) checkExtension(child, node, check);
}

function checkClassLike(node: ClassLike, check: Checker): void {
  checkParents(
    node,
    node.kind === 'Stmt_Interface' ? node.extends : 'implements' in node ? node.implements : [],
    check,
  );
  check.refuse(
    node.kind === 'Stmt_Class' && node.extends && isBuiltinType(node.extends),
    'A built-in type cannot be a parent',
  );
  checkKin(node, check);
}

export const CLASS_RULES: Rules = {
  Stmt_Class: checkClassLike,
  Stmt_Interface: checkClassLike,
  Stmt_Trait: checkClassLike,
  Stmt_Enum: checkClassLike,
};
