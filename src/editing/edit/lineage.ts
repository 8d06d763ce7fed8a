// Which characters of a document are still those that it had earlier. Steps are kept only once someone has asked.
import type { Range } from '../../language/syntax/nodes.js';
import type { Splice } from './splice.js';
import { allComposed, composed, firstIndexWhere, stretchesOf, type Stretch } from './stretches.js';

/** A state of the text. Two states differ even if they read the same. */
export interface Stage {
  /** The step that led here, if it was kept. */
  step?: { from: Stage; stretches: readonly Stretch[] };
}

/** Leads from a character of an earlier text to the same one in the present text, and back. */
export interface Trace {
  /** Whether no edit has come between, or all have been undone. */
  isUntouched: boolean;
  /** `undefined` if it was removed, overwritten or rearranged. */
  presentOffset(old: number): number | undefined;
  /** `undefined` if it is new. */
  oldOffset(present: number): number | undefined;
}

function across(stretches: readonly Stretch[], offset: number, from: 'old' | 'fresh', to: 'old' | 'fresh') {
  const index = firstIndexWhere(stretches, (stretch) => stretch[from].end > offset);
  if (index < stretches.length && stretches[index]![from].start <= offset) return undefined;
  const before = stretches[index - 1];
  return before ? offset - before[from].end + before[to].end : offset;
}

export class Lineage {
  /** Whoever takes the text back to an earlier state takes this back too. */
  stage: Stage = {};
  private keepsSteps = false;

  /** Takes the splices of a patch, which are in order. */
  record(splices: readonly Splice[]): void {
    this.stage = this.keepsSteps ? { step: { from: this.stage, stretches: stretchesOf(splices, () => []) } } : {};
  }

  /**
   * Says that a range is about to be written anew. Its splices may leave characters in place that only read the same,
   * as when `f($a, 1), f($b, 1)` change places, so none of its characters counts as kept.
   */
  noteRearranged({ start, end }: Range): void {
    if (!this.keepsSteps) return;
    const range = { start, end };
    this.stage = { step: { from: this.stage, stretches: [{ old: range, fresh: range, changes: [] }] } };
  }

  /** Gives a function for the trace from the text as it is now. That gives `undefined` once this state has been undone. */
  traceFromHere(): () => Trace | undefined {
    this.keepsSteps = true;
    const first = this.stage;
    let known: { stage: Stage; stretches: readonly Stretch[] } = { stage: first, stretches: [] };
    return () => {
      const steps: (readonly Stretch[])[] = [];
      let { stage } = this;
      for (; stage !== known.stage && stage !== first; stage = stage.step.from) {
        if (!stage.step) return undefined;
        steps.push(stage.step.stretches);
      }
      const earlier = stage === first ? [] : known.stretches;
      const stretches = steps.length === 0 ? earlier : composed(earlier, allComposed(steps.reverse()));
      known = { stage: this.stage, stretches };
      return {
        isUntouched: this.stage === first,
        presentOffset: (old) => across(stretches, old, 'old', 'fresh'),
        oldOffset: (present) => across(stretches, present, 'fresh', 'old'),
      };
    };
  }
}
