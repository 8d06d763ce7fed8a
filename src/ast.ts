export { print, type PrintOptions } from './print/printer.js';
export { Modifier, UseType, isClassLike, isExpr, isFunctionLike, isName, isStmt } from './syntax/nodes.js';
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
} from './syntax/nodes.js';
export { parse, type ParseOptions, type ParseResult } from './syntax/parse.js';
export { childrenOf, findAll, findAncestor, findFirst } from './syntax/walk.js';
export { toBuilderCode } from './toolkit/builder-code.js';
export { b, type Builders } from './toolkit/builders.js';
export { dump, type DumpOptions } from './toolkit/dump.js';
export { fromJson, toJson } from './toolkit/json.js';
export {
  findByKind,
  nextSibling,
  nodeAt,
  positionOf,
  previousSibling,
  sourceOf,
  type LineAndColumn,
} from './toolkit/navigation.js';
export { resolveName, resolveNames } from './toolkit/resolve-names.js';
export { tokenize, type Token, type TokenKind } from './toolkit/tokenize.js';
export { traverse, type Visitor, type VisitResult } from './toolkit/traverse.js';
export { evaluate, type Fallback } from './values/evaluate.js';
export { isReservedClassName } from './syntax/keywords.js';
