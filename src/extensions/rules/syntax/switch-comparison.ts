// Whether the `===` of a match picks the case that the `==` of a switch does.
import { childrenOf, type Expr, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isUnaffectedBy } from '../proofs/purity.js';
import { isSurely } from '../proofs/types.js';
import { NUMERIC } from '../proofs/values.js';
import { isOwnVariable, mentionsOf } from '../proofs/variables.js';

/** How the subject has to be written for that: as it is, cast to a string, or as `true`. */
export type Subject = 'same' | 'string' | 'true';

const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,8})$/;

/** The type of the values that are loosely equal to a label only if they are identical to it. */
function safeSubjects(tools: RuleTools, label: Expr): string | undefined {
  const value = tools.codebase.evaluate(label);
  if (typeof value === 'string') {
    if (NUMERIC.test(value)) return undefined;
    return value === '' ? 'string|int|array' : 'string|int|array|null|false';
  }
  if (value === null) return 'UnitEnum|null';
  if (isSurely(tools, label, 'int')) return value ? 'int|array|null|false' : 'int|array';
  if (isSurely(tools, label, 'bool')) return 'bool';
  return isSurely(tools, label, 'UnitEnum') ? 'UnitEnum|null' : undefined;
}

/** Inference takes the sum or product of integers for one, but after an overflow it is a float, which may even be 0. */
function mayOverflow(tools: RuleTools, value: Node, seen = new Set<string>()): boolean {
  if (/^Expr_((BinaryOp|AssignOp)_(Plus|Minus|Mul)|UnaryMinus|(Pre|Post)(Inc|Dec))$/.test(value.kind))
    return tools.codebase.evaluate(value) === undefined;
  if (isOwnVariable(value)) {
    if (seen.has(value.name)) return false;
    seen.add(value.name);
    const writes = mentionsOf(tools, value).filter((use) =>
      ['assign', 'change'].includes(tools.codebase.accessOf(use)),
    );
    return writes.some(({ parent }) => mayOverflow(tools, parent!, seen));
  }
  const passesOn = /^(Expr_(Assign|Ternary|Match|Unary\w+|\w+Op_Coalesce|ErrorSuppress)|MatchArm)$/.test(value.kind);
  return passesOn && childrenOf(value).some((part) => mayOverflow(tools, part, seen));
}

export function strictSubject(tools: RuleTools, subject: Expr, labels: readonly Expr[]): Subject | undefined {
  if ([subject, ...labels].some((value) => mayOverflow(tools, value))) return undefined;
  const comparesAlike = (label: Expr) => {
    const type = safeSubjects(tools, label);
    return type !== undefined && isSurely(tools, subject, type);
  };
  if (labels.every(comparesAlike)) return 'same';
  const isDigits = (label: Expr) => label.kind === 'Scalar_String' && PLAIN_INTEGER.test(label.value);
  if (labels.every(isDigits) && isSurely(tools, subject, 'int')) return 'string';
  // Against a boolean only the subject's truth counts, and whatever can be called is true.
  const isAlwaysTrue = subject.kind === 'Expr_Variable' && isSurely(tools, subject, 'callable');
  const areConditions = () => labels.every((label) => isSurely(tools, label, 'bool'));
  return isAlwaysTrue && areConditions() && isUnaffectedBy(tools, subject, labels) ? 'true' : undefined;
}
