// One rule's turn on one file.
import { ConflictError, InvalidCodeError, AmbiguousError } from 'php-morph';
import type { Code, CodemodContext, PhpFile, Query, ReplaceOptions, ResultContext, TextEdit } from 'php-morph';
import { positionOf, type LineAndColumn, type Node } from 'php-morph/ast';
import { exemptionsIn } from './exemptions.js';
import { losesComment } from './lost-comments.js';
import type { Place, RuleDefinition, RuleTools } from './rule.js';
import { isAtLeast } from './versions.js';

export type RuleSettings = Pick<RuleTools, 'closed' | 'trustsDocblocks' | 'from'> & {
  /** The names of all rules, which a comment may list. */
  known: readonly string[];
};

export interface Note {
  reason: string;
  at: LineAndColumn | undefined;
}

type Decision = (node: Node, context: ResultContext) => Code | undefined;

const nodeOf = (place: Place): Node => ('node' in place ? place.node : place);

const isRefusal = (error: unknown): error is ConflictError =>
  error instanceof ConflictError || error instanceof InvalidCodeError || error instanceof AmbiguousError;

/** A refusal that the user has asked for, and so need not hear of. */
const TOUCHES_EXEMPT = 'it would change exempt code';

export class RuleRun {
  changes = 0;
  /** By place and reason, so that each is said once. */
  readonly notes = new Map<string, Note>();
  private readonly planned: { node: Node; steps: () => unknown }[] = [];
  private readonly respellings: { node: Node; edits: TextEdit[]; source: string }[] = [];
  private readonly exemptions: ReturnType<typeof exemptionsIn>;

  constructor(
    private readonly file: PhpFile,
    name: string,
    private readonly rule: RuleDefinition,
    private readonly settings: RuleSettings,
    /** Keeps the places that one guarded edit changes apart, so that a review can take each alone. */
    private readonly separately: NonNullable<CodemodContext['separately']> = (steps) => steps(),
  ) {
    this.exemptions = exemptionsIn(file, name, settings.known);
  }

  get isFileExempt(): boolean {
    return this.exemptions.isFileExempt;
  }

  run(): this {
    if (this.isFileExempt) return this;
    this.rule.run(this.tools());
    this.applyRespellings();
    // A node that an earlier edit has replaced gets its turn in the next pass.
    for (const { node, steps } of this.planned) if (node.start >= 0) this.attempt(node, steps);
    return this;
  }

  private tools(): RuleTools {
    const { file } = this;
    return {
      ...this.settings,
      file,
      codebase: file.codebase.shallow,
      targets: (version) => isAtLeast(file.phpVersion, version),
      rewrite: (pattern, replacement, { where, importNames } = {}) =>
        this.replace(
          file.match(pattern, { where }),
          (node, { captures }) =>
            typeof replacement === 'string' ? replacement : replacement(captures as never, node),
          { importNames },
        ),
      replace: (query, replacement) =>
        this.replace(query as unknown as Query<Node, PhpFile>, (node) => replacement(node as never)),
      respell: (at, ...edits) => {
        const node = nodeOf(at);
        if (!this.exemptions.covers(node)) this.respellings.push({ node, edits, source: file.toString() });
      },
      change: (at, steps) => {
        const nodes = [at].flat().map(nodeOf);
        if (!nodes.some((node) => this.exemptions.covers(node))) this.planned.push({ node: nodes[0]!, steps });
      },
      isExempt: (place) => this.exemptions.covers(nodeOf(place)),
      leave: (at, reason) => {
        if (!this.exemptions.covers(nodeOf(at))) this.note(positionOf(nodeOf(at))?.start, reason);
        return undefined;
      },
    };
  }

  private applyRespellings(): void {
    const source = this.file.toString();
    const current = this.respellings.filter((respelling) => respelling.source === source);
    if (current.length === 0) return;
    const editsByNode = new Map<Node, TextEdit[]>();
    for (const { node, edits } of current) editsByNode.set(node, [...(editsByNode.get(node) ?? []), ...edits]);
    const respellAll = () => this.file.replaceText(current.flatMap(({ edits }) => edits));
    try {
      this.guarded(() => this.separately(respellAll, [...editsByNode.values()]));
      this.changes += current.length;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // Each is tried alone, from the end. One whose offsets have moved gets its turn in the next pass.
      let unmovedEnd = source.length;
      for (const { node, edits } of current.toSorted((a, b) => b.node.start - a.node.start)) {
        if (edits.some(({ end }) => end > unmovedEnd)) continue;
        const { changes } = this;
        this.attempt(node, () => this.file.replaceText(edits));
        if (this.changes > changes) unmovedEnd = Math.min(...edits.map(({ start }) => start));
      }
    }
  }

  private note(at: Note['at'], reason: string): void {
    this.notes.set(`${at?.line}:${at?.column}:${reason}`, { reason, at });
  }

  /** Edits the file, and says whether it changed. Throws, and changes nothing, if a comment or exempt code would suffer. */
  private guarded(steps: () => unknown): boolean {
    const { file } = this;
    const before = file.toString();
    const exemptCode = this.exemptions.exemptCode();
    file.edit(() => {
      steps();
      const after = file.toString();
      if (after === before) return;
      if (exemptCode.some((code) => after.split(code).length < before.split(code).length))
        throw new ConflictError(TOUCHES_EXEMPT);
      if (losesComment(before, after, !this.rule.editsDocblocks)) throw new ConflictError('a comment would be lost');
    });
    return file.toString() !== before;
  }

  /** Makes one change. If it is refused, the code stays and the reason is noted. */
  private attempt(node: Node, steps: () => unknown): void {
    const at = positionOf(node)?.start;
    try {
      if (this.guarded(steps)) this.changes++;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (error.reason !== TOUCHES_EXEMPT) this.note(at, error.reason);
    }
  }

  private replace(query: Query<Node, PhpFile>, decide: Decision, options?: ReplaceOptions): void {
    if (query.count() === 0) return;
    let decided = 0;
    const replaceWhere = (test: (node: Node) => boolean) =>
      query.where(test).replace((node, context) => {
        const code = this.exemptions.covers(node) ? undefined : decide(node, context);
        if (code !== undefined) decided++;
        return code;
      }, options);
    try {
      if (this.guarded(() => this.separately(() => replaceWhere(() => true)))) this.changes += decided;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // One refusal undoes all, so now each place is tried alone.
      for (const node of query.get().toReversed())
        if (node.start >= 0) this.attempt(node, () => replaceWhere((other) => other === node));
    }
  }
}
