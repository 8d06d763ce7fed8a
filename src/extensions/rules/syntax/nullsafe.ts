import type { PhpFile } from 'php-morph';
import { b, findAll, findAncestor, isFunctionLike, isSameCode, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isNull, isThis } from '../proofs/node-tests.js';
import { isInConstantExpression } from '../proofs/places.js';
import { enforcedClassesOf, withDescendants } from '../proofs/project-classes.js';
import { isPure } from '../proofs/purity.js';
import { isDereferenced, isTakenByReference } from '../proofs/results.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isSurelyDefined } from '../proofs/variables.js';
import { unparenthesizeNew } from '../token-edits.js';
import { nullTestOf } from './null-tests.js';

/** A chain with `?->` after the value that it starts from. */
function withNullsafe(link: Node, value: Node): Expr | undefined {
  if (link.kind === 'Expr_ArrayDimFetch') {
    const inner = withNullsafe(link.var, value);
    return inner && b.arrayDimFetch({ var: inner, dim: link.dim });
  }
  if (!/(MethodCall|PropertyFetch)$/.test(link.kind) || !('var' in link)) return undefined;
  const step = link as NodeOf<'Expr_MethodCall' | 'Expr_PropertyFetch'>;
  const isFirst = isSameCode(step.var, value);
  const inner = isFirst ? step.var : withNullsafe(step.var, value);
  if (!inner) return undefined;
  const isNullsafe = isFirst || link.kind.includes('Nullsafe');
  const parts = { var: inner, name: step.name };
  if (!('args' in step)) return isNullsafe ? b.nullsafePropertyFetch(parts) : b.propertyFetch(parts);
  // PHP makes no closure from a nullsafe chain.
  if (step.args.some(({ kind }) => kind === 'VariadicPlaceholder')) return undefined;
  const call = { ...parts, args: step.args };
  return isNullsafe ? b.nullsafeMethodCall(call) : b.methodCall(call);
}

const FALSY_CLASSES = ['SimpleXMLElement', 'GMP', 'BcMath\\Number'];

/** Whether `null` is the only value of an expression that counts as false. */
function isObjectOrNull(tools: RuleTools, value: Node): boolean {
  const classes = isSurely(tools, value, '?object') ? enforcedClassesOf(tools, value) : undefined;
  if (!classes?.length) return false;
  const family = withDescendants(classes);
  return FALSY_CLASSES.every((name) => {
    const falsy = tools.codebase.findClass(name);
    return family.every((one) => !one.isA(name) && !falsy?.isA(one.name));
  });
}

/** `isset` is silent about what is missing, and `?->` is not. */
function testsOnlyForNull(tools: RuleTools, condition: Node, value: Node): boolean {
  const test = nullTestOf(condition);
  if (!test) return isObjectOrNull(tools, value);
  const asked = condition.kind === 'Expr_BooleanNot' ? condition.expr : condition;
  if (asked.kind === 'Expr_Isset')
    return asked.vars.length === 1 && isOwnVariable(value) && isSurelyDefined(tools, value);
  if (asked.kind === 'Expr_FuncCall') return tools.codebase.definitionOf(asked)?.origin === 'php';
  return asked.kind !== 'Expr_BooleanNot';
}

/** Here a chain would skip more code, be read as by `isset`, or be taken by reference. */
const treatsChainDifferently = (tools: RuleTools, ternary: Node) =>
  isDereferenced(ternary) ||
  isTakenByReference(tools, ternary) ||
  /^(Expr_Empty|Stmt_Foreach)$/.test(ternary.parent!.kind) ||
  (ternary.parent!.kind === 'Expr_BinaryOp_Coalesce' && ternary.parent!.left === ternary) ||
  findAncestor(ternary, isFunctionLike)?.byRef === true ||
  isInConstantExpression(ternary);

function chainFor(tools: RuleTools, ternary: NodeOf<'Expr_Ternary'>): Expr | undefined {
  const { cond } = ternary;
  const { value, isPositive } =
    nullTestOf(cond) ??
    (cond.kind === 'Expr_BooleanNot' ? { value: cond.expr, isPositive: false } : { value: cond, isPositive: true });
  const [chain, fallback] = isPositive ? [ternary.if!, ternary.else] : [ternary.else, ternary.if!];
  const result = isNull(fallback) && !isThis(value) ? withNullsafe(chain, value) : undefined;
  if (!result || treatsChainDifferently(tools, ternary) || hasComments(tools.file, ternary)) return undefined;
  return isPure(tools, value) && testsOnlyForNull(tools, cond, value) ? result : undefined;
}

const endOfChain = (link: Node): Node => (isDereferenced(link) ? endOfChain(link.parent!) : link);

const nullsafeChainsIn = (file: PhpFile) =>
  findAll(file.statements, ({ kind }) => kind.startsWith('Expr_Nullsafe')).map(endOfChain);

export const nullsafe = defineRule({
  about: 'Writes `?->` in place of a ternary that gives `null` for `null`.',
  since: '8.0',
  limits:
    'The tested value must only read. A test of its truth needs a declared class, and `isset` a variable that surely exists. A ternary stays before `??`, `->` or `[`, in a function that returns a reference, as an argument that is known to be taken by reference, and if it has comments.',
  words: ['null'],
  sample: {
    before: '$city = $address === null ? null : $address->city();',
    after: '$city = $address?->city();',
  },
  run(tools) {
    const ternaries = tools.file
      .astQuery()
      .ternary()
      .where((one) => one.if !== null && (isNull(one.if) || isNull(one.else)));
    unparenthesizeNew(
      tools.file,
      () => nullsafeChainsIn(tools.file),
      () => tools.replace(ternaries, (ternary) => chainFor(tools, ternary)),
    );
  },
});
