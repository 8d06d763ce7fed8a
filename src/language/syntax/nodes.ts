import type { NODE_TABLE } from './node-table.js';

type Table = typeof NODE_TABLE;

/** A node's type in nikic/PHP-Parser, such as `'Stmt_ClassMethod'`. `'File'` is the root above the statements. */
export type Kind = keyof Table;

/** A comment, with its delimiters. */
export interface Comment {
  kind: 'Comment' | 'Comment_Doc';
  start: number;
  end: number;
  text: string;
}

/** What every node has. A node that stands in no source, such as a built one, has the range -1 to -1. */
export interface NodeBase {
  /** The offset of the node's first character. */
  start: number;
  /** The offset after its last character. */
  end: number;
  parent: Node | null;
  /** The comments between the token before and this node, on the outermost node that starts there. */
  comments?: Comment[];
}

export type KindsWith<Prefix extends string> = Extract<Kind, `${Prefix}${string}`>;

interface Groups {
  Expr: KindsWith<'Expr_' | 'Scalar_'>;
  Stmt: KindsWith<'Stmt_'>;
  AnyName: KindsWith<'Name'>;
  Type: KindsWith<'Name'> | 'Identifier' | 'NullableType' | 'UnionType' | 'IntersectionType';
  Argument: 'Arg' | 'VariadicPlaceholder';
  Adaptation: KindsWith<'Stmt_TraitUseAdaptation'>;
}

interface Leaves {
  null: null;
  string: string;
  number: number;
  flags: number;
  bigint: bigint;
  boolean: boolean;
  HookBody: Expr | Stmt[];
}

type Alternative<S> = S extends keyof Leaves
  ? Leaves[S]
  : S extends keyof Groups
    ? NodeOf<Groups[S]>
    : S extends Kind
      ? NodeOf<S>
      : never;
type Alternatives<S> = S extends `${infer A}|${infer B}` ? Alternative<A> | Alternatives<B> : Alternative<S>;
type FieldType<S> = S extends `${infer A}?`
  ? FieldType<A> | null
  : S extends `${infer A}[]`
    ? Alternatives<A>[]
    : Alternatives<S>;

/** The fields of one kind of node. */
export type Fields<K extends Kind> = { -readonly [F in keyof Table[K]]: FieldType<Table[K][F]> };

/** The node of a kind, or the union of the nodes of several. */
export type NodeOf<K extends Kind> = K extends Kind ? { kind: K } & NodeBase & Fields<K> : never;

/** Any node: a union that `kind` discriminates. */
export type Node = NodeOf<Kind>;
export type Expr = NodeOf<Groups['Expr']>;
export type Stmt = NodeOf<Groups['Stmt']>;
export type Name = NodeOf<Groups['AnyName']>;
export type TypeNode = NodeOf<Groups['Type']>;
export type Argument = NodeOf<Groups['Argument']>;
export type ClassLike = NodeOf<'Stmt_Class' | 'Stmt_Interface' | 'Stmt_Trait' | 'Stmt_Enum'>;
export type FunctionLike = NodeOf<
  'Stmt_Function' | 'Stmt_ClassMethod' | 'Expr_Closure' | 'Expr_ArrowFunction' | 'PropertyHook'
>;

/** The root of a parsed tree, which knows the text that the offsets point into. */
export type FileNode = NodeOf<'File'> & { source: string };

export interface Range {
  start: number;
  end: number;
}

/** The bits of a `flags` field. */
export const Modifier = {
  PUBLIC: 1,
  PROTECTED: 2,
  PRIVATE: 4,
  ABSTRACT: 16,
  STATIC: 8,
  FINAL: 32,
  READONLY: 64,
  PUBLIC_SET: 128,
  PROTECTED_SET: 256,
  PRIVATE_SET: 512,
} as const;

export const VISIBILITY = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE;
export const SET_VISIBILITY = Modifier.PUBLIC_SET | Modifier.PROTECTED_SET | Modifier.PRIVATE_SET;

/** Each modifier's keyword and bit, in the order of PER Coding Style. */
export const MODIFIER_WORDS: ReadonlyMap<string, number> = new Map([
  ['abstract', Modifier.ABSTRACT],
  ['final', Modifier.FINAL],
  ['public', Modifier.PUBLIC],
  ['protected', Modifier.PROTECTED],
  ['private', Modifier.PRIVATE],
  ['public(set)', Modifier.PUBLIC_SET],
  ['protected(set)', Modifier.PROTECTED_SET],
  ['private(set)', Modifier.PRIVATE_SET],
  ['static', Modifier.STATIC],
  ['readonly', Modifier.READONLY],
]);

export const modifierWords = (flags: number): string[] =>
  [...MODIFIER_WORDS].filter(([, bit]) => flags & bit).map(([word]) => word);

/** The `type` of an import. */
export const UseType = { UNKNOWN: 0, NORMAL: 1, FUNCTION: 2, CONSTANT: 3 } as const;

/** The keywords of `Expr_Include`; its `type` is the place in this list, counted from 1. */
export const INCLUDE_WORDS = ['include', 'include_once', 'require', 'require_once'];

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'kind' in value && 'start' in value;
}

/** Whether the node is an expression. */
export function isExpr(node: Node): node is Expr {
  return node.kind.startsWith('Expr_') || node.kind.startsWith('Scalar_');
}

/** Whether the node is a statement or a member of a class. */
export function isStmt(node: Node): node is Stmt {
  return node.kind.startsWith('Stmt_');
}

/** Whether the node is a name, qualified or not. */
export function isName(node: Node): node is Name {
  return node.kind === 'Name' || node.kind === 'Name_FullyQualified' || node.kind === 'Name_Relative';
}

/** Whether the node is a class, interface, trait or enum. */
export function isClassLike(node: Node): node is ClassLike {
  const { kind } = node;
  return kind === 'Stmt_Class' || kind === 'Stmt_Interface' || kind === 'Stmt_Trait' || kind === 'Stmt_Enum';
}

const FUNCTION_KINDS = new Set<Kind>([
  'Stmt_Function',
  'Stmt_ClassMethod',
  'Expr_Closure',
  'Expr_ArrowFunction',
  'PropertyHook',
]);

/** Whether the node is a function, method, closure, arrow function or property hook. */
export function isFunctionLike(node: Node): node is FunctionLike {
  return FUNCTION_KINDS.has(node.kind);
}

export function isImport(node: Node): node is NodeOf<'Stmt_Use' | 'Stmt_GroupUse'> {
  return node.kind === 'Stmt_Use' || node.kind === 'Stmt_GroupUse';
}

/** The anonymous class that a statement returns, if it does. */
export const returnedClass = (node: Node): ClassLike | undefined =>
  node.kind === 'Stmt_Return' && node.expr?.kind === 'Expr_New' && node.expr.class.kind === 'Stmt_Class'
    ? node.expr.class
    : undefined;

/** A node's fields by name, for code that is generic over the node table. */
export const fieldsOf = (node: Node): Record<string, unknown> => node as unknown as Record<string, unknown>;
