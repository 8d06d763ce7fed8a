// The values that expressions have whenever they are evaluated.
import { InvalidCodeError, type PhpValue } from 'php-morph';
import { evaluate, findFirst, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isOnlyRead } from './results.js';
import { bindingBefore, isOwnVariable, isPlainLocal, type NamedVariable } from './variables.js';

const isAssigned = (node: Node) => node.parent?.kind === 'Expr_Assign' && node.parent.var === node;

/** What stands for a variable: the expression of its only assignment, or `null` if nothing gives it a value. */
function onlyValueOf(tools: RuleTools, variable: NamedVariable): Node | null | undefined {
  const { scope, named } = tools.codebase.variablesAround(variable);
  // A `set` hook has a `$value` that no parameter needs to name, and any code may set a global.
  if (scope.kind === 'PropertyHook' || scope.kind === 'File') return undefined;
  const isCaptured = ({ parent }: Node) => parent?.kind === 'ClosureUse' && parent.parent === scope;
  const mentions = named.get(variable.name) ?? [];
  if (mentions[0]?.parent?.kind === 'Param' || mentions.filter(isAssigned).length > 1) return undefined;
  const writes = mentions.filter((mention) => isCaptured(mention) || !isOnlyRead(tools, mention));
  if (writes.length > 1 || !isPlainLocal(tools, variable)) return undefined;
  if (writes.length === 0) return null;
  const assignment = writes[0]!.parent!;
  const isBinding = assignment.parent === bindingBefore(variable, variable.name, scope);
  return assignment.kind === 'Expr_Assign' && isBinding ? assignment.expr : undefined;
}

function initializerOf({ codebase }: RuleTools, fetch: NodeOf<'Expr_ClassConstFetch'>): Node | undefined {
  const isFixed = isName(fetch.class) && fetch.class.name.toLowerCase() !== 'static';
  const constant = isFixed ? codebase.definitionOf(fetch) : undefined;
  return constant?.origin === 'project' && constant.node?.kind === 'Const' ? constant.node.value : undefined;
}

function sourceOfValue(tools: RuleTools, node: Node): Node | null | undefined {
  if (node.kind === 'Expr_ClassConstFetch') return initializerOf(tools, node);
  return isOwnVariable(node) ? onlyValueOf(tools, node) : undefined;
}

/** Constants such as `PHP_EOL` differ from one machine to the next. */
const isGlobalConstant = (node: Node) =>
  node.kind === 'Expr_ConstFetch' && !/^(true|false|null)$/i.test(node.name.name);

/**
 * The value of literals, of the project's class constants, and of variables that are set once. `undefined` if it is not sure.
 * `codebase.evaluate` also takes global constants and those of packages, which another machine or an update may change.
 */
export function knownValueOf(tools: RuleTools, expression: Node, pending: readonly Node[] = []): PhpValue | undefined {
  if (pending.includes(expression) || findFirst(expression, isGlobalConstant)) return undefined;
  try {
    return evaluate(expression, (node) => {
      const source = sourceOfValue(tools, node);
      return source && knownValueOf(tools, source, [...pending, expression]);
    });
  } catch (error) {
    if (error instanceof InvalidCodeError) return undefined;
    throw error;
  }
}

/** PHP compares two such strings, or one and a number, as numbers. */
export const NUMERIC = /^[ \t\n\r\v\f]*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[ \t\n\r\v\f]*$/i;
