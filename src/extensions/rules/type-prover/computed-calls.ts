// Whether a name that is put together at run time may be that of a function or a public method.
import { findAncestor, findFirst, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isComputedCall } from '../proofs/calls.js';
import { isNamed } from '../proofs/class-syntax.js';

/** Where `setName` or `set_name` may be joined. */
const JOINT = /(?<=[a-z0-9])(?=[A-Z_])|(?<=[a-z0-9]_)/g;

const textOf = (node: Node) =>
  node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart' ? node.value : '';
const isJoined = ({ kind, parent }: Node) => kind === 'InterpolatedStringPart' || parent!.kind.endsWith('_Concat');

/** As in `'set' . $field`, `"{$verb}Action"` or `sprintf('set%s', $field)`. */
function isBuiltFromParts({ codebase }: RuleTools, name: string): boolean {
  return [...name.matchAll(JOINT)].some(({ index }) => {
    const [head, tail] = [name.slice(0, index), name.slice(index)];
    const startsIt = (node: Node) => textOf(node).startsWith(`${head}%`) || (textOf(node) === head && isJoined(node));
    return (
      codebase.findWord(head).some(startsIt) ||
      codebase.findWord(tail).some((node) => textOf(node) === tail && isJoined(node))
    );
  });
}

/** A wholly computed name counts in the files that name the class. */
export function mayBeCalledByComputedName(
  tools: RuleTools,
  node: NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>,
): boolean {
  const { codebase } = tools;
  if (node.kind === 'Stmt_ClassMethod') {
    const { owner, modifiers } = codebase.memberOf(node)!;
    if (modifiers.visibility !== 'public' || isNamed(node, '__construct')) return false;
    const mentions = [owner, ...owner.descendants].flatMap((one) =>
      one.node.name ? codebase.findWord(one.node.name.name) : [one.node],
    );
    const files = new Set(mentions.flatMap((place) => findAncestor(place, ({ kind }) => kind === 'File') ?? []));
    if (findFirst([...files], isComputedCall)) return true;
  }
  return isBuiltFromParts(tools, node.name.name);
}
