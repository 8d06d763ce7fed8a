// What code does to a variable, a property or an array item at the place where it names it.
import { isConstructor } from '../../language/check/declared-keys.js';
import { isClassLike, isFunctionLike, isName, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, findFirst, walk } from '../../language/syntax/walk.js';
import type { Source } from '../codebase/library.js';
import { parameterFor } from '../types/calls.js';
import { globalFunctionOf, signaturesOf } from './callables.js';
import type { Search } from './search.js';

/**
 * `test` is a read that PHP does not warn about, as in `isset` or before `??`. `change` writes to a part of the value,
 * or reads and then writes it. `reference` lets other code change it later. `unknown` is an argument of an unknown callee.
 */
export type VariableAccess = 'read' | 'test' | 'assign' | 'change' | 'unset' | 'reference' | 'unknown';

const bindsReference = (target: Node) =>
  target.kind === 'Expr_List' && findFirst(target, (node) => node.kind === 'ArrayItem' && node.byRef) !== undefined;

/** Whether a subclass in the project has a constructor that takes a reference, which `new static` may call. */
function hasSubclassTakingReference({ codebase }: Search, call: Node, source: Source): boolean {
  const owner = codebase.classAround(call, source);
  const takesReference = (member: Node) => isConstructor(member) && member.params.some(({ byRef }) => byRef);
  return !!owner && codebase.hierarchy.descendantsOf(owner.name).some(({ node }) => node.stmts.some(takesReference));
}

function accessOfArgument(search: Search, argument: NodeOf<'Arg'>, source: Source): VariableAccess {
  const call = argument.parent as NodeOf<'Expr_FuncCall' | 'Expr_MethodCall' | 'Expr_New'>;
  const signatures = signaturesOf(search, call, source);
  if (!signatures?.length) return 'unknown';
  const index = call.args.indexOf(argument);
  const takers = signatures.flatMap((signature) =>
    argument.unpack ? signature.params : [parameterFor(signature, index, argument.name?.name)],
  );
  if (takers.some((parameter) => parameter?.byRef)) return 'reference';
  const isLateBound =
    'var' in call || ('class' in call && (!isName(call.class) || call.class.name.toLowerCase() === 'static'));
  if (!isLateBound) return 'read';
  if (call.kind === 'Expr_New') return hasSubclassTakingReference(search, call, source) ? 'unknown' : 'read';
  // An override may have more parameters, and take those by reference.
  if (takers.includes(undefined)) return 'unknown';
  const mayBeTaken =
    argument.unpack && call.name.kind === 'Identifier' && search.codebase.hasMethodWithReference(call.name.name);
  return mayBeTaken ? 'unknown' : 'read';
}

/** The access to a whole, given that to one of its items or properties. */
function accessThrough(part: Node, access: VariableAccess): VariableAccess {
  if (access === 'read' || access === 'test') return access;
  // Writing a property leaves the variable that holds the object as it is.
  if (part.kind !== 'Expr_ArrayDimFetch') return 'read';
  return access === 'assign' || access === 'unset' ? 'change' : access;
}

export function variableAccessOf(search: Search, node: Node, source: Source): VariableAccess {
  const parent = node.parent!;
  switch (parent.kind) {
    case 'Expr_ArrayDimFetch':
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch':
      return parent.var === node ? accessThrough(parent, variableAccessOf(search, parent, source)) : 'read';
    case 'Expr_Assign':
      return parent.var === node ? 'assign' : bindsReference(parent.var) ? 'reference' : 'read';
    case 'Expr_AssignRef':
    case 'Stmt_Global':
      return 'reference';
    case 'StaticVar':
      return parent.var === node ? 'reference' : 'read';
    case 'Param':
      return parent.var !== node ? 'read' : parent.byRef ? 'reference' : 'assign';
    case 'ClosureUse':
      return parent.byRef ? 'reference' : 'read';
    case 'ArrayItem':
      if (parent.value !== node) return 'read';
      return parent.byRef ? 'reference' : parent.parent?.kind === 'Expr_List' ? 'assign' : 'read';
    case 'Stmt_Foreach':
      if (parent.expr === node) return parent.byRef || bindsReference(parent.valueVar) ? 'reference' : 'read';
      return parent.byRef && parent.valueVar === node ? 'reference' : 'assign';
    case 'Stmt_Catch':
      return 'assign';
    case 'Stmt_Unset':
      return 'unset';
    case 'Expr_Isset':
    case 'Expr_Empty':
      return 'test';
    case 'Expr_BinaryOp_Coalesce':
      return parent.left === node ? 'test' : 'read';
    case 'Arg':
      return accessOfArgument(search, parent, source);
    case 'Stmt_Return':
    case 'Expr_Yield':
    case 'Expr_ArrowFunction':
    case 'PropertyHook':
      return findAncestor(node, isFunctionLike)?.byRef ? 'reference' : 'read';
    default:
      return /^Expr_(AssignOp|Pre|Post)/.test(parent.kind) && 'var' in parent && parent.var === node
        ? 'change'
        : 'read';
  }
}

const REACHES_VARIABLES = /^(compact|extract|get_defined_vars)$/;

function reachesVariables(search: Search, node: Node, source: Source): boolean {
  if (node.kind === 'Expr_Variable') return typeof node.name !== 'string';
  if (node.kind !== 'Expr_FuncCall') return node.kind === 'Expr_Include' || node.kind === 'Expr_Eval';
  const name = globalFunctionOf(search, node, source) ?? '';
  const isOldParseStr = /^(mb_)?parse_str$/.test(name) && node.args.length === 1;
  return isOldParseStr || REACHES_VARIABLES.test(name);
}

/** The variables of one function, or of a file's top level. */
export interface Variables {
  /** The function or file that they belong to. */
  scope: Node;
  /** Where each is named, in source order: also as a parameter, in a closure's `use`, and in arrow functions. */
  named: ReadonlyMap<string, NodeOf<'Expr_Variable'>[]>;
  /** The code that may read or write any of them without naming it: `compact`, `extract`, `include`, `$$name` and the like. */
  hidden: Node[];
}

/** An arrow function counts as part of the code around it, whose variables it sees. */
export function variablesAround(search: Search, place: Node, source: Source): Variables {
  const hasOwnVariables = (node: Node) => isFunctionLike(node) && node.kind !== 'Expr_ArrowFunction';
  const start = place.parent?.kind === 'ClosureUse' ? place.parent.parent! : place;
  const scope = findAncestor(start, hasOwnVariables) ?? source.root;
  const named = new Map<string, NodeOf<'Expr_Variable'>[]>();
  const hidden: Node[] = [];
  const visit = (node: Node): boolean => {
    if (node.kind === 'Expr_Closure' && node !== scope) for (const use of node.uses) visit(use.var);
    if (node !== scope && (hasOwnVariables(node) || isClassLike(node))) return false;
    if (reachesVariables(search, node, source)) hidden.push(node);
    if (node.kind === 'Expr_Variable' && typeof node.name === 'string')
      (named.get(node.name) ?? named.set(node.name, []).get(node.name)!).push(node);
    return true;
  };
  walk(scope, visit);
  return { scope, named, hidden };
}
