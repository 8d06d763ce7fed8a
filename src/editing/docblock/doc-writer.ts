import { DocScopes } from '../../language/names/doc-scopes.js';
import { shortName, unrooted } from '../../language/names/scope.js';
import type { Writer } from '../../language/print/writer.js';
import { allComments } from '../../language/syntax/comments.js';
import type { Node } from '../../language/syntax/nodes.js';
import type { Document } from '../edit/document.js';
import { writerAt } from '../edit/refer.js';

const hiddenNamesAt = (doc: Document, node: Node): string[] =>
  /template|-type/.test(doc.text)
    ? new DocScopes(doc.root, allComments(doc.text, doc.grammar.version)).namesAt(node.start)
    : [];

/** A writer for the docblock of a node, where a template or a type alias hides the class of its name. */
export function docWriterAt(doc: Document, node: Node): Writer {
  const writer = writerAt(doc, node, '');
  let hidden: string[] | undefined;
  return {
    ...writer,
    refer(name, kind) {
      hidden ??= hiddenNamesAt(doc, node);
      if (!hidden.includes(shortName(name))) return writer.refer(name, kind);
      if (!name.includes('\\')) return name;
      const written = writerAt(doc, node, '', { dry: true }).refer(name, kind);
      return hidden.includes(written) ? `\\${unrooted(name)}` : written;
    },
  };
}
