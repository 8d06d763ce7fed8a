// Runs an edit on many nodes, which may lie inside each other, as one edit.
import type { Document } from '../edit/document.js';
import { Patch, type Splice } from '../edit/splice.js';
import { settleStrings, type MovedPart } from '../edit/strings.js';
import { ConflictError } from '../../language/errors/errors.js';
import { skipWhitespace, spansLines } from '../../language/syntax/lines.js';
import { fieldsOf, type Node, type Range } from '../../language/syntax/nodes.js';
import { childAt, findAncestor, slotOf } from '../../language/syntax/walk.js';
import { ResultChanges } from './result-changes.js';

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

/** The receiver of a link in a chain, if the edit of the link does not depend on edits inside it. */
export type KeptReceiver<T> = (item: T) => Node | undefined;

/** Each round parses its statements again. Up to so many rounds, that is cheap. */
const FEW_ROUNDS = 8;

/** Groups items by how deep they lie in each other, innermost first. What lies in a kept receiver is beside its link. */
function roundsOf<T extends { node: Node }>(items: readonly T[], receivers?: ReadonlyMap<T, Node | undefined>): T[][] {
  const rounds: T[][] = [];
  const open: { item: T; depth: number }[] = [];
  for (const item of items) {
    while (open.length > 0 && open.at(-1)!.item.node.end <= item.node.start) open.pop();
    const outer = open.at(-1);
    const isInReceiver = outer && item.node.end <= (receivers?.get(outer.item)?.end ?? -1);
    const depth = !outer ? 0 : isInReceiver ? outer.depth : outer.depth + 1;
    (rounds[depth] ??= []).push(item);
    open.push({ item, depth });
  }
  return rounds.reverse();
}

/** Whether a splice stays clear of a receiver, and wraps no line whose width an edit of the receiver may change. */
function isApartFrom(doc: Document, receiver: Node, splice: Splice): boolean {
  const startsOwnLine = spansLines(doc.text, { start: receiver.end, end: skipWhitespace(doc.text, receiver.end) });
  return splice.start > receiver.end && (startsOwnLine || !/[\r\n]/.test(splice.text + doc.textOf(splice)));
}

/** Edits the innermost nodes first, and all that lie side by side in one step. So do the links of a long chain. */
export function editEach<T extends { node: Node }>(
  doc: Document,
  given: readonly T[],
  plan: Plan<T>,
  keptReceiver?: KeptReceiver<T>,
): void {
  const items = given.map((item) => ({ ...item }));
  const inStrings = new Set(items.filter(({ node }) => findAncestor(node, (above) => 'parts' in above)));
  const changes = new ResultChanges<T>(doc);
  const run = (round: T[], receivers?: ReadonlyMap<T, Node | undefined>) => {
    const planned = round.map((item) => (item.node.start < 0 ? undefined : changes.forOne(item, () => plan(item))));
    const splices = round.map((item, i) => {
      const own = changes.forOne(item, () => planned[i]?.() ?? []);
      const receiver = receivers?.get(item);
      if (receiver && !own.every((splice) => isApartFrom(doc, receiver, splice)))
        throw new ConflictError('The edit of a link reaches into its receiver.');
      return own;
    });
    const done = new Set(round);
    const waiting = [...inStrings].filter((item) => !done.has(item));
    changes.forAll(
      round,
      (_, i) => ({ ranges: splices[i]! }),
      () => applyAmong(doc, splices.flat(), waiting),
    );
  };
  const runRound = (round: T[]) => {
    // Edits of neighbours can touch the same whitespace.
    if (round.length === 1) run(round);
    else if (conflicts(() => run(round))) for (const item of round.reverse()) run([item]);
  };
  doc.edit(() => {
    const rounds = roundsOf(items);
    if (!keptReceiver || rounds.length <= FEW_ROUNDS) return rounds.forEach(runRound);
    const receivers = new Map(items.map((item) => [item, inStrings.has(item) ? undefined : keptReceiver(item)]));
    for (const round of roundsOf(items, receivers))
      if (conflicts(() => run(round, receivers))) roundsOf(round).forEach(runRound);
  });
}

function conflicts(step: () => void): boolean {
  try {
    step();
    return false;
  } catch (error) {
    if (error instanceof ConflictError) return true;
    throw error;
  }
}
