// Writes a query that reaches one node. Each candidate is tried on the tree, by calls and never as code.
import type { FileCalls } from '../../editing/facade/file-calls.js';
import { namesOf } from '../../editing/query/paths.js';
import type { Query } from '../../editing/query/query.js';
import { KIND_STEPS } from '../../editing/query/steps.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { isClassLike, type Node } from '../../language/syntax/nodes.js';
import { findAncestor, slotOf } from '../../language/syntax/walk.js';
import { sourceOf } from '../../language/toolkit/navigation.js';
import { stringLiteral } from '../quoting.js';

const MAX_QUOTED_LENGTH = 60;
/** How many of the nodes above one are tried as a step on the way to it. */
const MAX_CLIMB = 3;

/** A query with the code that builds it. */
interface Chain {
  code: string;
  query: Query;
}

/** Of the steps that find a node, the narrowest, and of those the shortest. */
function descend({ code, query }: Chain, { kind }: Node): Chain {
  const [step] = [...KIND_STEPS]
    .filter(([, kinds]) => kinds.includes(kind))
    .sort(([name, kinds], [otherName, others]) => kinds.length - others.length || name.length - otherName.length)[0]!;
  return { code: `${code}.${step}()`, query: query.ofKind(step) };
}

function nameOf(node: Node): string | undefined {
  const [holder] = namesOf(node);
  if (holder?.kind === 'Expr_Variable') return typeof holder.name === 'string' ? holder.name : undefined;
  return holder && writtenName(holder);
}

/** Descends to a node's kind, and to its name if it has one. */
function approach(from: Chain, node: Node): Chain {
  const chain = descend(from, node);
  const name = nameOf(node);
  if (name === undefined) return chain;
  const query = chain.query.named(name);
  return query.get().includes(node) ? { code: `${chain.code}.named(${stringLiteral(name)})`, query } : chain;
}

const isLandmark = (node: Node) =>
  node.kind === 'Stmt_ClassMethod' || node.kind === 'Stmt_Function' || (isClassLike(node) && node.name !== null);

/** Goes by way of the named declarations around a node. One that is unique in the file needs none of those around it. */
function reach(top: Chain, node: Node): Chain {
  const direct = isLandmark(node) ? approach(top, node) : undefined;
  if (direct?.query.count() === 1) return direct;
  const landmark = findAncestor(node, isLandmark);
  return approach(landmark ? reach(top, landmark) : top, node);
}

function* candidates(top: Chain, node: Node): Generator<Chain> {
  const byKind = reach(top, node);
  const { parent, field } = slotOf(node)!;
  const byField = (): Chain => {
    const { code, query } = parent.kind === 'File' ? top : reach(top, parent);
    const step = KIND_STEPS.has(field) ? `field('${field}')` : field;
    return { code: `${code}.${step}`, query: query.field(field as never) as never };
  };
  // A name says more as the field of what it names.
  if (writtenName(node) !== undefined) yield byField();
  yield byKind;
  yield byField();
  let above: Node = parent;
  for (let climbed = 0; climbed < MAX_CLIMB && above.parent && !isLandmark(above); climbed++) {
    yield approach(reach(top, above), node);
    above = above.parent;
  }
  const text = sourceOf(node)!;
  if (text.length > MAX_QUOTED_LENGTH) return;
  yield {
    code: `${byKind.code}.where((_, { text }) => text === ${stringLiteral(text)})`,
    query: byKind.query.where((_, result) => result.text === text),
  };
}

/** Code that gives, from `file`, a query with this node as its one result or, where none is simple, the node. */
export function queryCodeFor(file: FileCalls, node: Node): string {
  const top = { code: 'file.astQuery()', query: file.astQuery() };
  if (node.kind === 'File') return top.code;
  for (const { code, query } of candidates(top, node)) if (query.count() === 1 && query.first() === node) return code;
  const { code, query } = reach(top, node);
  return `${code}.get()[${query.get().indexOf(node)}]`;
}
