// What arithmetic, bitwise operators and casts give.
import type { Kind } from '../../language/syntax/nodes.js';
import {
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  MIXED,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  arrayOf,
  bounded,
  classType,
  isMixed,
  join,
  listOf,
  mapAtoms,
  type ArrayAtom,
  type Type,
} from './type.js';

const isAll = (type: Type, kinds: RegExp) => type.length > 0 && bounded(type).every(({ kind }) => kinds.test(kind));
const isPlain = (type: Type) => isAll(type, /^(int|float|string|null|true|false)$/);

/** An integer that overflows becomes a float. As in PHPStan, that is left out for `+`, `-` and `*`. */
function arithmetic(operator: string, left: Type, right: Type): Type {
  if (operator === 'Plus' && isAll(left, /^array$/) && isAll(right, /^array$/)) {
    const [a, b] = [bounded(left)[0], bounded(right)[0]] as [ArrayAtom, ArrayAtom];
    return arrayOf(join(a.key, b.key), join(a.value, b.value));
  }
  if (operator === 'Plus' && (isAll(left, /^array$/) || isAll(right, /^array$/))) return ARRAY;
  // Objects of PHP's own, such as GMP, have operators too.
  if (!isPlain(left) || !isPlain(right)) return MIXED;
  if (isAll(left, /^float$/) || isAll(right, /^float$/)) return FLOAT;
  const areWhole = isAll(left, /^(int|null|true|false)$/) && isAll(right, /^(int|null|true|false)$/);
  return areWhole && /^(Plus|Minus|Mul)$/.test(operator) ? INT : NUMBER;
}

/** `operator` is the end of a kind, such as `Plus`. */
export function binaryResult(operator: string, left: Type, right: Type): Type {
  if (operator === 'Concat') return STRING;
  if (operator === 'Spaceship') return INT;
  if (/^(Plus|Minus|Mul|Div|Pow)$/.test(operator)) return arithmetic(operator, left, right);
  if (!/^(Mod|Shift|Bitwise)/.test(operator)) return BOOL;
  if (!isPlain(left) || !isPlain(right)) return MIXED;
  const mayBeText = (type: Type) => bounded(type).some(({ kind }) => kind === 'string');
  return operator.startsWith('Bitwise') && mayBeText(left) && mayBeText(right) ? join(INT, STRING) : INT;
}

export const stepped = (type: Type): Type =>
  mapAtoms(bounded(type), (atom) => {
    if (atom.kind === 'int') return INT;
    if (atom.kind === 'null') return join(INT, NULL);
    return atom.kind === 'string' ? join(NUMBER, STRING) : atom.kind === 'class-string' ? STRING : [atom];
  });

const CASTS: Partial<Record<Kind, Type>> = {
  Expr_Cast_Int: INT,
  Expr_Cast_Double: FLOAT,
  Expr_Cast_String: STRING,
  Expr_Cast_Bool: BOOL,
  Expr_Cast_Unset: NULL,
  Expr_Cast_Void: NULL,
  Expr_Print: INT,
};

/** What a prefix operator or a cast gives. */
export function unaryResult(kind: Kind, operand: Type): Type {
  switch (kind) {
    case 'Expr_Cast_Array':
      return mapAtoms(bounded(operand), (atom) => {
        if (atom.kind === 'null') return listOf([]);
        return atom.kind === 'array' ? [atom] : isPlain([atom]) ? listOf([atom]) : ARRAY;
      });
    case 'Expr_Cast_Object':
      return mapAtoms(operand, (atom) =>
        atom.kind === 'class' ? [atom] : atom.kind === 'array' || isPlain([atom]) ? classType('stdClass') : OBJECT,
      );
    case 'Expr_UnaryMinus':
    case 'Expr_UnaryPlus':
      return arithmetic('Mul', INT, operand);
    case 'Expr_BitwiseNot':
      return binaryResult('BitwiseAnd', operand, operand);
    case 'Expr_Clone':
      return isMixed(operand) ? OBJECT : operand.filter((atom) => !isPlain([atom]));
    case 'Expr_ErrorSuppress':
      return operand;
    default:
      return CASTS[kind] ?? MIXED;
  }
}
