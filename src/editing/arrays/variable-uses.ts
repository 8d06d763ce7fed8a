// What code does to a variable that holds an array.
import type { Document } from '../edit/document.js';
import { isClassLike, isFunctionLike, isName, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAll, findAncestor, findFirst, walk } from '../../language/syntax/walk.js';
import { isSearchedOften, lookUp, type KeysOf } from '../../language/syntax/list-index.js';
import { builtInCalled, calleeOf } from './definitions.js';

export interface Use {
  /** An `alias` lets other code change the variable at any later time. */
  effect: 'read' | 'assign' | 'union' | 'default' | 'unset' | 'change' | 'append' | 'alias';
  /** The code that has the effect. */
  node: Node;
  /** The item that it has it on, if not the whole variable. */
  keys: (Expr | null)[];
  what: string;
  /** The variable with its keys, where the code names it. */
  target?: Node;
}

const KEEPS_ITEMS = /^(u?[ak]sort|[ak]rsort|nat(case)?sort|reset|end|next|prev)$/;
const CHANGES_ARGUMENT = /^array_(pop|shift|unshift|push|splice|walk|walk_recursive|multisort)$/;
const TAKES_VALUES =
  /^(array_\w+|is_\w+|str(len|tolower|toupper|tr|pos|_contains)|count|sizeof|in_array|key_exists|key|current|implode|join|min|max|trim|intval|gettype|json_encode|serialize|http_build_query|print_r|var_dump|var_export|v?s?printf|assert|define|apply_filters|do_action|collect)$/;

export function effectOfArgument(doc: Document, argument: NodeOf<'Arg'>): Use['effect'] {
  const call = argument.parent as NodeOf<'Expr_FuncCall'>;
  const position = call.args.indexOf(argument);
  const params = calleeOf(doc, call)?.params;
  if (params) {
    const { name } = argument;
    const last = params.at(-1);
    const named = name ? params.find((param) => param.var.name === name.name) : params[position];
    const takers = argument.unpack ? params : [named ?? (last?.variadic ? last : undefined)];
    return takers.some((param) => param?.byRef) ? 'change' : 'read';
  }
  const name = builtInCalled(doc, call) ?? '';
  if (KEEPS_ITEMS.test(name)) return 'read';
  if (!CHANGES_ARGUMENT.test(name)) return TAKES_VALUES.test(name) ? 'read' : 'change';
  if (position > 0 && !argument.name && name !== 'array_multisort') return 'read';
  return name === 'array_push' ? 'append' : 'change';
}

const bindsReference = (target: Node) => findAll(target, (node) => node.kind === 'ArrayItem' && node.byRef).length > 0;

function useOf(doc: Document, variable: Node): Use {
  const keys: (Expr | null)[] = [];
  let target = variable;
  while (target.parent?.kind === 'Expr_ArrayDimFetch' && target.parent.var === target) {
    keys.push(target.parent.dim);
    target = target.parent;
  }
  const node = target.parent!;
  const use = (effect: Use['effect'], what = 'this code'): Use => ({ effect, node, keys, what, target });
  const alias = use('alias', 'this reference');
  switch (node.kind) {
    case 'Expr_Assign':
      if (node.var === target) return use('assign');
      return node.var.kind === 'Expr_List' && bindsReference(node.var) ? alias : use('read');
    case 'Expr_AssignRef':
      return alias;
    case 'Stmt_Global':
    case 'StaticVar':
      return use('alias', 'other code that shares this variable');
    case 'Param':
    case 'ClosureUse':
      return node.byRef ? alias : use('read');
    case 'ArrayItem':
      if (node.value !== target) return use('read');
      return node.byRef ? alias : use(node.parent?.kind === 'Expr_List' ? 'change' : 'read');
    case 'Stmt_Foreach':
      if (node.expr !== target) return node.byRef ? alias : use('change');
      return node.byRef || bindsReference(node.valueVar) ? use('change', 'this loop by reference') : use('read');
    case 'Stmt_Unset':
      return use('unset');
    case 'Stmt_Catch':
      return use('change');
    case 'Arg':
      return use(effectOfArgument(doc, node), 'this call, which may take it by reference,');
    case 'Expr_AssignOp_Plus':
      return use(node.var !== target ? 'read' : keys.length === 0 ? 'union' : 'change');
    case 'Expr_AssignOp_Coalesce':
      return use(node.var === target ? 'default' : 'read');
    default:
      return use(
        /^Expr_(AssignOp|Pre|Post)/.test(node.kind) && 'var' in node && node.var === target ? 'change' : 'read',
      );
  }
}

