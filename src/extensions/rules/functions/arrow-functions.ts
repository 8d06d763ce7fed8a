import type { Variables } from 'php-morph';
import {
  b,
  childrenOf,
  findAncestor,
  findByKind,
  isClassLike,
  isFunctionLike,
  positionOf,
  sourceOf,
  type Expr,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isInConstantExpression } from '../proofs/places.js';
import { hasCommentOutside, isWithin, marginAt, tokensIn } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isSurelyDefined, mentionsOf } from '../proofs/variables.js';
import { fitsInPlaceOf, restOfLine, spansLines } from './lines.js';

type Closure = NodeOf<'Expr_Closure'>;

/** The variables that code takes from around it. Those of a closure in it count, since that may become an arrow function too. */
function freeVariablesOf(node: Node): string[] {
  if (isClassLike(node)) return [];
  if (isOwnVariable(node)) return [node.name];
  const names = childrenOf(node).flatMap(freeVariablesOf);
  return isFunctionLike(node) ? names.filter((name) => !node.params.some((one) => one.var.name === name)) : names;
}

/** Whether the code around a closure may have a variable of this name. */
function mayExistAround({ codebase }: RuleTools, closure: Closure, name: string): boolean {
  const { scope, named, hidden } = codebase.variablesAround(closure);
  if (scope.kind === 'File' || hidden.length > 0 || (scope.kind === 'PropertyHook' && name === 'value')) return true;
  return isNamedAround(named, closure, name);
}

function isNamedAround(named: Variables['named'], closure: Closure, name: string): boolean {
  const isInSight = (mention: Node) => isWithin(closure, findAncestor(mention, isFunctionLike)!);
  return (named.get(name) ?? []).some((mention) => !isWithin(mention, closure) && isInSight(mention));
}

/** A `use` that the body does not need still keeps an object alive and, with `&`, creates the variable. */
function canDrop(tools: RuleTools, closure: Closure, { var: variable, byRef }: NodeOf<'ClosureUse'>): boolean {
  if (!isOwnVariable(variable)) return false;
  if (mentionsOf(tools, variable).length === 1 && !mayExistAround(tools, closure, variable.name)) return true;
  return isSurely(tools, variable, 'scalar|null') && (!byRef || isSurelyDefined(tools, variable));
}

/** Why an arrow function would not have the same variables as the closure. */
function differenceOf(tools: RuleTools, closure: Closure, result: Expr, needed: string[]): string | undefined {
  const takesVariables = needed.length > 0 || closure.uses.length > 0;
  if (takesVariables && tools.codebase.variablesAround(result).hidden.length > 0)
    return 'an arrow function captures only the variables that its code names';
  const isCaptured = (name: string) => closure.uses.some((use) => use.var.name === name);
  // PHP also captures a variable that has the name of an inner arrow function's parameter, and so keeps its value alive.
  const innerParameters = findByKind(result, 'Param').map((inner) => inner.var.name as string);
  const isShadowed = (name: string) =>
    !closure.params.some((own) => own.var.name === name) &&
    isNamedAround(tools.codebase.variablesAround(closure).named, closure, name);
  const gained =
    needed.find((name) => !isCaptured(name) && mayExistAround(tools, closure, name)) ??
    innerParameters.find((name) => !isCaptured(name) && isShadowed(name));
  if (gained) return `an arrow function would capture $${gained} from the code around it`;
  const lost = closure.uses.find((use) => !needed.includes(use.var.name as string) && !canDrop(tools, closure, use));
  return lost && `an arrow function would not hold on to ${sourceOf(lost.var)}; remove it from use if it is not needed`;
}

