// Fills the holes of a replacement with what a pattern captured.
import type { Document } from '../edit/document.js';
import { removal } from '../edit/lists.js';
import { leavingComments } from '../edit/replace.js';
import type { Splice } from '../edit/splice.js';
import { commentsOfEmptyBody } from '../edit/weave/region.js';
import type { Capture, Filling, Finder } from '../edit/weave/rewrite.js';
import { shapesOfTemplate, weave } from '../edit/weave/weave.js';
import { isCode } from '../../language/syntax/equality.js';
import { isName, isStmt, type Node } from '../../language/syntax/nodes.js';
import { slotOf } from '../../language/syntax/walk.js';
import type { Match } from './matcher.js';
import type { Pattern } from './pattern-parser.js';
import { namesAmong, namesFor, type MatchedName } from './replacement-names.js';
import { checkShortCircuit } from './short-circuit.js';

/** One place where the pattern has a metavariable, and what stood there. */
interface Occurrence {
  meta: Node;
  nodes: (Node | null)[];
}

/** Statements in a row move as one, and all other items one by one. */
function capturesOf({ meta, nodes }: Occurrence): Capture[] {
  const [first] = nodes;
  if (first && isStmt(first)) return [{ nodes: nodes as Node[] }];
  return nodes.length === 0 && isStmt(meta) ? [] : nodes.map((node) => ({ nodes: node ? [node] : [] }));
}

/** A body that has nothing but comments is captured as those comments. */
function emptyBodyOf(doc: Document, { images }: Match, meta: Node): Node[] {
  const owner = meta.parent && images.get(meta.parent)?.[0];
  const stmts = owner && 'stmts' in owner && slotOf(meta)!.list!.length === 1 ? (owner.stmts ?? []) : [];
  const last = stmts.at(-1);
  if (!last || stmts.some(isCode) || last.start < last.end) return [];
  return commentsOfEmptyBody(doc, last).length > 0 ? [last] : [];
}

/** The kinds of the two nodes above a metavariable, by which one of several with the same name is told from another. */
const surroundingsOf = (meta: Node) => [slotOf(meta)?.field, meta.parent?.kind, meta.parent?.parent?.kind];

function takeNearest(free: Occurrence[], hole: Node): Occurrence | undefined {
  const wanted = surroundingsOf(hole);
  const likeness = ({ meta }: Occurrence) => surroundingsOf(meta).filter((kind, i) => kind === wanted[i]).length;
  const best = free.reduce<Occurrence | undefined>((a, b) => (a && likeness(a) >= likeness(b) ? a : b), undefined);
  if (best) free.splice(free.indexOf(best), 1);
  return best;
}

function fillingsOf(doc: Document, match: Match, template: Pattern) {
  const occurrences = new Map<string, Occurrence[]>();
  for (const [meta, { name, many }] of match.pattern.metas) {
    const found = match.images.get(meta) ?? [];
    const nodes = many && isStmt(meta) && found.length === 0 ? emptyBodyOf(doc, match, meta) : found;
    occurrences.set(name, [...(occurrences.get(name) ?? []), { meta, nodes }]);
  }
  const free = new Map([...occurrences].map(([name, all]) => [name, [...all]]));
  const holes = new Map<Node, Filling>();
  for (const [meta, { name, many }] of template.metas) {
    const occurrence = takeNearest(free.get(name)!, meta) ?? occurrences.get(name)![0]!;
    const [first] = occurrence.nodes;
    const isStatement = meta.parent?.kind === 'Stmt_Expression' && first && isStmt(first) && !isStmt(meta);
    holes.set(isStatement ? meta.parent! : meta, { many, captures: capturesOf(occurrence) });
  }
  const used = new Set([...template.metas.values()].map(({ name }) => name));
  const left = (isUsed: boolean) => [...free].flatMap(([name, rest]) => (used.has(name) === isUsed ? rest : []));
  const repeats = left(true).flatMap(({ nodes }) => nodes.filter((node) => node !== null));
  return { holes, dropped: left(false).flatMap(capturesOf), repeats };
}

function finderOf({ pattern, images }: Match): Finder {
  const nodeFor = new Map<Node, Node>();
  for (const [wanted, found] of images) if (found[0] && !pattern.metas.get(wanted)?.many) nodeFor.set(found[0], wanted);
  return { nodeFor, shapes: shapesOfTemplate(pattern, pattern.metas.keys()) };
}

function matchedNames({ pattern, images }: Match): MatchedName[] {
  return [...images].flatMap(([wanted, [found]]) =>
    isName(wanted) && !pattern.metas.has(wanted) && found && isName(found) ? [[wanted, found] as const] : [],
  );
}

/** Whether the match has taken `f(...)` for a call, and the replacement does not make another callable in its place. */
function losesCallable({ pattern, images }: Match, template: Pattern): boolean {
  return [...pattern.metas].some(([meta, { name }]) => {
    if (images.get(meta)?.[0]?.kind !== 'VariadicPlaceholder') return false;
    const staysCallable = (hole: Node) =>
      hole.parent?.kind.endsWith('Call') &&
      slotOf(hole)!.list?.length === 1 &&
      hole.parent.parent?.kind === meta.parent!.parent?.kind;
    const holes = [...template.metas].filter(([, other]) => other.name === name);
    return holes.length === 0 || !holes.every(([hole]) => staysCallable(hole));
  });
}

/** Plans to rewrite a match. It may add imports; the splices are asked for afterwards. */
export function rewriting(doc: Document, match: Match, template: Pattern, importNames: boolean): () => Splice[] {
  if (losesCallable(match, template)) return () => [];
  if (template.source.trim() === '') return () => removal(doc, match.nodes);
  if (template.nodes.length === 0) return () => leavingComments(doc, match.nodes, template.source);
  const typed = namesAmong(template.nodes).filter((name) => !template.metas.has(name));
  const names = namesFor(doc, match.nodes[0]!, typed, matchedNames(match), importNames);
  return () => {
    const fillings = fillingsOf(doc, match, template);
    checkShortCircuit(doc, match.nodes[0]!, template.nodes[0]!, fillings.holes);
    return weave(doc, { old: match.nodes, template, names, finder: finderOf(match), ...fillings });
  };
}
