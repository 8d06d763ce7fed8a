// Reads the conditions that ask whether a value is set or null.
import type { Node } from 'php-morph/ast';
import { writtenName } from '../proofs/calls.js';
import { isNull } from '../proofs/node-tests.js';

/** A condition that asks whether a value is set, or whether it is null. */
export interface NullTest {
  /** The condition as a pattern, with `$VALUE` for the value. */
  pattern: string;
  value: Node;
  /** Whether it holds if the value is there. */
  isPositive: boolean;
}

export function nullTestOf(condition: Node): NullTest | undefined {
  switch (condition.kind) {
    case 'Expr_BooleanNot': {
      const test = 'left' in condition.expr ? undefined : nullTestOf(condition.expr);
      return test && { ...test, pattern: `!${test.pattern}`, isPositive: !test.isPositive };
    }
    case 'Expr_Isset':
      return { pattern: 'isset($VALUE)', value: condition.vars[0]!, isPositive: true };
    case 'Expr_FuncCall': {
      const [argument] = condition.args;
      if (writtenName(condition) !== 'is_null' || argument?.kind !== 'Arg') return undefined;
      return { pattern: 'is_null($VALUE)', value: argument.value, isPositive: false };
    }
    case 'Expr_BinaryOp_Identical':
    case 'Expr_BinaryOp_NotIdentical': {
      const isPositive = condition.kind === 'Expr_BinaryOp_NotIdentical';
      const operator = isPositive ? '!==' : '===';
      if (isNull(condition.left)) return { pattern: `null ${operator} $VALUE`, value: condition.right, isPositive };
      return isNull(condition.right)
        ? { pattern: `$VALUE ${operator} null`, value: condition.left, isPositive }
        : undefined;
    }
    default:
      return undefined;
  }
}
