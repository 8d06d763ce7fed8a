// Runs an edit on many nodes, which may lie inside each other, as one edit.
import type { Document } from '../edit/document.js';
import { Patch, type Splice } from '../edit/splice.js';
import { settleStrings, type MovedPart } from '../edit/strings.js';
import { ConflictError } from '../../language/errors/errors.js';
import { fieldsOf, type Node, type Range } from '../../language/syntax/nodes.js';
import { childAt, findAncestor, slotOf } from '../../language/syntax/walk.js';

/** What to do to one node. It is called first, and may add imports; the splices are asked for when all have been. */
export type Plan<T> = (item: T) => (() => Splice[]) | undefined;

/** The way from a part of a string down to a node in it. */
interface Trail {
  part: MovedPart;
  steps: [field: string, index: number | undefined][];
}

function trailTo(node: Node, parts: ReadonlyMap<Node, MovedPart>): Trail | undefined {
  const holder = parts.has(node) ? node : findAncestor(node, (above) => parts.has(above));
  if (!holder) return undefined;
  const steps: Trail['steps'] = [];
  for (let inner = node; inner !== holder; inner = inner.parent!) {
    const { field, list } = slotOf(inner)!;
    steps.unshift([field, list?.indexOf(inner)]);
  }
  return { part: parts.get(holder)!, steps };
}

function nodeWithRange(root: Node, { start, end }: Range): Node | undefined {
  let node = childAt(root, start);
  while (node && (node.start !== start || node.end !== end)) node = childAt(node, start);
  return node;
}

function follow(doc: Document, patch: Patch, { part, steps }: Trail): Node | undefined {
  const shift = patch.splices.reduce(
    (sum, { start, end, text }) => sum + (end <= part.splice.start ? text.length - (end - start) : 0),
    part.splice.start,
  );
  let node = nodeWithRange(doc.root, { start: part.range.start + shift, end: part.range.end + shift });
  for (const [field, index] of steps) {
    const value = node && fieldsOf(node)[field];
    node = (index === undefined ? value : (value as Node[] | undefined)?.[index]) as Node | undefined;
  }
  return node;
}

/** Applies splices. A string that is cut in two is parsed into new nodes, so the items that wait in it are found again. */
function applyAmong(doc: Document, planned: Splice[], waiting: { node: Node }[]): void {
  const { splices, parts } = settleStrings(doc, planned);
  if (parts.size === 0) return doc.apply(splices);
  const trails = waiting.map(({ node }) => (node.start < 0 ? undefined : trailTo(node, parts)));
  const patch = new Patch(doc.text, splices);
  doc.apply(splices);
  waiting.forEach((item, i) => {
    const trail = trails[i];
    if (trail) item.node = follow(doc, patch, trail) ?? item.node;
  });
}

/** Edits the innermost nodes first, and all that lie side by side in one step. */
export function editEach<T extends { node: Node }>(doc: Document, items: readonly T[], plan: Plan<T>): void {
  const rounds: T[][] = [];
  const open: Node[] = [];
  for (const item of items) {
    while (open.length > 0 && open.at(-1)!.end <= item.node.start) open.pop();
    (rounds[open.length] ??= []).push({ ...item });
    open.push(item.node);
  }
  const inStrings = rounds.flat().filter(({ node }) => findAncestor(node, (above) => 'parts' in above));
  const run = (round: T[]) => {
    const planned = round.map((item) => (item.node.start < 0 ? undefined : plan(item)));
    const done = new Set(round);
    const waiting = inStrings.filter((item) => !done.has(item));
    applyAmong(
      doc,
      planned.flatMap((splices) => splices?.() ?? []),
      waiting,
    );
  };
  doc.edit(() => {
    for (const round of rounds.reverse()) {
      try {
        run(round);
      } catch (error) {
        // Edits of neighbours can touch the same whitespace.
        if (!(error instanceof ConflictError) || round.length === 1) throw error;
        for (const item of round.reverse()) run([item]);
      }
    }
  });
}
