// The type that a doc tag states.
import { parameterName } from '../../language/check/declared-keys.js';
import type { DocTagNode, DocType } from '../../language/doc-syntax/doc-nodes.js';
import { parseTagAt } from '../../language/doc-syntax/parse-tags.js';
import { isFunctionLike, type Node, type TypeNode } from '../../language/syntax/nodes.js';
import { tagsOf } from '../../meaning/codebase/declarations.js';
import type { Source } from '../../meaning/codebase/library.js';
import { PhpType } from '../../meaning/types/php-type.js';
import { bestType } from '../../meaning/types/signatures.js';
import { typingOf } from '../../meaning/types/typing.js';
import type { Document } from '../edit/document.js';
import { codebaseFor } from '../edit/meaning.js';

function statedType(tag: DocTagNode): DocType | undefined {
  if (tag.kind === 'method') return tag.returns;
  if (tag.kind === 'template') return tag.bound;
  if (tag.kind === 'import') return tag.alias ?? tag.imported;
  return 'type' in tag ? tag.type : undefined;
}

/** The native type of what a tag describes. */
function nativeType(tag: DocTagNode, owner: Node): TypeNode | null {
  if (tag.tag === 'var') {
    const declaration = owner.kind === 'PropertyItem' || owner.kind === 'Const' ? owner.parent : owner;
    const kind = declaration?.kind;
    return kind === 'Stmt_Property' || kind === 'Stmt_ClassConst' || kind === 'Param' ? declaration!.type : null;
  }
  if (!isFunctionLike(owner)) return null;
  if (tag.tag === 'return') return 'returnType' in owner ? owner.returnType : null;
  const name = tag.tag === 'param' && tag.kind === 'variable' ? tag.variable?.name : undefined;
  return owner.params.find((parameter) => parameterName(parameter) === name)?.type ?? null;
}

/** `owner` is the node that the docblock describes. */
export function typeOfTag(doc: Document, owner: Node, text: string): PhpType | undefined {
  const tag = parseTagAt(text, 0);
  const stated = tag && statedType(tag);
  if (!stated) return undefined;
  const codebase = codebaseFor(doc);
  const { reader } = typingOf(codebase);
  const site = { source: doc, node: owner, templates: tag.kind === 'method' ? tag.templates : undefined };
  const enforced = reader.native(nativeType(tag, owner), site);
  return new PhpType(
    reader.doc(stated, site),
    codebase,
    () => doc.surroundings.version(),
    () => enforced,
  );
}

/** What the declaration's own docblock says of a parameter, a property, or the result of a function. */
export function documentedTypeOf(doc: Document, node: Node, source: Source): PhpType | undefined {
  const owner = node.kind === 'Param' ? node.parent! : node;
  const describes = (tag: DocTagNode) =>
    node.kind === 'Param'
      ? tag.tag === 'param' && tag.kind === 'variable' && tag.variable?.name === parameterName(node)
      : tag.tag === (isFunctionLike(node) ? 'return' : 'var');
  const stated = bestType(tagsOf(owner), describes);
  if (!stated) return undefined;
  const codebase = codebaseFor(doc);
  return new PhpType(
    typingOf(codebase).reader.doc(stated, { source, node: owner }),
    codebase,
    () => doc.surroundings.version(),
    () => undefined,
  );
}
