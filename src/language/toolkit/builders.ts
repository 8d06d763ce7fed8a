import { checkKeys } from '../errors/suggest.js';
import { checkedName } from '../names/scope.js';
import { PLAIN_WRITER } from '../print/writer.js';
import { KINDS, fieldOfKind, fieldsOfKind, fitsItem, type Field } from '../syntax/fields.js';
import { parseAlternative, parseExpression, parseStatements } from '../syntax/fragments.js';
import {
  isExpr,
  isNode,
  type Expr,
  type Fields,
  type Kind,
  type Node,
  type NodeOf,
  type Stmt,
} from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { PhpValue } from '../values/php.js';
import { writeValue } from '../values/write-value.js';
import { kindName, type KindName } from './kind-names.js';
import { makeComment, makeNode } from './make-node.js';

type Names = NodeOf<'Name' | 'Identifier' | 'VarLikeIdentifier'>;
type Wrappers = NodeOf<'Arg' | 'ArrayItem' | 'Stmt_Expression'>;
/** A string does for a name, and an expression for the argument, item or statement that would only wrap it. */
type LooseItem<T> =
  T | ([Extract<T, Names>] extends [never] ? never : string) | ([Extract<T, Wrappers>] extends [never] ? never : Expr);
type Loose<T> = [Extract<T, unknown[]>] extends [never]
  ? LooseItem<T>
  : LooseItem<Extract<T, unknown[]>[number]>[] | Exclude<T, unknown[]>;

/** The fields for a builder. Lists, flags, booleans and what may be null can be left out. */
export type BuilderFields<K extends Kind> = { [F in keyof Fields<K>]?: Loose<Fields<K>[F]> } & { comments?: string[] };

/** A builder takes the node's fields or, as a shortcut, the value of its main field. */
type Builder<K extends Kind> = (fields?: BuilderFields<K> | Loose<Fields<K>[keyof Fields<K>]>) => NodeOf<K>;

export type Builders = { [K in Kind as KindName<K>]: Builder<K> } & typeof EXTRAS;

function unplaced<T extends Node>(nodes: T[]): T[] {
  walk(nodes, (node) => void (node.start = node.end = -1));
  return nodes;
}

function coerced(field: Field, value: unknown): unknown {
  if (fitsItem(field, value)) return value;
  const { alternatives } = field;
  if (typeof value === 'string') {
    if (alternatives[0] === 'Identifier' || alternatives[0] === 'VarLikeIdentifier')
      return makeNode(alternatives[0], () => value);
    if (alternatives[0] === 'Name') return makeNode('Name', () => checkedName(value, 'a name').replace(/^\\/, ''));
    if (alternatives[0] === 'AnyName' || alternatives[0] === 'Type')
      return unplaced([parseAlternative([alternatives[0]], value)])[0];
  }
  const wrapper = ({ Argument: 'Arg', ArrayItem: 'ArrayItem', Stmt: 'Stmt_Expression' } as const)[
    alternatives[0] as 'Stmt'
  ] as Kind | undefined;
  return wrapper && isNode(value) && isExpr(value)
    ? build(wrapper, { [wrapper === 'Stmt_Expression' ? 'expr' : 'value']: value })
    : value;
}

/** What a field is when a builder is not given it. */
export function defaultOf(kind: Kind, field: Field): unknown {
  if (field.name === 'type' && field.alternatives[0] === 'flags')
    return kind === 'UseItem' || kind === 'Stmt_GroupUse' ? 0 : 1;
  if (field.list && !(field.nullable && kind !== 'Stmt_ClassMethod')) return [];
  return field.nullable
    ? null
    : field.alternatives[0] === 'flags'
      ? 0
      : field.alternatives[0] === 'boolean'
        ? false
        : undefined;
}

function build(kind: Kind, input: unknown = {}): Node {
  const names = fieldsOfKind(kind).map(({ name }) => name);
  const isShortcut = typeof input !== 'object' || input === null || Array.isArray(input) || isNode(input);
  const given = (isShortcut ? { [mainField(kind)!]: input } : input) as Record<string, unknown>;
  checkKeys(given, [...names, 'comments'], `b.${kindName(kind)}()`);
  const node = makeNode(kind, (name) => {
    const field = fieldOfKind(kind, name)!;
    const value = given[name];
    if (value === undefined) return defaultOf(kind, field);
    return Array.isArray(value) ? value.map((item) => coerced(field, item)) : coerced(field, value);
  });
  if (Array.isArray(given.comments) && given.comments.length > 0)
    node.comments = (given.comments as string[]).map(makeComment);
  return node;
}

/** The field that a builder's shortcut fills: the first that has no default, else the first. */
export const mainField = (kind: Kind): string | undefined =>
  (fieldsOfKind(kind).find((field) => defaultOf(kind, field) === undefined) ?? fieldsOfKind(kind)[0])?.name;

const EXTRAS = {
  /** The expression for a value. Qualified names are written in full. */
  value: (value: PhpValue): Expr => unplaced([parseExpression(writeValue(value, PLAIN_WRITER))])[0]!,
  /** The expression that a piece of source is. */
  parseExpression: (code: string): Expr => unplaced([parseExpression(code)])[0]!,
  /** The statements that a piece of source without an open tag is. */
  parseStatements: (code: string): Stmt[] => unplaced(parseStatements(code)),
};

/**
 * A builder for every kind of node, such as `b.methodCall({ var: b.variable('this'), name: 'save' })`.
 * A field of the wrong kind throws `InvalidCodeError`.
 */
export const b = {
  ...Object.fromEntries(KINDS.map((kind) => [kindName(kind), (input: unknown) => build(kind, input)])),
  ...EXTRAS,
} as Builders;
