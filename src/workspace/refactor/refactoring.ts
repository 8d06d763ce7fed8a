// One change to several files: it applies whole or not at all, and knows what it left in doubt.
import type { Document } from '../../editing/edit/document.js';
import { ConflictError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import type { Node } from '../../language/syntax/nodes.js';
import { codebaseOf } from '../../meaning/codebase/codebase.js';
import type { Source } from '../../meaning/codebase/library.js';
import { carryOverReceivers } from '../../meaning/references/computed-names.js';
import { Family } from '../../meaning/references/family.js';
import { facetsOf } from '../../meaning/references/find-references.js';
import { Search, type Hit } from '../../meaning/references/search.js';
import { declarationOf, describeSymbol, symbolDeclaredBy, type PhpSymbol } from '../../meaning/references/symbols.js';
import type { StoredFile } from '../file/stored-file.js';
import { mentionAt, mentionsIn, shownPath, strictRefusal, type Mention, type RefactorOptions } from './mentions.js';
import type { Workspace } from './workspace.js';

/** A place in doubt. If it is in a node, it moves with that while the file is edited. */
export type Place = Pick<Hit, 'source' | 'start' | 'node'>;

const asSentence = (reason: string) => `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`;

export class Refactoring {
  /** Knows the code as it was before the first edit, so all must be found before that. */
  readonly search: Search;
  private readonly undo = new Map<StoredFile, () => void>();
  private readonly doubts: { mention: Mention; source?: Source; node?: Node; offset?: number }[] = [];

  constructor(
    readonly workspace: Workspace,
    private readonly options: RefactorOptions,
  ) {
    checkKeys(options, ['strict'], 'the options');
    this.search = new Search(codebaseOf(workspace.library));
  }

  shown(path: string): string {
    return shownPath(this.workspace.options.root, path);
  }

  /** Notes a doubt about `name`. The reason is a sentence without its capital and full stop. */
  doubt({ source, start, node }: Place, name: string, reason: string): void {
    const mention = mentionAt(this.shown(source.path!), source.root.source, name, {
      start,
      reason: asSentence(reason),
    });
    this.doubts.push({ mention, source, node, offset: node && start - node.start });
  }

  /** Like `doubt`, for the start of a node. */
  doubtAt(source: Source, node: Node, name: string, reason: string): void {
    this.doubt({ source, start: node.start, node }, name, reason);
  }

  doubtsIn(path: string, text: string, name: string, starts: readonly number[], reason: string): void {
    const doubts = starts.map((start) => ({ start, reason: asSentence(reason) }));
    for (const mention of mentionsIn(this.shown(path), text, name, doubts)) this.doubts.push({ mention });
  }

  /** The families that change with a symbol. A parameter's is that of its method. */
  familiesOf(symbol: PhpSymbol): Family[] {
    if (symbol.kind !== 'member' && symbol.kind !== 'parameter') return [];
    const owner =
      symbol.kind === 'parameter'
        ? symbolDeclaredBy(this.search.codebase, symbol.node.parent!, symbol.source)
        : undefined;
    return [
      ...facetsOf(this.search, symbol).families,
      ...(owner?.kind === 'member' ? [new Family(this.search, owner)] : []),
    ];
  }

  /** Throws `ConflictError` unless the project itself has all declarations of a symbol. Notes the parents that are not known. */
  requireOwn(symbol: PhpSymbol, verb: string): void {
    const { codebase } = this.search;
    const label = describeSymbol(codebase, symbol);
    const families = this.familiesOf(symbol);
    const declarers = families.flatMap(({ members }) => members.map(({ owner }) => owner));
    const outside = [{ ...declarationOf(symbol), name: undefined }, ...declarers].find(
      ({ source }) => !codebase.isOwn(source),
    );
    if (outside) {
      const where = outside.source.isBuiltIn ? 'PHP itself' : 'a package';
      const path = outside.source.path && this.shown(outside.source.path);
      throw new ConflictError(
        `Cannot ${verb} ${label}: ${where} declares it${outside.name ? `, in ${outside.name}` : ''}.`,
        { path },
      );
    }
    for (const family of families.filter(({ isConstructor }) => !isConstructor))
      for (const [info, missing] of family.unknownParents())
        this.doubtAt(
          info.source,
          info.node.name ?? info.node,
          label,
          `the class ${missing} is not known, and may declare or use it`,
        );
  }

  /** Notes the doubts among some references, and gives the others. One in a package cannot be changed, so it is refused. */
  certain(hits: readonly Hit[], name: string): Hit[] {
    for (const hit of hits) {
      if (hit.doubt) this.doubt(hit, name, hit.doubt);
      else if (!this.search.codebase.isOwn(hit.source))
        throw new ConflictError(
          `Cannot change ${name}: a package uses it.`,
          (hit.source as Document).placeOf({ start: hit.start, end: hit.start + 1 }),
        );
    }
    return hits.filter(({ doubt }) => !doubt);
  }

  /** The file of a source, to be edited. Only inside `apply`. */
  open(source: Source): StoredFile {
    const file = this.workspace.read(source.path!);
    if (!this.undo.has(file)) {
      file.doc.finishParse();
      this.undo.set(file, file.checkpoint());
    }
    return file;
  }

  /** Like `apply`, for edits that change the class of no expression. */
  applyKeepingTypes(edits: () => void): Mention[] {
    const mentions = this.apply(edits);
    carryOverReceivers(this.search.codebase, codebaseOf(this.workspace.library));
    return mentions;
  }

  /** Makes the edits and gives the mentions. If they throw, or a strict refactoring has a doubt, no file changes. */
  apply(edits: () => void): Mention[] {
    const refuseDoubts = () => {
      if (this.options.strict && this.doubts.length > 0)
        throw strictRefusal(inOrder(this.doubts.map(({ mention }) => mention)));
    };
    refuseDoubts();
    try {
      edits();
      refuseDoubts();
    } catch (error) {
      for (const restore of [...this.undo.values()].reverse()) restore();
      throw error;
    }
    const edited = new Set<Source | undefined>([...this.undo.keys()].map(({ doc }) => doc));
    return inOrder(
      this.doubts.map(({ mention, source, node, offset }) => {
        if (!edited.has(source) || !node || node.start < 0) return mention;
        const start = Math.min(node.start + offset!, node.end - 1);
        return mentionAt(mention.path, source!.root.source, mention.name, { start, reason: mention.reason });
      }),
    );
  }
}

function inOrder(mentions: Mention[]): Mention[] {
  const distinct = new Map(mentions.map((one) => [`${one.path}:${one.line}:${one.column}:${one.reason}`, one]));
  return [...distinct.values()].sort((a, b) =>
    a.path < b.path ? -1 : a.path > b.path ? 1 : a.line - b.line || a.column - b.column,
  );
}
