// Finds where a word stands in the code, and what it is there. Only the bodies that hold it are parsed.
import { docReferences, type DocReference } from '../../language/doc-syntax/doc-references.js';
import { isWordChar } from '../../language/syntax/characters.js';
import { allComments } from '../../language/syntax/comments.js';
import { Hidden } from '../../language/syntax/hidden.js';
import type { Comment, Node, Range } from '../../language/syntax/nodes.js';
import { targetOf } from '../../language/syntax/target.js';
import { findAll, firstEndingAfter, innermostAt } from '../../language/syntax/walk.js';
import type { Codebase } from '../codebase/codebase.js';
import type { Source } from '../codebase/library.js';
import { isSyntaxError, unlessUnparsable } from '../codebase/unparsable.js';
import { typingOf, type Typing } from '../types/typing.js';
import { perRevision } from '../codebase/per-revision.js';

export type ReferenceKind =
  | 'declaration'
  | 'name'
  | 'import'
  | 'call'
  | 'new'
  | 'callable'
  | 'fetch'
  | 'variable'
  | 'argument'
  | 'trait-rule'
  | 'doc'
  | 'string'
  | 'computed'
  | 'text';

/** A place that refers to a symbol, or may. */
export interface Hit {
  source: Source;
  /** Where the name starts, with its namespace or `$`. */
  start: number;
  kind: ReferenceKind;
  /** Why it is not certain. */
  doubt?: string;
  /** What a rename replaces. An alias, a computed name and a `new` of a constructor have none. */
  word?: Range;
  /** The call, fetch or string. */
  node?: Node;
}

/** A word, and the innermost node or the comment that it is in. */
export interface Occurrence {
  source: Source;
  word: Range;
  node: Node;
  comment: Comment | undefined;
}

export const commentsIn = perRevision(({ root }: Source) => allComments(root.source, targetOf(root)));

const knownNames = new Hidden<DocReference[]>();

export const namesInComment = (comment: Comment): DocReference[] =>
  knownNames.get(comment) ?? knownNames.set(comment, docReferences(comment.text));

export const nodeAt = (source: Source, offset: number): Node => innermostAt(source.root, offset);

const isLeaf = ({ kind }: Node) =>
  /^(Name|Identifier|VarLikeIdentifier|Scalar_String|InterpolatedStringPart)/.test(kind);

export class Search {
  readonly typing: Typing;

  /** With `only`, no other file is searched. */
  constructor(
    readonly codebase: Codebase,
    readonly only?: Source,
    readonly isShallow = false,
  ) {
    this.typing = typingOf(codebase, false, isShallow);
  }

  sourcesWith(word: string): Source[] {
    return this.only ? [this.only] : this.codebase.sourcesWith(word);
  }

  /** The files whose text fits a pattern. */
  sourcesMatching(pattern: RegExp): Source[] {
    return this.only ? [this.only] : this.codebase.sourcesMatching(pattern);
  }

  /** Where a whole word starts, in any letter case. */
  offsetsOf({ root: { source: text } }: Source, word: string): number[] {
    return [...text.matchAll(new RegExp(word, 'gi'))]
      .map(({ index }) => index)
      .filter((at) => !isWordChar(text.charCodeAt(at - 1)) && !isWordChar(text.charCodeAt(at + word.length)));
  }

  occurrencesIn(source: Source, word: string): Occurrence[] {
    return this.offsetsOf(source, word).map((start) => {
      const node = nodeAt(source, start);
      const comments = isLeaf(node) ? [] : commentsIn(source);
      const comment = comments[firstEndingAfter(comments, start)];
      return {
        source,
        word: { start, end: start + word.length },
        node,
        comment: comment && comment.start <= start ? comment : undefined,
      };
    });
  }

  /** The nodes of a file that pass a test. A file that does not parse has none. */
  nodesIn(source: Source, test: (node: Node) => boolean): Node[] {
    return unlessUnparsable(() => findAll(source.root, test), []);
  }

  /** The hits in all files that have a word. Where a file does not parse, each use of the word is a doubt. */
  inFilesWith(
    word: string,
    find: (source: Source) => Hit[],
    { isCaseSensitive = false, also = [] as Source[] } = {},
  ): Hit[] {
    return [...this.sourcesWith(word), ...also].flatMap((source) => {
      try {
        if (this.only ?? !source.faults?.length) return find(source);
      } catch (error) {
        if (this.only ?? !isSyntaxError(error)) throw error;
      }
      return this.offsetsOf(source, word)
        .filter((start) => !isCaseSensitive || source.root.source.startsWith(word, start))
        .map((start): Hit => ({ source, start, kind: 'text', doubt: 'the file does not parse' }));
    });
  }
}
