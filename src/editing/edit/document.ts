import { compileProblems, type Problem } from '../../language/check/compile-check.js';
import { dependentsOf } from '../../language/check/dependents.js';
import { InvalidCodeError, LimitError, type Place } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { referencesIn, type Reference } from '../../language/names/references.js';
import { scopeAt, scopesOf, type Scope } from '../../language/names/scope.js';
import { lift } from '../../language/print/indentation.js';
import { StyleReader } from '../../language/style/infer.js';
import type { Style } from '../../language/style/style.js';
import { allComments } from '../../language/syntax/comments.js';
import { supports } from '../../language/syntax/features.js';
import { lineBreakNear, marginAt } from '../../language/syntax/lines.js';
import { isImport, type FileNode, type Node, type Range } from '../../language/syntax/nodes.js';
import { checkSkippedBodies, parseByFirstOf, parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault, type Grammar } from '../../language/syntax/parser/reader.js';
import { setTarget } from '../../language/syntax/target.js';
import { NEWEST, type Version } from '../../language/syntax/version.js';
import { resetNodeList, walk } from '../../language/syntax/walk.js';
import type { Library, Source } from '../../meaning/codebase/library.js';
import { graftFile, graftRegion } from './graft.js';
import type { EditHistory, HistoryMark } from './history.js';
import { Lineage, type Stage } from './lineage.js';
import { reparse } from './reparse.js';
import { Patch, type Splice } from './splice.js';
import { unshareStrings } from './unshare.js';

/** How many characters of earlier texts the nodes of a document may keep alive. */
const MAX_KEPT_TEXT = 2_000_000;

/** What a document needs to know about the world around its text. The functions are called as late as possible. */
export interface Surroundings {
  path: string | undefined;
  absolutePath: string | undefined;
  style: Partial<Style>;
  editorConfig(): Partial<Style>;
  version(): Version;
  /** Whether qualified names are imported, rather than written in full. */
  importsNames(): boolean;
  /** Whether the codebase declares a class of this full name; `undefined` if it cannot tell. */
  hasClass?(name: string): boolean | undefined;
  /** Whether the codebase declares anything in this namespace or below it; `undefined` if it cannot tell. */
  hasNamespace?(name: string): boolean | undefined;
  /** Throws if the file's encoding cannot hold new text. */
  checkEncodable?(inserted: string, source: string): void;
  /** The other files that this one can see. */
  library(): Library;
  /** Hears of every change to the text. */
  noteEdit?(): void;
}

/** A state of a document that it can go back to. */
export interface Checkpoint {
  text: string;
  stage: Stage;
  historyMark: HistoryMark | undefined;
}

/** A file's text and its tree, which always agree. Every edit goes through `apply`. */
export class Document implements Source {
  readonly root: FileNode;
  /** Its version follows the text: it rises when the last of some old syntax is mended. */
  readonly grammar: Grammar;
  readonly styles: StyleReader;
  /** The syntax errors of a file that was loaded in tolerant mode. */
  faults: SyntaxFault[];
  /** Counts the calls of `restore`, after which a node may have become another. */
  restores = 0;
  /** Counts the changes to the text, undone ones too. */
  revision = 0;
  /** Hears of every step, if someone has asked for that. */
  history: EditHistory | undefined;
  readonly lineage = new Lineage();
  private knownScopes: Scope[] | undefined;
  private isFullyParsed: boolean;
  private hasSoundBodies = false;
  private hasHadOldSyntax = false;
  /** While an edit runs: how to undo its steps, and the nodes that they made or changed. */
  private journal: { undo: Splice[][]; touched: Node[] } | undefined;

  constructor(
    tree: Tree,
    readonly surroundings: Surroundings,
  ) {
    this.root = tree.root;
    resetNodeList(this.root);
    setTarget(tree.root, () => surroundings.version());
    this.faults = tree.faults;
    this.grammar = tree.grammar;
    this.isFullyParsed = !tree.grammar.lazy;
    this.styles = new StyleReader(tree.root, surroundings.style, () => surroundings.editorConfig());
  }

  /** Absolute, if the file has a path. */
  get path(): string | undefined {
    return this.surroundings.absolutePath;
  }

