// A record of where a document was edited, and by which change. Only a dry run keeps one.
import type { Range } from '../../language/syntax/nodes.js';
import type { Splice } from './splice.js';
import { allComposed, composed, firstIndexWhere, stretchesOf, type Stretch } from './stretches.js';

/** The part of one step that is a change of its own. */
export interface Share {
  change: number;
  /** The splices that touch these are its own. */
  ranges: readonly Range[];
  /** So is a splice in here that touches no range of any share, such as the removal of a neighbour's comma. */
  around?: Range;
}

/** For each splice, the changes that it is part of. One that nobody claims is part of all. */
function ownersOf(splices: readonly Splice[], shares: readonly Share[]): number[][] {
  const owners = splices.map((): number[] => []);
  for (const { change, ranges } of shares)
    for (const { start, end } of ranges) {
      const first = firstIndexWhere(splices, (splice) => splice.end >= start);
      for (let i = first; i < splices.length && splices[i]!.start <= end; i++) owners[i]!.push(change);
    }
  return splices.map(({ start, end }, i) => {
    if (owners[i]!.length > 0) return owners[i]!;
    const near = shares.filter(({ around }) => around && around.start <= end && start <= around.end);
    return (near.length > 0 ? near : shares).map(({ change }) => change);
  });
}

/** A point to go back to. */
export interface HistoryMark {
  steps: readonly Stretch[][];
  stepCount: number;
}

/** A change is what must be taken or left as a whole: an outermost edit or, if that is a query's, one of its results. */
export class EditHistory {
  /** Only added to, so that each mark stays true. */
  private steps: Stretch[][] = [];
  private known: { stepCount: number; stretches: readonly Stretch[] } = { stepCount: 0, stretches: [] };
  private changeCount = 0;
  private change = 0;
  private shares: readonly Share[] | undefined;
  /** How many edits are running. */
  private depth = 0;
  /** The depth at which an edit counts as outermost. */
  private floor = 0;

  /** Without `tellsResultsApart`, all results of a query are one change, which saves the time to sort them out. */
  constructor(private readonly tellsResultsApart: boolean) {}

  /** Where the text differs from what it was when the record began. */
  get stretches(): readonly Stretch[] {
    const { stepCount, stretches } = this.known;
    if (stepCount === this.steps.length) return stretches;
    const added = allComposed(this.steps.slice(stepCount));
    this.known = { stepCount: this.steps.length, stretches: composed(stretches, added) };
    return this.known.stretches;
  }

  /** Whether the edit that starts next may be made of several changes. */
  get mayDivide(): boolean {
    return this.tellsResultsApart && this.depth === this.floor;
  }

  newChange(): number {
    return ++this.changeCount;
  }

  get mark(): HistoryMark {
    return { steps: this.steps, stepCount: this.steps.length };
  }

  /** An edit starts. */
  enter(): void {
    if (this.depth++ === this.floor) this.change = this.newChange();
  }

  leave(): void {
    this.depth--;
  }

  /** Forgets the steps that were undone. Without a mark, all of them. */
  goBackTo({ steps, stepCount }: HistoryMark = { steps: [], stepCount: 0 }): void {
    if (steps === this.steps && stepCount === steps.length) return;
    if (steps !== this.steps || this.known.stepCount > stepCount) this.known = { stepCount: 0, stretches: [] };
    this.steps = steps.slice(0, stepCount);
  }

  /** Takes the splices of a patch, which are in order. */
  record(splices: readonly Splice[]): void {
    const owners = this.shares && ownersOf(splices, this.shares);
    const own = [this.depth === this.floor ? this.newChange() : this.change];
    this.steps.push(stretchesOf(splices, (i) => owners?.[i] ?? own));
  }

  /** Within an edit, runs steps that are part of a certain change. */
  asPartOf<T>(change: number, steps: () => T): T {
    const outer = this.change;
    this.change = change;
    try {
      return steps();
    } finally {
      this.change = outer;
    }
  }

  /** Runs one step that several changes share. Their ranges are measured before it. */
  sharing(shares: readonly Share[], step: () => unknown): void {
    // A range may be a node, which the step moves.
    const fixed = ({ start, end }: Range) => ({ start, end });
    this.shares = shares.map(({ change, ranges, around }) => ({
      change,
      ranges: ranges.map(fixed),
      around: around && fixed(around),
    }));
    try {
      step();
    } finally {
      this.shares = undefined;
    }
  }

  /**
   * Called in an outermost edit that is only there to check and undo, lets the edits in it count as outermost.
   * With `groups` there is one step, and each group of its ranges is a change.
   */
  separately(steps: () => unknown, groups?: readonly (readonly Range[])[]): void {
    const { floor } = this;
    if (this.depth === floor + 1) this.floor++;
    try {
      const shares = this.mayDivide && groups?.map((ranges) => ({ change: this.newChange(), ranges }));
      if (shares) this.sharing(shares, steps);
      else steps();
    } finally {
      this.floor = floor;
    }
  }
}
