import { lookUp } from '../syntax/list-index.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { findFirst } from '../syntax/walk.js';
import { checkConstant, compiledValue, earlierValueOf, isNamedConstant } from './constant-expressions.js';
import { constantType, literalType } from './default-values.js';
import type { Checker, Rules } from './rule.js';
import { builtinsIn } from './types.js';

function caseValues(node: Node): string[] {
  const value = node.kind === 'Stmt_EnumCase' && node.expr ? compiledValue(node.expr) : undefined;
  return typeof value === 'bigint' || typeof value === 'string' ? [`value ${value}`] : [];
}

const isLookedUpLate = (node: Node, check: Checker) =>
  isNamedConstant(node) && !(node.kind === 'Expr_ConstFetch' ? constantType(node.name, check) : earlierValueOf(node));

function checkCase(node: NodeOf<'Stmt_EnumCase'>, check: Checker): void {
  const { parent: owner, expr } = node;
  if (owner?.kind !== 'Stmt_Enum') return check.refuse(true, 'Only an enum can have cases');
  const [backing] = builtinsIn(owner.scalarType);
  const name = `Case ${node.name.name}`;
  check.refuse(node.name.name.toLowerCase() === 'class', 'A case cannot be called "class"');
  check.refuse(backing && !expr, `${name} of a backed enum must have a value`);
  check.refuse(!backing && expr, `${name} cannot have a value, because its enum has no backing type`);
  if (!expr || !backing) return;
  checkConstant(expr, check);
  check.needs(
    findFirst(expr, (inner) => isLookedUpLate(inner, check)),
    'constantsInEnumCases',
  );
  check.refuse((literalType(expr, check) ?? backing) !== backing, `${name} must have a value of the type ${backing}`);
  const [value] = caseValues(node);
  check.refuse(value && lookUp(owner, owner.stmts, caseValues, value).length > 1, `Two cases have the ${value}`);
}

export const ENUM_RULES: Rules = {
  Stmt_Enum: ({ scalarType }, check) =>
    check.refuse(
      scalarType && !(scalarType.kind === 'Identifier' && /^(int|string)$/.test(scalarType.name)),
      'An enum can be backed only by int or string',
    ),
  Stmt_EnumCase: checkCase,
  Stmt_ClassMethod({ parent, name: { name } }, check) {
    if (parent?.kind !== 'Stmt_Enum') return;
    const builtIn = parent.scalarType ? /^(cases|from|tryFrom)$/i : /^cases$/i;
    check.refuse(builtIn.test(name), `Method ${name}() is built into the enum`);
  },
};