  get text(): string {
    return this.root.source;
  }

  get checkpoint(): Checkpoint {
    return { text: this.text, stage: this.lineage.stage, historyMark: this.history?.mark };
  }

  get scopes(): Scope[] {
    return (this.knownScopes ??= scopesOf(this.root));
  }

  /** Every use of a name, in code and in docblocks. Each call reads the whole file. */
  references(): Reference[] {
    return referencesIn(this.root, this.scopes, this.grammar.version);
  }

  scopeAt(place: Pick<Range, 'start'>): Scope {
    return scopeAt(this.scopes, place);
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** A range's text, moved to the left margin. */
  blockOf(range: Range): string {
    return lift(this.textOf(range), marginAt(this.text, range.start));
  }

  eolAt(offset: number): string {
    return (
      this.surroundings.style.eol ?? lineBreakNear(this.text, offset) ?? this.surroundings.editorConfig().eol ?? '\n'
    );
  }

  /** For an error at a range, or about the file as a whole. */
  placeOf(range?: Range, text = this.text): Place {
    const { path } = this.surroundings;
    return range && range.start >= 0 ? new LineMap(text).place(range.start, range.end, path) : { path };
  }

  /** Throws `FileParseError` if a body that lazy loading skipped is broken. It is quicker than `finishParse`. */
  checkSyntax(): void {
    if (!this.isFullyParsed && !this.hasSoundBodies) checkSkippedBodies(this.root);
    this.hasSoundBodies = true;
  }

  /** Parses the bodies that lazy loading skipped. Throws `FileParseError` if one is broken. */
  finishParse(): void {
    if (!this.isFullyParsed) walk(this.root, () => undefined);
    this.isFullyParsed = true;
  }

  /** Runs any number of steps as one edit: if one throws, or PHP would not compile the result, all are undone. */
  edit<T>(steps: () => T): T {
    const outer = this.journal;
    const journal = (this.journal = outer ?? { undo: [], touched: [] });
    const [before, mark] = [this.checkpoint, journal.undo.length];
    this.history?.enter();
    try {
      const result = steps();
      if (!outer) this.checkCompiles(journal.touched, before.text);
      return result;
    } catch (error) {
      for (const splices of journal.undo.splice(mark).reverse()) this.patch(new Patch(this.text, splices), true);
      this.forgetStepsSince(before);
      throw error;
    } finally {
      this.history?.leave();
      this.journal = outer;
    }
  }

  /** Applies splices that are all measured against the present text. */
  apply(splices: readonly Splice[]): void {
    const patch = new Patch(this.text, splices);
    if (patch.splices.length === 0) return;
    this.edit(() => {
      for (const { text } of patch.splices) this.surroundings.checkEncodable?.(text, this.text);
      const before = this.text;
      for (const node of this.patch(patch)) this.journal!.touched.push(node);
      this.journal!.undo.push(patch.inverse());
      this.history?.record(patch.splices);
      this.lineage.record(patch.splices);
      if (patch.splices.some(({ text }) => text.includes('#['))) this.checkAttributesAreRead(before, patch);
    });
  }

  /** Has the running edit check the whole file, after a step that changes what names mean. */
  touchAll(): void {
    this.journal?.touched.push(this.root);
  }

  /** Goes back to a state that the document had before, without asking whether it compiles. */
  restore(checkpoint: Checkpoint): void {
    const [old, { text }] = [this.text, checkpoint];
    this.forgetStepsSince(checkpoint);
    if (text === old) return;
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && old[head] === text[head]) head++;
    while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const patch = new Patch(old, [{ start: head, end: old.length - tail, text: text.slice(head, text.length - tail) }]);
    this.patch(patch, true);
    this.restores++;
    this.journal?.undo.push(patch.inverse());
  }

  private forgetStepsSince({ stage, historyMark }: Checkpoint): void {
    this.lineage.stage = stage;
    this.history?.goBackTo(historyMark);
  }

