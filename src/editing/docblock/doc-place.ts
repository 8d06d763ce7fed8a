// Where the docblock of a declaration or of the file is, and where a new one goes.
import type { Document } from '../edit/document.js';
import { wrapParameters } from '../edit/lists.js';
import { commentsBefore, firstStatement, headerComments, ownedStart } from '../edit/ownership.js';
import { insertion, type Splice } from '../edit/splice.js';
import { lineAbove, lineBelow } from '../edit/whitespace.js';
import { LineList } from '../edit/line-list.js';
import { place } from '../../language/print/indentation.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { endsLine, marginAt, skipSpaces, skipSpacesBack, spansLines, startsLine } from '../../language/syntax/lines.js';
import type { Comment, Node } from '../../language/syntax/nodes.js';

export interface DocPlace {
  /** The node that the docblock describes; for the file's own, the root. */
  node(): Node;
  find(): Comment | undefined;
  /** Splices that put a new comment there. */
  create(block: string): Splice[];
  /** Called before a comment is written, or with `''` before it is removed. */
  prepare?(comment: string): void;
}

const isDoc = (comment: Comment) => comment.kind === 'Comment_Doc';

/** The docblock of `return new class {}` stands before the `return`. */
const carrierOf = (node: Node): Node => (node.parent?.kind === 'Expr_New' ? (node.parent.parent ?? node) : node);

function docOf(doc: Document, node: Node): Comment | undefined {
  const between =
    'attrGroups' in node ? node.attrGroups.flatMap((group) => tokenAt(doc.text, group.end).comments ?? []) : [];
  return (
    between.findLast(isDoc) ??
    commentsBefore(doc.root, node).findLast(isDoc) ??
    commentsBefore(doc.root, carrierOf(node)).findLast(isDoc)
  );
}

/** Wraps the list of a parameter, and moves the parameter below a docblock that shares its line. */
function makeRoom(doc: Document, parameter: Node): void {
  wrapParameters(doc, parameter);
  const { text } = doc;
  const old = docOf(doc, parameter);
  if (!old || endsLine(text, old.end)) return;
  const lineBreak = doc.eolAt(old.end) + marginAt(text, old.start);
  doc.apply([{ start: old.end, end: skipSpaces(text, old.end), text: lineBreak }]);
}

export function declarationPlace(doc: Document, node: () => Node, prepare?: () => void): DocPlace {
  return {
    node,
    prepare(comment) {
      prepare?.();
      const old = docOf(doc, node());
      const needsLines = old ? /[\r\n]/.test(comment) && !spansLines(doc.text, old) : comment !== '';
      if (needsLines && node().kind === 'Param') makeRoom(doc, node());
    },
    find: () => docOf(doc, node()),
    create(block) {
      const { text } = doc;
      const { start, parent } = carrierOf(node());
      if (startsLine(text, start)) return [lineAbove(doc, start, block)];
      const first = ownedStart(doc.root, node());
      if (node().kind === 'Param' && startsLine(text, first)) return [lineAbove(doc, first, block)];
      const [eol, isTop] = [doc.eolAt(start), parent?.kind === 'File' || parent?.kind === 'Stmt_Namespace'];
      if (!isTop && block.split('\n').length <= 3)
        return [insertion(start, `${block.replace(/\n \*(?!\/)|\n/g, '')} `)];
      const margin = marginAt(text, start) + (isTop ? '' : doc.styles.at(node()).indent);
      return [
        {
          start: skipSpacesBack(text, start),
          end: start,
          text: eol + margin + place(block, margin, eol) + eol + margin,
        },
      ];
    },
  };
}

export function filePlace(doc: Document): DocPlace {
  return {
    node: () => doc.root,
    find: () => headerComments(doc.root).find(isDoc),
    create(block) {
      const [header, first] = [headerComments(doc.root).at(-1), firstStatement(doc.root)];
      if (header) return [lineBelow(doc, header.end, '', block, 1)];
      if (!first || doc.text.startsWith('<?=', first.start)) return new LineList(doc, doc.root).insert(0, block);
      const start = first.comments?.[0]?.start ?? ownedStart(doc.root, first);
      const eol = doc.eolAt(start);
      return startsLine(doc.text, start)
        ? [lineAbove(doc, start, block, 1)]
        : [{ start: skipSpacesBack(doc.text, start), end: start, text: eol + place(block, '', eol) + eol + eol }];
    },
  };
}
