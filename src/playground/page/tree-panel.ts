// Keeps the tree, the details of its selected node and the selection in the source in step.
import { messageOf } from '../../language/errors/errors.js';
import type { NodeDetails, Row, SyntaxProblem } from '../protocol.js';
import type { Origin } from '../start.js';
import type { State } from '../state.js';
import type { CodeEditor } from './code-editor.js';
import { byId, element, fill } from './dom.js';
import type { EngineClient } from './engine-client.js';
import { TreeView } from './tree-view.js';

const MAX_MARKED_PROBLEMS = 1000;

export class TreePanel {
  private readonly box = byId('tree');
  private readonly view = new TreeView(this.box, {
    onSelect: (row) => this.choose(row),
    onToggle: (row) => this.toggle(row),
  });
  /** Counts the changes to the source. An answer about an earlier one is dropped. */
  private revision = 0;
  private isCurrent = false;
  /** Finds and describes the newest selection. The worker is given one at a time, so that a held key queues nothing. */
  private nextSelection: (() => Promise<void>) | undefined;
  private isSelecting = false;

  constructor(
    private readonly engine: EngineClient,
    private readonly editor: CodeEditor,
  ) {}

  /** Until the next `load`, the rows are of another text. */
  invalidate(): void {
    this.revision++;
    this.isCurrent = false;
    this.nextSelection = undefined;
    this.box.ariaBusy = 'true';
  }

  load(state: State, origin: Origin): void {
    void this.use(this.engine.call('load', state, origin), ({ problems, rows }) => {
      this.isCurrent = true;
      this.box.ariaBusy = 'false';
      this.showProblems(problems);
      this.view.setRows(rows);
      this.followEditor();
    });
  }

  /** Selects the node around the selection in the source. */
  followEditor(): void {
    this.select(() =>
      this.use(this.engine.call('reveal', this.editor.selection), ({ id, rows }) => {
        if (rows) this.view.setRows(rows);
        if (this.nextSelection) return;
        this.view.select(id);
        return this.describe(id);
      }),
    );
  }

  private choose(row: Row): void {
    if (!this.isCurrent) return;
    this.editor.select(row);
    this.select(() => this.describe(row.id));
  }

  private toggle({ id, isOpen }: Row): void {
    if (this.isCurrent) void this.use(this.engine.call('setOpen', id, !isOpen), (rows) => this.view.setRows(rows));
  }

  private select(job: () => Promise<void>): void {
    if (!this.isCurrent) return;
    this.nextSelection = job;
    if (!this.isSelecting) void this.runSelections();
  }

  private async runSelections(): Promise<void> {
    this.isSelecting = true;
    for (let job = this.nextSelection; job; job = this.nextSelection) {
      this.nextSelection = undefined;
      await job();
    }
    this.isSelecting = false;
  }

  private describe(id: number): Promise<void> {
    return this.use(this.engine.call('describe', id), showDetails);
  }

  private async use<T>(answer: Promise<T>, show: (result: T) => void | Promise<void>): Promise<void> {
    const { revision } = this;
    try {
      const result = await answer;
      if (revision === this.revision) await show(result);
    } catch (error) {
      if (revision !== this.revision) return;
      fill(byId('node-facts'), element('span', 'failure', messageOf(error)));
      fill(byId('query'));
    }
  }

  private showProblems(problems: SyntaxProblem[]): void {
    this.editor.setProblems(problems.slice(0, MAX_MARKED_PROBLEMS));
    const [first] = problems;
    const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
    const button = first && element('button', 'link failure', first.message + more);
    button?.addEventListener('click', () => this.editor.select(first!));
    fill(byId('problems'), button);
  }
}

function showDetails({ kind, place, type, values, query }: NodeDetails): void {
  fill(
    byId('node-facts'),
    element('strong', 'kind', kind),
    element('span', 'place', place),
    type !== undefined && element('span', 'type', 'type ', element('code', '', type)),
    ...values.map((value) => element('code', 'value', value)),
  );
  // A long query breaks before a step.
  fill(byId('query'), ...query.split(/(?=\.)/).flatMap((step) => [element('wbr', ''), step]));
}
