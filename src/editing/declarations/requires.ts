// The `require` and `include` statements at the top level of a file.
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { indexOfPosition } from '../edit/position.js';
import { writerAt } from '../edit/refer.js';
import { closingIndex, insertStatements, openingIndex } from '../edit/statements.js';
import { sameCodeAt, valueAsNode } from '../edit/values.js';
import type { Scope } from '../../language/names/scope.js';
import type { Position } from '../specs/specs.js';
import { bracketed } from '../../language/style/style.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { INCLUDE_WORDS, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import { soleScope } from './file-head.js';

export const includeIn = (node: Node) =>
  node.kind === 'Stmt_Expression' && node.expr.kind === 'Expr_Include' ? node.expr : undefined;
export const isRequire = (node: Node) => includeIn(node) !== undefined;

const includesOf = ({ node }: Scope) => node.stmts.map(includeIn).filter((include) => include !== undefined);

export const requiresIn = (doc: Document): NodeOf<'Expr_Include'>[] => doc.scopes.flatMap(includesOf);

export function requiresOf(doc: Document, path: PhpValue): NodeOf<'Expr_Include'>[] {
  return doc.scopes.flatMap((scope) => {
    const includes = includesOf(scope);
    const wanted = includes[0] && valueAsNode(doc, includes[0], path);
    return includes.filter((include) => sameCodeAt(doc, include, include.expr, wanted!));
  });
}

export function addRequire(
  doc: Document,
  path: PhpValue,
  { once, position }: { once?: boolean; position?: Position },
): void {
  if (requiresOf(doc, path).length > 0) return;
  const list = new LineList(doc, soleScope(doc).node);
  const model = requiresIn(doc).at(-1);
  const writer = writerAt(doc, model ?? list.owner, list.marginAt(0));
  const value = writeValue(path, writer);
  const keyword =
    (once ?? (model ? INCLUDE_WORDS[model.type - 1]!.endsWith('once') : true)) ? 'require_once' : 'require';
  const gap = model && doc.text.slice(tokenAt(doc.text, model.start).end, model.expr.start);
  const code =
    gap?.includes('(') && model!.end > model!.expr.end
      ? keyword + bracketed(gap.startsWith(' ') ? ' (' : '(', value, ')', writer.style)
      : `${keyword} ${value}`;
  const edge =
    position === 'last'
      ? closingIndex(list.items)
      : position === 'first' || (!position && !model)
        ? openingIndex(list.items)
        : undefined;
  const index =
    edge ??
    indexOfPosition(position, list.items, (other) => requiresOf(doc, other)[0]?.parent ?? undefined, 'require') ??
    list.items.indexOf(model!.parent!) + 1;
  insertStatements(doc, list, index, `${code};`, 0, model ? 0 : 1);
}
