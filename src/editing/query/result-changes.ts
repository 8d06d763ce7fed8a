import type { Document } from '../edit/document.js';
import type { EditHistory, Share } from '../edit/history.js';

/** Tells a document's history that the edit of each result is a change of its own. Without a history it only runs the steps. */
export class ResultChanges<T> {
  private readonly history: EditHistory | undefined;
  private readonly changes = new Map<T, number>();

  /** It must be made before the edit starts. */
  constructor({ history }: Document) {
    this.history = history?.mayDivide ? history : undefined;
  }

  private changeOf(result: T): number {
    if (!this.changes.has(result)) this.changes.set(result, this.history!.newChange());
    return this.changes.get(result)!;
  }

  /** Runs steps whose edits are for one result. */
  forOne<R>(result: T, steps: () => R): R {
    return this.history ? this.history.asPartOf(this.changeOf(result), steps) : steps();
  }

  /** Runs the one step that edits many results. */
  forAll(results: readonly T[], placeOf: (result: T, index: number) => Omit<Share, 'change'>, step: () => void): void {
    if (!this.history) return step();
    const shares = results.map((result, i) => ({ change: this.changeOf(result), ...placeOf(result, i) }));
    this.history.sharing(shares, step);
  }
}
