import { NODE_TABLE } from './node-table.js';
import { isExpr, isName, isNode, isStmt, type Kind, type Node } from './nodes.js';

/** A row of the node table, taken apart. */
export interface Field {
  name: string;
  alternatives: string[];
  list: boolean;
  nullable: boolean;
  holdsNodes: boolean;
}

const LEAVES = new Set(['string', 'number', 'bigint', 'flags', 'boolean', 'null']);

function toField([name, type]: [string, string]): Field {
  const alternatives = type.replace(/\[\]|\?/g, '').split('|');
  const holdsNodes = alternatives.some((alternative) => !LEAVES.has(alternative));
  return { name, alternatives, list: type.includes('[]'), nullable: type.endsWith('?'), holdsNodes };
}

export const KINDS = Object.keys(NODE_TABLE) as Kind[];

export const isKind = (word: unknown): word is Kind => typeof word === 'string' && Object.hasOwn(NODE_TABLE, word);

const fields = new Map<Kind, Field[]>();
const childFields = new Map<Kind, string[]>();

export function fieldsOfKind(kind: Kind): Field[] {
  let found = fields.get(kind);
  if (!found) fields.set(kind, (found = Object.entries<string>(NODE_TABLE[kind]).map(toField)));
  return found;
}

export const fieldOfKind = (kind: Kind, name: string): Field | undefined =>
  fieldsOfKind(kind).find((field) => field.name === name);

/** The names of the fields that can hold nodes, in source order. */
export function childFieldsOf(kind: Kind): string[] {
  let found = childFields.get(kind);
  if (!found)
    childFields.set(kind, (found = fieldsOfKind(kind).flatMap((field) => (field.holdsNodes ? [field.name] : []))));
  return found;
}

const GROUPS: Record<string, (node: Node) => boolean> = {
  Expr: isExpr,
  HookBody: isExpr,
  Stmt: isStmt,
  AnyName: isName,
  Type: (node) => isName(node) || node.kind === 'Identifier' || node.kind.endsWith('Type'),
  Argument: (node) => node.kind === 'Arg' || node.kind === 'VariadicPlaceholder',
  Adaptation: (node) => node.kind.startsWith('Stmt_TraitUseAdaptation'),
};

/** Whether a value can be the field's value or, in a list, one of its items. */
export function fitsItem(field: Field, value: unknown): boolean {
  return field.alternatives.some((alternative) => {
    if (isNode(value)) return GROUPS[alternative]?.(value) ?? value.kind === alternative;
    if (alternative === 'flags') return Number.isInteger(value);
    return alternative === (value === null ? 'null' : typeof value);
  });
}

/** Whether a value can be the field's whole value. */
export function fitsField(field: Field, value: unknown): boolean {
  if (value === null) return field.nullable;
  if (!Array.isArray(value)) return !field.list && fitsItem(field, value);
  if (field.alternatives[0] === 'HookBody') return value.every((item) => isNode(item) && isStmt(item));
  return field.list && value.every((item) => fitsItem(field, item));
}
