import type { Kind, KindsWith } from './nodes.js';

/** How tightly each group of operators binds in PHP 8, loosest first. */
export const Level = {
  LOWEST: 0,
  THROW: 1,
  VOID: 2,
  INCLUDE: 3,
  OR_WORD: 4,
  XOR_WORD: 5,
  AND_WORD: 6,
  PRINT: 7,
  YIELD: 8,
  YIELD_FROM: 9,
  ASSIGN: 10,
  TERNARY: 11,
  COALESCE: 12,
  OR: 13,
  AND: 14,
  BIT_OR: 15,
  BIT_XOR: 16,
  BIT_AND: 17,
  EQUALITY: 18,
  COMPARISON: 19,
  PIPE: 20,
  CONCAT: 21,
  SHIFT: 22,
  SUM: 23,
  PRODUCT: 24,
  NOT: 25,
  INSTANCEOF: 26,
  UNARY: 27,
  POWER: 28,
  CLONE: 29,
  PRIMARY: 30,
} as const;

export interface Operator<K extends Kind = Kind> {
  kind: K;
  token: string;
  level: number;
  /** Which side a chain groups to. With `none`, a chain is a syntax error. */
  groups: 'left' | 'right' | 'none';
}

type Suffix<Prefix extends string, K = KindsWith<Prefix>> = K extends `${Prefix}${infer Rest}` ? Rest : never;

function binary(level: number, tokens: Record<string, Suffix<'Expr_BinaryOp_'>>, groups: Operator['groups'] = 'left') {
  return Object.entries(tokens).map(([token, name]): Operator<KindsWith<'Expr_BinaryOp_'>> => ({
    kind: internKind(`Expr_BinaryOp_${name}`),
    token,
    level,
    groups,
  }));
}

/** A kind that was put together at run time, as the interned string that literals in the code also are. */
function internKind<K extends Kind>(kind: K): K {
  return Object.keys({ [kind]: 0 })[0] as K;
}

const byToken = <T extends Operator>(operators: T[]): ReadonlyMap<string, T> =>
  new Map(operators.map((operator) => [operator.token, operator]));

export const BINARY = byToken([
  ...binary(Level.OR_WORD, { or: 'LogicalOr' }),
  ...binary(Level.XOR_WORD, { xor: 'LogicalXor' }),
  ...binary(Level.AND_WORD, { and: 'LogicalAnd' }),
  ...binary(Level.COALESCE, { '??': 'Coalesce' }, 'right'),
  ...binary(Level.OR, { '||': 'BooleanOr' }),
  ...binary(Level.AND, { '&&': 'BooleanAnd' }),
  ...binary(Level.BIT_OR, { '|': 'BitwiseOr' }),
  ...binary(Level.BIT_XOR, { '^': 'BitwiseXor' }),
  ...binary(Level.BIT_AND, { '&': 'BitwiseAnd' }),
  ...binary(
    Level.EQUALITY,
    {
      '==': 'Equal',
      '<>': 'NotEqual',
      '!=': 'NotEqual',
      '===': 'Identical',
      '!==': 'NotIdentical',
      '<=>': 'Spaceship',
    },
    'none',
  ),
  ...binary(
    Level.COMPARISON,
    { '<': 'Smaller', '<=': 'SmallerOrEqual', '>': 'Greater', '>=': 'GreaterOrEqual' },
    'none',
  ),
  ...binary(Level.PIPE, { '|>': 'Pipe' }),
  ...binary(Level.CONCAT, { '.': 'Concat' }),
  ...binary(Level.SHIFT, { '<<': 'ShiftLeft', '>>': 'ShiftRight' }),
  ...binary(Level.SUM, { '+': 'Plus', '-': 'Minus' }),
  ...binary(Level.PRODUCT, { '*': 'Mul', '/': 'Div', '%': 'Mod' }),
  ...binary(Level.POWER, { '**': 'Pow' }, 'right'),
]);

type AssignKind = 'Expr_Assign' | KindsWith<'Expr_AssignOp_'>;
const assignment = (token: string, kind: AssignKind): Operator<AssignKind> => ({
  kind,
  token,
  level: Level.ASSIGN,
  groups: 'right',
});

export const ASSIGNMENTS = byToken([
  assignment('=', 'Expr_Assign'),
  ...['+', '-', '*', '/', '%', '**', '.', '&', '|', '^', '<<', '>>', '??'].map((token) =>
    assignment(`${token}=`, internKind(BINARY.get(token)!.kind.replace('Binary', 'Assign') as AssignKind)),
  ),
]);

export type PrefixKind =
  | KindsWith<'Expr_Cast_' | 'Expr_Unary'>
  | `Expr_${'BitwiseNot' | 'BooleanNot' | 'ErrorSuppress' | 'Print' | 'Throw' | 'YieldFrom' | 'Clone'}`;
const prefix = (token: string, kind: PrefixKind, level: number = Level.UNARY): Operator<PrefixKind> => ({
  kind,
  token,
  level,
  groups: 'right',
});

/** Of two spellings of a cast, the later is the one that is printed. */
export const PREFIXES = byToken([
  prefix('!', 'Expr_BooleanNot', Level.NOT),
  prefix('~', 'Expr_BitwiseNot'),
  prefix('-', 'Expr_UnaryMinus'),
  prefix('+', 'Expr_UnaryPlus'),
  prefix('@', 'Expr_ErrorSuppress'),
  prefix('print', 'Expr_Print', Level.PRINT),
  prefix('throw', 'Expr_Throw', Level.THROW),
  prefix('yield from', 'Expr_YieldFrom', Level.YIELD_FROM),
  prefix('clone', 'Expr_Clone', Level.CLONE),
  ...['(integer)', '(int)'].map((token) => prefix(token, 'Expr_Cast_Int')),
  ...['(boolean)', '(bool)'].map((token) => prefix(token, 'Expr_Cast_Bool')),
  ...['(real)', '(double)', '(float)'].map((token) => prefix(token, 'Expr_Cast_Double')),
  ...['(binary)', '(string)'].map((token) => prefix(token, 'Expr_Cast_String')),
  prefix('(array)', 'Expr_Cast_Array'),
  prefix('(object)', 'Expr_Cast_Object'),
  prefix('(unset)', 'Expr_Cast_Unset'),
  prefix('(void)', 'Expr_Cast_Void', Level.VOID),
]);

/** The operator of each kind of node that is one. */
export const OPERATOR_OF: ReadonlyMap<Kind, Operator> = new Map(
  [...BINARY.values(), ...ASSIGNMENTS.values(), ...PREFIXES.values()].map((operator) => [operator.kind, operator]),
);

export const MAGIC_CONSTANTS: ReadonlyMap<string, KindsWith<'Scalar_MagicConst_'>> = new Map(
  (['Class', 'Dir', 'File', 'Function', 'Line', 'Method', 'Namespace', 'Property', 'Trait'] as const).map((name) => [
    `__${name.toLowerCase()}__`,
    internKind(`Scalar_MagicConst_${name}`),
  ]),
);
