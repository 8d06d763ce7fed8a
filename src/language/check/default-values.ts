// The type of a constant value, and whether it fits the type that is declared for it.
import type { Expr, Name, NodeOf, TypeNode } from '../syntax/nodes.js';
import { tryEvaluate } from '../values/evaluate.js';
import { globalConstantName } from '../values/global-constants.js';
import { builtinConstantType } from './builtins.js';
import { compiledValue, earlierValueOf, isCompiledName } from './constant-expressions.js';
import type { Checker } from './rule.js';
import { builtinsIn } from './types.js';

const RUNTIME_TYPES: Record<string, string> = { bigint: 'int', number: 'float', string: 'string' };

/** Whether a value is made of strings that PHP knows when it compiles, such as `__DIR__ . '/a'`. */
function isCompiledText(value: Expr): boolean {
  let first = value;
  for (; first.kind === 'Expr_BinaryOp_Concat'; first = first.left)
    if (first.right.kind !== 'Scalar_String' && !isCompiledName(first.right)) return false;
  return first.kind === 'Scalar_String' || isCompiledName(first);
}

/** The type of one of PHP's own constants, where no namespace can have one of that name. */
export function constantType(name: Name, check: Checker): string | undefined {
  const isGlobal = name.kind === 'Name_FullyQualified' || check.scopeAt(name).namespace === '';
  const global = isGlobal ? globalConstantName(name) : undefined;
  return global && builtinConstantType(global);
}

/**
 * The type that a value is sure to have, or `undefined`. The default of a parameter is converted like an argument
 * unless PHP works it out when it compiles, so there the type of a constant says nothing.
 */
export function literalType(value: Expr, check: Checker): string | undefined {
  if (value.kind === 'Expr_Array') return 'array';
  if (value.kind === 'Scalar_MagicConst_Line') return 'int';
  if (isCompiledText(value)) return 'string';
  const isConverted = value.parent?.kind === 'Param';
  const known = isConverted ? compiledValue(value) : tryEvaluate(value);
  if (known !== undefined) return known instanceof Map ? 'array' : (RUNTIME_TYPES[typeof known] ?? String(known));
  if (isConverted) return undefined;
  if (value.kind === 'Expr_ConstFetch') return constantType(value.name, check);
  let earlier = earlierValueOf(value);
  while (earlier && earlierValueOf(earlier)) earlier = earlierValueOf(earlier);
  // A typed constant may have turned an int into a float.
  if (earlier)
    return (earlier.parent?.parent as NodeOf<'Stmt_ClassConst'>).type ? undefined : literalType(earlier, check);
  return value.kind === 'Expr_BinaryOp_Concat' ? 'string' : undefined;
}

const ALSO_TAKES: Record<string, string> = { int: 'float', true: 'bool', false: 'bool', array: 'iterable' };

export function checkDefault(type: TypeNode | null, value: Expr | null, check: Checker, nullIsImplied = false): void {
  const given = type && value && literalType(value, check);
  if (!given) return;
  const fits =
    given === 'null' && nullIsImplied
      ? type.kind !== 'IntersectionType' || check.has('nullDefaultsForIntersections')
      : builtinsIn(type).some((builtin) => builtin === 'mixed' || builtin === given || builtin === ALSO_TAKES[given]);
  check.refuse(!fits, `Cannot use ${given} as the value for the type ${check.source.slice(type.start, type.end)}`);
}
