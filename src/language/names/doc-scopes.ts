// Where the templates and type aliases of docblocks hide the classes of their names.
import { localNameOf } from '../doc-syntax/doc-references.js';
import { parseDocTags } from '../doc-syntax/parse-tags.js';
import { isClassLike, isFunctionLike, type Comment, type FileNode, type Node, type Range } from '../syntax/nodes.js';
import { findFirst, walk } from '../syntax/walk.js';

interface LocalName extends Range {
  name: string;
  isAlias: boolean;
}

const isDeclaration = (node: Node) => isClassLike(node) || isFunctionLike(node);

/** The node that a comment describes: the one after it, or the declaration in whose head it stands. */
function describedBy(root: FileNode, comment: Comment): Node | undefined {
  let next: Node | undefined;
  let around: Node = root;
  walk(root, (node) => {
    const isAround = node.start <= comment.start && node.end >= comment.end;
    if (isAround) [around, next] = [node, undefined];
    else if (node.parent === around && node.start >= comment.end && node.start < (next?.start ?? Infinity)) next = node;
    return isAround || node === root;
  });
  const isInHead = next?.kind === 'Identifier' || next?.kind === 'AttributeGroup';
  return isInHead && isDeclaration(around) ? around : next;
}

/** The templates and type aliases of a file. Each holds from its comment to the end of what that describes. */
export class DocScopes {
  private readonly locals: LocalName[] = [];

  constructor(root: FileNode, comments: readonly Comment[]) {
    for (const comment of comments) {
      if (!comment.text.startsWith('/*') || !/template|-type|@type/i.test(comment.text)) continue;
      const tags = parseDocTags(comment.text).filter(localNameOf);
      if (tags.length === 0) continue;
      const node = describedBy(root, comment);
      const owner = node?.kind !== 'Stmt_Namespace' && node && findFirst(node, isDeclaration) ? node : undefined;
      for (const tag of tags) {
        const isAlias = tag.kind !== 'template';
        // An alias that no class or function has is the file's.
        const range =
          !owner && isAlias ? { start: 0, end: Infinity } : { start: comment.start, end: (owner ?? comment).end };
        this.locals.push({ ...range, name: localNameOf(tag)!, isAlias });
      }
    }
  }

  /** The names that are no classes in a comment at an offset. */
  namesAt(offset: number): string[] {
    return this.locals.filter(({ start, end }) => start <= offset && offset < end).map(({ name }) => name);
  }

  /** Whether a name is an alias anywhere in the file. Psalm lets all of the file use one, and PHPStan only its class. */
  isAlias(name: string): boolean {
    return this.locals.some((local) => local.isAlias && local.name === name);
  }
}