  /** Changes the text and the tree, and gives the nodes that the compile rules have to look at. */
  private patch(patch: Patch, isUndo = false): Node[] {
    const text = patch.result();
    const isLocal = this.faults.length === 0 && !this.isBehindTarget && !(isUndo && this.hasHadOldSyntax);
    const region = isLocal ? reparse(this.root, patch, text, { ...this.grammar, tolerant: false }) : undefined;
    if (region) {
      const old = region.list.slice(region.from, region.to);
      if (region.fresh.some(isImport) || old.some(isImport)) this.knownScopes = undefined;
      const dependents = dependentsOf(region.owner, old, region.fresh);
      if (this.revision * text.length > MAX_KEPT_TEXT) unshareStrings(region);
      const nodes = graftRegion(this.root, region, patch, text);
      this.setText(text);
      return dependents ? [dependents] : nodes;
    }
    this.finishParse();
    const tree = this.parseWhole(text, patch, isUndo);
    graftFile(this.root, tree.root, patch);
    this.setText(text);
    this.faults = tree.faults;
    this.grammar.version = tree.grammar.version;
    this.knownScopes = undefined;
    return [this.root];
  }

  /** Whether old syntax keeps the file from being read as its target reads it. Any edit may end that. */
  private get isBehindTarget(): boolean {
    return this.grammar.version < NEWEST && this.grammar.version < this.surroundings.version();
  }

  /** An old grammar would take a new attribute for a comment. */
  private checkAttributesAreRead(before: string, patch: Patch): void {
    const { version } = this.grammar;
    if (supports(version, 'attributes') || !supports(this.surroundings.version(), 'attributes')) return;
    const count = (text: string) => allComments(text, version).filter((found) => found.text.startsWith('#[')).length;
    if (count(this.text) > count(before))
      throw new InvalidCodeError(
        'The file cannot take an attribute while it has syntax that PHP 8 does not read.',
        this.placeOf({ start: patch.start, end: patch.start }),
      );
  }

  /** Parses a whole text that the document has had, or is to have. */
  private parse(text: string): Tree {
    const grammar = { ...this.grammar, lazy: false };
    this.hasHadOldSyntax ||= grammar.version < NEWEST;
    if (!this.hasHadOldSyntax || !grammar.versionsFor) return parseTree(text, grammar);
    try {
      return parseByFirstOf(grammar.versionsFor(text), text, grammar);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      // The newest grammar would blame the old syntax, and not the edit.
      return parseTree(text, grammar);
    }
  }

  private setText(text: string): void {
    this.root.source = text;
    resetNodeList(this.root);
    this.revision++;
    this.surroundings.noteEdit?.();
  }

  private parseWhole(text: string, patch: Patch, isUndo: boolean): Tree {
    try {
      const tree = this.parse(text);
      if (isUndo || tree.faults.length <= this.faults.length) return tree;
      throw tree.faults.find((fault) => fault.start >= patch.start) ?? tree.faults[0]!;
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      throw new (fault.isLimit ? LimitError : InvalidCodeError)(
        `The edit would leave invalid PHP: ${fault.message}`,
        this.placeOf(fault, text),
      );
    }
  }

  private problemsIn(root: FileNode, nodes: Node[]): Problem[] {
    const scopes = root === this.root ? this.scopes : scopesOf(root);
    return compileProblems(root, nodes, scopes, () => this.surroundings.version());
  }

  /** Only new problems count: an edit is not blamed for what was wrong with the file before. */
  private checkCompiles(touched: Node[], before: string): void {
    const nodes = [...new Set(touched)].filter((node) => node.start >= 0);
    const suspects = nodes.length > 0 ? this.problemsIn(this.root, nodes) : [];
    if (suspects.length === 0) return;
    const old = this.parse(before).root;
    const balance = new Map<string, number>();
    for (const { message } of this.problemsIn(old, [old])) balance.set(message, (balance.get(message) ?? 0) - 1);
    for (const { message } of this.problemsIn(this.root, [this.root]))
      balance.set(message, (balance.get(message) ?? 0) + 1);
    const problem = suspects.find(({ message }) => balance.get(message)! > 0);
    if (problem) throw new InvalidCodeError(`PHP would refuse the edit: ${problem.message}.`, this.placeOf(problem));
  }
}
