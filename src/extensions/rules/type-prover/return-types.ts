// The return type of a function, a method or a closure.
import type { MemberDefinition } from 'php-morph';
import { findFirst, type Node, type NodeOf } from 'php-morph/ast';
import { UNLESS_CLOSED, canBeOverriddenOutside } from '../proofs/outside.js';
import { findOwn, hasGoto, alwaysExitsOrReaches } from './control-flow.js';
import { verdictWithDocblock } from './documented.js';
import type { Callable, Prover, Verdict } from './prover.js';
import { isAll, unionOf } from './type-words.js';

/** PHP prescribes the signatures of constructors and of the other magic methods. */
export function isMagicOrConstructor({ name, owner }: MemberDefinition): boolean {
  const lowerName = name.toLowerCase();
  return lowerName.startsWith('__') || lowerName === owner.name.toLowerCase();
}

function verdictOfBody(prover: Prover, node: Callable): Verdict {
  const { tools } = prover;
  const body: readonly Node[] = node.kind === 'Expr_ArrowFunction' ? [node.expr] : node.stmts!;
  if (findOwn(body, ({ kind }) => kind === 'Expr_Yield' || kind === 'Expr_YieldFrom').length > 0)
    return { type: ['\\Generator'] };
  const returns = findOwn(body, ({ kind }) => kind === 'Stmt_Return') as NodeOf<'Stmt_Return'>[];
  const values = node.kind === 'Expr_ArrowFunction' ? body : returns.flatMap(({ expr }) => expr ?? []);
  const mayEnd =
    node.kind !== 'Expr_ArrowFunction' && (hasGoto(body) || !body.some((statement) => alwaysExitsOrReaches(statement)));
  const mayGiveNothing = mayEnd || returns.some(({ expr }) => !expr);
  if (values.length === 0) {
    const documented = tools.codebase.documentedTypeOf(node);
    return mayGiveNothing && (!documented || documented.isA('null')) ? { type: ['void'] } : undefined;
  }
  const keepsStatic = tools.targets('8.0') && !(prover.classAt(node)?.isFinal && prover.selfAt(node));
  const prove = () => unionOf(values, (value) => (keepsStatic ? prover.valueOf(value) : prover.plainValueOf(value)));
  const verdict = verdictWithDocblock(prover, node, { prove, samples: values });
  if (!verdict?.type || !mayGiveNothing) return verdict;
  return { reason: 'it may end without returning a value, which a return type forbids' };
}

/** Each file is upgraded alone, so no override can be counted on to get the type too. */
function overriderOf({ tools }: Prover, method: MemberDefinition): string | undefined {
  const { owner, name, modifiers } = method;
  if (owner.isFinal || (owner.kind !== 'trait' && (modifiers.visibility === 'private' || modifiers.final)))
    return undefined;
  const givesAlias = (node: Node) =>
    node.kind === 'Stmt_TraitUseAdaptation_Alias' && node.method.name.toLowerCase() === name.toLowerCase();
  const found = owner.descendants.find(
    (below) =>
      below.findMethod(name)?.node !== method.node ||
      below.unknownAncestors.length > owner.unknownAncestors.length ||
      (owner.kind === 'trait' && findFirst(below.node, givesAlias)),
  );
  if (found) return found.node.name ? found.name : 'an anonymous class';
  const declaresIt = (node: Node) =>
    'value' in node && typeof node.value === 'string' && node.value.includes(`function ${name}`);
  return tools.codebase.findWord(name).some((node) => node.kind === 'File' || declaresIt(node))
    ? 'code that cannot be read'
    : undefined;
}

/** An empty method that is there to be overridden, or one that stands in for a method with a result, says nothing by returning nothing. */
function isPlaceholder({ tools }: Prover, { owner, modifiers, overridden }: MemberDefinition, body: Node[]): boolean {
  const isOpen = !owner.isFinal && !modifiers.final && modifiers.visibility !== 'private';
  const hasResult = ({ node }: MemberDefinition) =>
    node && tools.codebase.documentedTypeOf(node)?.isA('null') === false;
  return (isOpen && body.every(({ kind }) => kind === 'Stmt_Nop')) || overridden.some(hasResult);
}

export function returnVerdict(prover: Prover, node: Callable): Verdict {
  if (node.byRef) return undefined;
  if (node.kind !== 'Stmt_ClassMethod') return verdictOfBody(prover, node);
  const method = prover.tools.codebase.memberOf(node);
  if (!method || !node.stmts) return undefined;
  const name = method.name.toLowerCase();
  if (isMagicOrConstructor(method) && name !== '__invoke' && name !== '__tostring') return undefined;
  const verdict = verdictOfBody(prover, node);
  if (!verdict?.type) return verdict;
  if (verdict.type[0] === 'void' && isPlaceholder(prover, method, node.stmts)) return undefined;
  if (name === '__tostring' && !isAll(verdict.type, 'string')) return undefined;
  if (canBeOverriddenOutside(prover.tools, method))
    return { reason: `a return type would break an override outside the project; ${UNLESS_CLOSED}` };
  const overrider = overriderOf(prover, method);
  return overrider === undefined
    ? verdict
    : { reason: `${overrider} may override the method, and would need the return type too` };
}