/** Code that can set a variable without naming it. */
function hiddenUse(doc: Document, node: Node): Use | undefined {
  const use = (what: string): Use => ({ effect: 'change', node, keys: [], what });
  if (node.kind === 'Expr_Include') return use('the included file');
  if (node.kind === 'Expr_Eval') return use('this eval');
  if (node.kind === 'Expr_Variable' && typeof node.name !== 'string')
    return useOf(doc, node).effect === 'read' ? undefined : use('this variable variable');
  const isExtract = node.kind === 'Expr_FuncCall' && isName(node.name) && node.name.name.toLowerCase() === 'extract';
  return isExtract ? use('this extract()') : undefined;
}

/** Code that can read a variable without naming it as one. */
function hiddenRead(doc: Document, node: Node, name: string): Use | undefined {
  const mayName = (value: Node): boolean =>
    value.kind === 'Expr_Array'
      ? value.items.some((item) => mayName(item.value))
      : value.kind !== 'Scalar_String' || value.value === name;
  const called = node.kind === 'Expr_FuncCall' ? builtInCalled(doc, node) : undefined;
  const reads =
    node.kind === 'Expr_FuncCall'
      ? called === 'get_defined_vars' ||
        (called === 'compact' && node.args.some((arg) => arg.kind === 'Arg' && mayName(arg.value)))
      : node.kind === 'Expr_Variable' && typeof node.name !== 'string';
  return reads ? { effect: 'read', node, keys: [], what: 'this code', target: node } : undefined;
}

const mayUseVariable = ({ kind }: Node) =>
  kind === 'Expr_Variable' || kind === 'Expr_FuncCall' || kind === 'Expr_Include' || kind === 'Expr_Eval';

const byActivity: KeysOf = (item) => (findFirst(item, mayUseVariable) ? ['active'] : []);

/** Like `walk`, but it may pass over the items of a long array that are plain data. */
function walkCode(roots: Node | Node[], visit: (node: Node) => boolean): void {
  walk(roots, (node) => {
    if (!visit(node)) return false;
    if (node.kind !== 'Expr_Array' || !isSearchedOften(node, node.items, byActivity)) return true;
    walkCode(lookUp(node, node.items, byActivity, 'active'), visit);
    return false;
  });
}

/** Where a file's variable is reached as a global. */
function globalUses(doc: Document, name: string): Use[] {
  const isGlobal = ({ parent, name: own }: NodeOf<'Expr_Variable'>) =>
    own === 'GLOBALS'
      ? parent?.kind === 'Expr_ArrayDimFetch' && parent.dim?.kind === 'Scalar_String' && parent.dim.value === name
      : own === name && parent?.kind === 'Stmt_Global';
  const uses: Use[] = [];
  walkCode(doc.root, (node) => {
    if (node.kind === 'Expr_Variable' && isGlobal(node))
      uses.push({ effect: 'alias', node, keys: [], what: 'code that uses it as a global' });
    return true;
  });
  return uses;
}

/** The function, or else the file, whose variables a node sees. */
export const variableScopeOf = (doc: Document, node: Node): Node => findAncestor(node, isFunctionLike) ?? doc.root;

/** The uses of a variable in a function or file, in the order in which they take effect. */
export function usesOf(doc: Document, scope: Node, name: string): Use[] {
  const uses = scope === doc.root ? globalUses(doc, name) : [];
  walkCode(scope, (node) => {
    if (node !== scope && (isFunctionLike(node) || isClassLike(node))) {
      const captured = node.kind === 'Expr_Closure' ? node.uses.filter((each) => each.var.name === name) : [];
      uses.push(...captured.map((each) => useOf(doc, each.var)));
      if (node.kind === 'Expr_ArrowFunction' && !node.params.some((param) => param.var.name === name))
        uses.push(...usesOf(doc, node, name).filter(({ effect }) => effect === 'read'));
      return false;
    }
    const use =
      node.kind === 'Expr_Variable' && node.name === name
        ? useOf(doc, node)
        : (hiddenUse(doc, node) ?? hiddenRead(doc, node, name));
    if (use) uses.push(use);
    return true;
  });
  return uses.sort((a, b) => a.node.end - b.node.end);
}
