// Runs the job in a worker of its own, which is ended when a newer job makes it pointless.
import { messageOf } from '../../language/errors/errors.js';
import type { Outcome } from '../protocol.js';
import type { Origin } from '../start.js';
import type { State } from '../state.js';
import { byId, fill } from './dom.js';
import type { EngineClient } from './engine-client.js';
import type { Form } from './form.js';
import { metavariableMarks, sourceMarks } from './marks.js';
import { showMessage, showOutcome, type ResultListener } from './result-view.js';

/** As long as the command gives a file. */
const TIMEOUT_SECONDS = 60;
/** A quicker job shows no sign of waiting. */
const PATIENCE_MILLISECONDS = 500;

const INVITATION = 'Type a pattern, such as strlen($A). $NAME stands for one node, and $$$NAME for any number.';

export interface JobListener extends ResultListener {
  /** Hears why the job was refused, or `undefined` if it was not. */
  onEnd(refusal: string | undefined): void;
}

export class JobPanel {
  private readonly box = byId('result');
  private revision = 0;

  constructor(
    private readonly engine: EngineClient,
    private readonly editors: Form['editors'],
    private readonly origin: Origin,
    private readonly listener: JobListener,
  ) {}

  /** Until the next `run` has ended, what shows is of another state. */
  invalidate(): void {
    this.revision++;
    this.box.ariaBusy = 'true';
  }

  async run(state: State): Promise<void> {
    this.engine.abort('A newer job has started.');
    const { revision } = this;
    const isCurrent = () => revision === this.revision;
    const after = (milliseconds: number, step: () => void) => setTimeout(() => isCurrent() && step(), milliseconds);
    const timers = [
      after(PATIENCE_MILLISECONDS, () => fill(byId('summary'), 'Working…')),
      after(TIMEOUT_SECONDS * 1000, () => this.engine.abort(`The job was stopped after ${TIMEOUT_SECONDS} seconds.`)),
    ];
    let outcome: Outcome | undefined;
    let failure: string | undefined;
    try {
      if (state.mode === 'rule' || state.pattern !== '') outcome = await this.engine.call('runJob', state, this.origin);
    } catch (error) {
      failure = messageOf(error);
    }
    for (const timer of timers) clearTimeout(timer);
    if (!isCurrent()) return;
    if (outcome) showOutcome(state, outcome, this.listener);
    else if (failure === undefined) showMessage('', INVITATION);
    else showMessage('Error', failure, 'error');
    this.mark(state, outcome);
    this.listener.onEnd(outcome?.error?.message);
    this.box.ariaBusy = 'false';
  }

  private mark(state: State, outcome: Outcome | undefined): void {
    this.editors.source.setMarks(outcome ? sourceMarks(outcome) : []);
    for (const key of ['pattern', 'replacement'] as const)
      this.editors[key].setMarks(metavariableMarks(state[key], outcome?.captureNames ?? []));
  }
}
