// Puts imports in order. Each takes its comments along, and the gaps between them stay where they are.
import { importsOf, type Import, type ImportStatement } from '../../language/names/scope.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { blankLinesAbove, endsLine, marginAt } from '../../language/syntax/lines.js';
import { isImport, type Node } from '../../language/syntax/nodes.js';
import type { Document } from '../edit/document.js';
import { IMPORT_KINDS } from '../edit/imports.js';
import { afterLineComments, ownedStart } from '../edit/ownership.js';
import { closingTagOf } from '../edit/php-tags.js';
import { overwrite, type Splice } from '../edit/splice.js';

/** Letter case does not count, and a namespace comes before a longer name that starts like it. */
const keyOf = ({ kind, name }: Import) => `${IMPORT_KINDS.indexOf(kind)}${name.toLowerCase().replaceAll('\\', ' ')}`;

function sorting<N extends Node>(doc: Document, nodes: readonly N[], importOf: (node: N) => Import): Splice[] {
  const { text } = doc;
  const slots = nodes.map((node) => {
    const next = tokenAt(text, node.end);
    const end = next.type === ',' ? next.end : node.end;
    return {
      key: keyOf(importOf(node)),
      code: { start: ownedStart(doc.root, node), end: node.end },
      comment: { start: end, end: afterLineComments(text, end) },
    };
  });
  const sorted = slots.toSorted((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return slots.flatMap(({ code, comment }, i) => {
    const note = doc.textOf(sorted[i]!.comment);
    const lineBreak = note && !endsLine(text, comment.end) ? doc.eolAt(code.end) + marginAt(text, code.start) : '';
    return [overwrite(code, doc.textOf(sorted[i]!.code)), overwrite(comment, note + lineBreak)];
  });
}

/** Runs of imports with neither a blank line nor other code between them. */
function blocksIn(doc: Document): ImportStatement[][] {
  const blocks: ImportStatement[][] = [];
  for (const { node } of doc.scopes) {
    node.stmts.forEach((statement, i) => {
      if (!isImport(statement) || closingTagOf(doc.text, statement)) return;
      const follows = i > 0 && blocks.at(-1)?.at(-1) === node.stmts[i - 1];
      if (!follows || blankLinesAbove(doc.text, ownedStart(doc.root, statement)) > 0) blocks.push([]);
      blocks.at(-1)!.push(statement);
    });
  }
  return blocks;
}

export function sortImports(doc: Document): void {
  doc.edit(() => {
    doc.apply(
      blocksIn(doc)
        .flat()
        .flatMap((statement) => {
          const imports = importsOf(statement);
          if (imports.length < 2) return [];
          return sorting(doc, statement.uses, (item) => imports.find((found) => found.item === item)!);
        }),
    );
    doc.apply(blocksIn(doc).flatMap((block) => sorting(doc, block, (statement) => importsOf(statement)[0]!)));
  });
}