/** Whether the result fits after `=>`, or else on the line of its `return`, with only closing brackets after it. */
function layoutOf(tools: RuleTools, closure: Closure, result: Expr): 'joined' | 'broken' | undefined {
  if (hasCommentOutside(tools.file, closure, [...closure.params, result])) return undefined;
  const head = `${closure.static ? 'static ' : ''}fn (${closure.params.map((one) => sourceOf(one)).join(', ')})`;
  const returnType = closure.returnType ? `: ${sourceOf(closure.returnType)}` : '';
  const rest = restOfLine(tools, closure);
  if (fitsInPlaceOf(closure, `${head}${returnType} => ${sourceOf(result)}${rest}`)) return 'joined';
  const statement = result.parent!;
  const hasOwnLine = positionOf(statement)!.start.line === positionOf(closure)!.start.line + 1;
  const canBreak = hasOwnLine && !spansLines(statement) && /^[ )\],;]*$/.test(rest);
  const fits = fitsInPlaceOf(closure, `${head}${returnType} =>`) && fitsInPlaceOf(statement, sourceOf(result)! + rest);
  return canBreak && fits ? 'broken' : undefined;
}

function replaceAndBreak({ file }: RuleTools, closure: Closure, arrow: Expr): void {
  const { start } = closure;
  const statement = closure.stmts[0]!;
  const margin = marginAt(file, statement.start);
  const newline = file.toString().slice(start, statement.start).includes('\r\n') ? '\r\n' : '\n';
  const query = file.astQuery();
  query
    .closure()
    .where((one) => one === closure)
    .replace(() => arrow);
  const made = query
    .arrowFunction()
    .get()
    .find((one) => one.start >= start)!;
  const head = tokensIn(file, { start: made.start, end: made.expr.start });
  const sign = head.findLastIndex(({ text }) => text === '=>');
  const end = head[sign + 1]?.kind === 'whitespace' ? head[sign + 1]!.end : head[sign]!.end;
  file.replaceText([{ start: head[sign]!.end, end, text: newline + margin }]);
}

/** Two closures that share a line would be joined into one line. The second waits for the next pass, to be measured again. */
function claimLines(claimed: Map<number, Closure>, closure: Closure): boolean {
  const { start, end } = positionOf(closure)!;
  if (start.line === end.line) return true;
  if ([start, end].some(({ line }) => (claimed.get(line) ?? closure) !== closure)) return false;
  claimed.set(start.line, closure).set(end.line, closure);
  return true;
}

export const arrowFunctions = defineRule({
  about: 'Writes a closure that only returns a value as an arrow function.',
  since: '7.4',
  limits:
    'A closure stays if it captures by reference, if an arrow function would capture other variables, if a comment stands beside its `return`, or if a line would pass 120 columns even with a break after `=>`. That break is made only where nothing but closing brackets follows the closure.',
  words: ['return'],
  sample: {
    before: '$gross = array_map(function ($net) use ($rate) {\n    return $net * $rate;\n}, $prices);',
    after: '$gross = array_map(fn ($net) => $net * $rate, $prices);',
  },
  run(tools) {
    const joinedLines = new Map<number, Closure>();
    tools.replace(tools.file.astQuery().closure(), (closure) => {
      const [statement, ...rest] = closure.stmts;
      const result = statement?.kind === 'Stmt_Return' && rest.length === 0 && statement.expr;
      if (!result || isInConstantExpression(closure)) return undefined;
      const layout = layoutOf(tools, closure, result);
      if (!layout) return undefined;
      const { attrGroups, byRef, params, returnType, uses } = closure;
      const needed = freeVariablesOf(result).filter((name) => !params.some((one) => one.var.name === name));
      if (uses.some((use) => use.byRef && needed.includes(use.var.name as string))) return undefined;
      const difference = differenceOf(tools, closure, result, needed);
      if (difference) return tools.leave(closure, difference);
      if (!claimLines(joinedLines, closure)) return undefined;
      const arrow = () =>
        b.arrowFunction({ attrGroups, static: closure.static, byRef, params, returnType, expr: result });
      if (layout === 'joined') return arrow();
      tools.change(closure, () => replaceAndBreak(tools, closure, arrow()));
      return undefined;
    });
  },
});
