import { writtenName } from '../syntax/fragments.js';
import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';
import { isName, type Expr, type Node, type TypeNode } from '../syntax/nodes.js';
import { tryEvaluate } from '../values/evaluate.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';

/** The built-in types that a type is or unites, in lower case. */
export function builtinsIn(type: TypeNode | null): string[] {
  if (type?.kind === 'Identifier') return [type.name];
  if (type?.kind === 'NullableType') return ['null', ...builtinsIn(type.type)];
  return type?.kind === 'UnionType' ? type.types.flatMap(builtinsIn) : [];
}

const RUNTIME_TYPES: Record<string, string> = { bigint: 'int', number: 'float', string: 'string' };

/** The type of a value that PHP works out when it compiles, or `undefined` for any other. */
export function literalType(value: Expr): string | undefined {
  if (value.kind === 'Expr_Array') return 'array';
  if (value.kind === 'Expr_ClassConstFetch')
    return writtenName(value.name)?.toLowerCase() === 'class' ? 'string' : undefined;
  if (value.kind.startsWith('Scalar_MagicConst')) return value.kind.endsWith('Line') ? 'int' : 'string';
  if (
    value.kind === 'Expr_BinaryOp_Concat' ||
    (value.kind === 'Expr_ConstFetch' && /^(PHP_EOL|PHP_VERSION|DIRECTORY_SEPARATOR)$/.test(value.name.name))
  )
    return 'string';
  const known = tryEvaluate(value);
  return known === undefined
    ? undefined
    : known instanceof Map
      ? 'array'
      : (RUNTIME_TYPES[typeof known] ?? String(known));
}

const ALSO_TAKES: Record<string, string> = { int: 'float', true: 'bool', false: 'bool', array: 'iterable' };

export function checkDefault(type: TypeNode | null, value: Expr | null, check: Checker, nullIsImplied = false): void {
  const given = value && literalType(value);
  if (!type || !given || (given === 'null' && nullIsImplied)) return;
  const fits = builtinsIn(type).some(
    (builtin) => builtin === 'mixed' || builtin === given || builtin === ALSO_TAKES[given],
  );
  check.refuse(!fits, `Cannot use ${given} as the value for the type ${check.source.slice(type.start, type.end)}`);
}

export function refuseTypes(type: TypeNode | null, refused: string[], what: string, check: Checker): void {
  for (const builtin of builtinsIn(type))
    check.refuse(refused.includes(builtin), `${what} cannot have the type ${builtin}`);
}

const keyOf = (type: TypeNode, check: Checker): string => {
  if (isName(type)) return check.scopeAt(type).resolveNode(type).toLowerCase();
  return type.kind === 'IntersectionType'
    ? type.types
        .map((part) => keyOf(part, check))
        .sort()
        .join('&')
    : builtinsIn(type).join();
};

export function isTypeSlot(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  return 'types' in parent
    ? parent.kind !== 'Stmt_Catch'
    : ('type' in parent && parent.type === node) || ('returnType' in parent && parent.returnType === node);
}

export const TYPE_RULES: Rules = {
  Identifier(node, check) {
    const since = BUILTIN_TYPES.get(node.name);
    if (since === undefined || !isTypeSlot(node)) return;
    check.since(since >= 700, since, `The type ${node.name}`);
    check.since(
      /^(null|false)$/.test(node.name) && node.parent?.kind !== 'UnionType',
      802,
      `${node.name} as a type of its own`,
    );
  },
  Name_FullyQualified(node, check) {
    const isBuiltin = BUILTIN_TYPES.has(node.name.toLowerCase()) && isTypeSlot(node);
    check.refuse(
      isBuiltin || (isRelativeClass(node.name) && !/ConstFetch|FuncCall/.test(node.parent!.kind)),
      `\\${node.name} must be written without a backslash`,
    );
  },
  NullableType(node, check) {
    check.since(true, 701, 'A nullable type');
    refuseTypes(node.type, ['mixed', 'void', 'never', 'null'], 'A nullable type', check);
  },
  UnionType(node, check) {
    check.since(true, 800, 'A union type');
    check.since(
      node.types.some((type) => type.kind === 'IntersectionType'),
      802,
      'An intersection inside a union',
    );
    refuseTypes(node, ['mixed', 'void', 'never'], 'A union', check);
    const keys = node.types.map((type) => keyOf(type, check));
    const has = (...names: string[]) => names.every((name) => keys.includes(name));
    const overlaps = [
      ['bool', 'true'],
      ['bool', 'false'],
      ['true', 'false'],
      ['iterable', 'array'],
      ['iterable', 'traversable'],
    ].some((pair) => has(...pair));
    const isCovered = keys.some((key) => key.includes('&') && key.split('&').some((part) => has(part)));
    const hasClass = node.types.some((type) => type.kind !== 'Identifier');
    check.refuse(
      hasDuplicates(keys) || overlaps || isCovered || (has('object') && hasClass),
      'The union has a redundant type',
    );
  },
  IntersectionType(node, check) {
    check.since(true, 801, 'An intersection type');
    check.refuse(
      node.types.some((type) => !isName(type) || isRelativeClass(type.name)),
      'An intersection takes only class names',
    );
    check.refuse(hasDuplicates(node.types.map((type) => keyOf(type, check))), 'The intersection has a redundant type');
  },
};
