export { commentsOf, type NodeComments } from './editing/edit/node-comments.js';
export { print, type PrintOptions } from './language/print/printer.js';
export { Modifier, UseType, isClassLike, isExpr, isFunctionLike, isName, isStmt } from './language/syntax/nodes.js';
export type {
  Argument,
  ClassLike,
  Comment,
  Expr,
  FunctionLike,
  Kind,
  Name,
  Node,
  NodeOf,
  Stmt,
  TypeNode,
} from './language/syntax/nodes.js';
export { parse, type ParseOptions, type ParseResult } from './language/syntax/parse.js';
export { childrenOf, findAll, findAncestor, findFirst } from './language/syntax/walk.js';
export { toBuilderCode } from './language/toolkit/builder-code.js';
export { b, type Builders } from './language/toolkit/builders.js';
export { dump, type DumpOptions } from './language/toolkit/dump.js';
export { fromJson, toJson } from './language/toolkit/json.js';
export {
  findByKind,
  nextSibling,
  nodeAt,
  positionOf,
  previousSibling,
  sourceOf,
  type LineAndColumn,
} from './language/toolkit/navigation.js';
export { resolveName, resolveNames } from './language/toolkit/resolve-names.js';
export { tokenize, type Token, type TokenKind } from './language/toolkit/tokenize.js';
export { traverse, type Visitor, type VisitResult } from './language/toolkit/traverse.js';
export { evaluate, type Fallback } from './language/values/evaluate.js';
export { isReservedClassName } from './language/syntax/keywords.js';
export { isSameCode } from './language/syntax/equality.js';
export { hasEffects, hasOwnEffect } from './language/toolkit/effects.js';
