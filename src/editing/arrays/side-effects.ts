// What other code would lose if an expression were overwritten or removed.
import type { Document } from '../edit/document.js';
import { isClassLike, isFunctionLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { walk } from '../../language/syntax/walk.js';
import { builtInCalled, calleeOf } from './definitions.js';
import { effectOfArgument, usesOf, variableScopeOf } from './variable-uses.js';

/** The position of the argument that a function of PHP takes by reference. */
const BY_REFERENCE: [name: RegExp, position: number][] = [
  [/^(array_(pop|shift|unshift|push|splice|walk|walk_recursive|multisort)|(u?[ak]?|[ak]?r|nat(case)?)sort)$/, 0],
  [/^(shuffle|reset|end|next|prev|settype)$/, 0],
  [/^((mb_)?parse_str|exec|system|passthru|getimagesize)$/, 1],
  [/^(preg_match(_all)?|similar_text|is_callable|sscanf|fscanf|flock)$/, 2],
  [/^(str_i?replace|preg_replace_callback_array)$/, 3],
  [/^preg_(replace(_callback)?|filter)$/, 4],
];

const isWritable = ({ kind }: Node) => /^Expr_(Variable|ArrayDimFetch|(Static)?PropertyFetch)$/.test(kind);

/** A variable that other code reads and nothing else sets can only get its value from a call. */
function isOutput(doc: Document, argument: NodeOf<'Arg'>): boolean {
  const { value } = argument;
  if (value.kind !== 'Expr_Variable' || typeof value.name !== 'string' || /^(this$|_[A-Z]|GLOBALS$)/.test(value.name))
    return false;
  const uses = usesOf(doc, variableScopeOf(doc, value), value.name);
  const isSet = uses.some(({ node, effect }) => node.kind === 'Param' || (effect !== 'read' && node.kind !== 'Arg'));
  return !isSet && uses[0]?.node === argument && uses.some(({ effect }) => effect === 'read');
}

function isPassedByReference(doc: Document, argument: NodeOf<'Arg'>): boolean {
  if (!isWritable(argument.value)) return false;
  const call = argument.parent as NodeOf<'Expr_FuncCall'>;
  if (calleeOf(doc, call)) return effectOfArgument(doc, argument) !== 'read';
  const name = builtInCalled(doc, call) ?? '';
  const position = BY_REFERENCE.find(([names]) => names.test(name))?.[1];
  if (position !== undefined) return argument.name !== null || call.args[position] === argument;
  return effectOfArgument(doc, argument) !== 'read' && isOutput(doc, argument);
}

/** The first part of an expression that does more than give a value, with what it does. */
export function sideEffectIn(doc: Document, code: Node): { node: Node; what: string } | undefined {
  let found: { node: Node; what: string } | undefined;
  walk(code, (node) => {
    if (found || isFunctionLike(node) || isClassLike(node)) return false;
    if (/^Expr_(Assign|Pre|Post)/.test(node.kind)) found = { node, what: 'assigns a variable' };
    else if (node.kind.startsWith('Expr_Yield')) found = { node, what: 'yields' };
    else if (node.kind === 'Arg' && isPassedByReference(doc, node))
      found = { node, what: 'passes a variable by reference' };
    return true;
  });
  return found;
}
