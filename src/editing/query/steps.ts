// The steps of a query that the node table gives: a method for each kind and a property for each field.
import { KINDS } from '../../language/syntax/fields.js';
import type { Expr, Kind, KindsWith, Node, NodeBase } from '../../language/syntax/nodes.js';
import { kindName, type KindName } from '../../language/toolkit/kind-names.js';

/** Steps for several kinds, and for those whose own name is a field or a result. */
interface ExtraSteps {
  method: 'Stmt_ClassMethod';
  arrayLiteral: 'Expr_Array';
  nameNode: KindsWith<'Name'>;
  matchExpression: 'Expr_Match';
  classLike: 'Stmt_Class' | 'Stmt_Interface' | 'Stmt_Trait' | 'Stmt_Enum';
  call: Extract<Kind, `Expr_${string}Call`> | 'Expr_New';
  binaryOp: KindsWith<'Expr_BinaryOp_'>;
  anyExpr: Expr['kind'];
}

const EXTRA_STEPS: Record<keyof ExtraSteps, RegExp> = {
  method: /^Stmt_ClassMethod$/,
  arrayLiteral: /^Expr_Array$/,
  nameNode: /^Name/,
  matchExpression: /^Expr_Match$/,
  classLike: /^Stmt_(Class|Interface|Trait|Enum)$/,
  call: /^Expr_(.*Call|New)$/,
  binaryOp: /^Expr_BinaryOp_/,
  anyExpr: /^(Expr|Scalar)_/,
};

const RENAMED = ['Expr_Array', 'Name', 'Expr_Match', 'File'] as const;

/** The kinds that each step finds. */
export type KindSteps = { [K in Exclude<Kind, (typeof RENAMED)[number]> as KindName<K>]: K } & ExtraSteps;

export const KIND_STEPS: ReadonlyMap<string, Kind[]> = new Map([
  ...KINDS.filter((kind) => !(RENAMED as readonly Kind[]).includes(kind)).map((kind): [string, Kind[]] => [
    kindName(kind),
    [kind],
  ]),
  ...Object.entries(EXTRA_STEPS).map(([name, pattern]): [string, Kind[]] => [
    name,
    KINDS.filter((kind) => pattern.test(kind)),
  ]),
]);

/** The fields that any of these nodes has. */
export type FieldName<T> = T extends Node ? Exclude<keyof T, keyof NodeBase | 'kind'> & string : never;

type Item<V> = V extends (infer I)[] ? NonNullable<I> : NonNullable<V>;

/** What stepping into a field gives. */
export type FieldValue<T, N> = T extends Node ? (N extends keyof T ? Item<T[N]> : never) : never;

/** A path starts with a field, `kind`, or a capture such as `$NAME`. The rest is checked when the query is built. */
export type Path<T> = FieldName<T> | 'kind' | `${FieldName<T>}${'.' | '->'}${string}` | `$${string}`;
