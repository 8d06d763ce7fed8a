import { compileProblems, type Problem } from '../../language/check/compile-check.js';
import { dependentsOf } from '../../language/check/dependents.js';
import { InvalidCodeError, LimitError, type Place } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { scopeAt, scopesOf, type Scope } from '../../language/names/scope.js';
import { lift } from '../../language/print/indentation.js';
import { StyleReader } from '../../language/style/infer.js';
import type { Style } from '../../language/style/style.js';
import { lineBreakNear, marginAt } from '../../language/syntax/lines.js';
import { isImport, type FileNode, type Node, type Range } from '../../language/syntax/nodes.js';
import { parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault, type Grammar } from '../../language/syntax/parser/reader.js';
import { setTarget } from '../../language/syntax/target.js';
import type { Version } from '../../language/syntax/version.js';
import { walk } from '../../language/syntax/walk.js';
import type { Library, Source } from '../../meaning/codebase/library.js';
import { graftFile, graftRegion } from './graft.js';
import { reparse } from './reparse.js';
import { Patch, type Splice } from './splice.js';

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
  checkEncodable(inserted: string, source: string): void;
  /** The other files that this one can see. */
  library(): Library;
  /** Hears of every change to the text. */
  noteEdit(): void;
}

/** A file's text and its tree, which always agree. Every edit goes through `apply`. */
export class Document implements Source {
  readonly root: FileNode;
  readonly grammar: Grammar;
  readonly styles: StyleReader;
  /** The syntax errors of a file that was loaded in tolerant mode. */
  faults: SyntaxFault[];
  /** Counts the calls of `restore`, after which a node may have become another. */
  restores = 0;
  /** Counts the changes to the text, undone ones too. */
  revision = 0;
  private knownScopes: Scope[] | undefined;
  private isFullyParsed: boolean;
  /** While an edit runs: how to undo its steps, and the nodes that they made or changed. */
  private journal: { undo: Splice[][]; touched: Node[] } | undefined;

  constructor(
    tree: Tree,
    readonly surroundings: Surroundings,
  ) {
    this.root = tree.root;
    setTarget(tree.root, () => surroundings.version());
    this.faults = tree.faults;
    this.grammar = { ...tree.grammar, lazy: false };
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

  get scopes(): Scope[] {
    return (this.knownScopes ??= scopesOf(this.root));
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

  /** Parses the bodies that lazy loading skipped. Throws `FileParseError` if one is broken. */
  finishParse(): void {
    if (!this.isFullyParsed) walk(this.root, () => undefined);
    this.isFullyParsed = true;
  }

  /** Runs any number of steps as one edit: if one throws, or PHP would not compile the result, all are undone. */
  edit<T>(steps: () => T): T {
    const outer = this.journal;
    const journal = (this.journal = outer ?? { undo: [], touched: [] });
    const [before, mark] = [this.text, journal.undo.length];
    try {
      const result = steps();
      if (!outer) this.checkCompiles(journal.touched, before);
      return result;
    } catch (error) {
      for (const splices of journal.undo.splice(mark).reverse()) this.patch(new Patch(this.text, splices), true);
      throw error;
    } finally {
      this.journal = outer;
    }
  }

  /** Applies splices that are all measured against the present text. */
  apply(splices: readonly Splice[]): void {
    const patch = new Patch(this.text, splices);
    if (patch.splices.length === 0) return;
    this.edit(() => {
      for (const { text } of patch.splices) this.surroundings.checkEncodable(text, this.text);
      for (const node of this.patch(patch)) this.journal!.touched.push(node);
      this.journal!.undo.push(patch.inverse());
    });
  }

  /** Has the running edit check the whole file, after a step that changes what names mean. */
  touchAll(): void {
    this.journal?.touched.push(this.root);
  }

  /** Goes back to a text that the document had before, without asking whether it compiles. */
  restore(text: string): void {
    const old = this.text;
    if (text === old) return;
    const shorter = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === text[head]) head++;
    while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const patch = new Patch(old, [{ start: head, end: old.length - tail, text: text.slice(head, text.length - tail) }]);
    this.patch(patch, true);
    this.restores++;
    this.journal?.undo.push(patch.inverse());
  }

  /** Changes the text and the tree, and gives the nodes that the compile rules have to look at. */
  private patch(patch: Patch, isUndo = false): Node[] {
    const text = patch.result();
    const region =
      this.faults.length === 0 ? reparse(this.root, patch, text, { ...this.grammar, tolerant: false }) : undefined;
    if (region) {
      const old = region.list.slice(region.from, region.to);
      if (region.fresh.some(isImport) || old.some(isImport)) this.knownScopes = undefined;
      const dependents = dependentsOf(region.owner, old, region.fresh);
      const nodes = graftRegion(region, patch, text);
      this.setText(text);
      return dependents ? [dependents] : nodes;
    }
    this.finishParse();
    const tree = this.parseWhole(text, patch, isUndo);
    graftFile(this.root, tree.root, patch);
    this.setText(text);
    this.faults = tree.faults;
    this.knownScopes = undefined;
    return [this.root];
  }

  private setText(text: string): void {
    this.root.source = text;
    this.revision++;
    this.surroundings.noteEdit();
  }

  private parseWhole(text: string, patch: Patch, isUndo: boolean): Tree {
    try {
      const tree = parseTree(text, this.grammar);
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
    const old = parseTree(before, this.grammar).root;
    const balance = new Map<string, number>();
    for (const { message } of this.problemsIn(old, [old])) balance.set(message, (balance.get(message) ?? 0) - 1);
    for (const { message } of this.problemsIn(this.root, [this.root]))
      balance.set(message, (balance.get(message) ?? 0) + 1);
    const problem = suspects.find(({ message }) => balance.get(message)! > 0);
    if (problem) throw new InvalidCodeError(`PHP would refuse the edit: ${problem.message}.`, this.placeOf(problem));
  }
}
