// Where code that is not of its class may change a public property.
import type { MemberDefinition } from 'php-morph';
import { findByKind, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { memberNameOf } from '../proofs/class-syntax.js';
import { isThis } from '../proofs/node-tests.js';
import { filesNaming, isRelatedTo } from '../proofs/objects.js';

type Fetch = NodeOf<'Expr_PropertyFetch'>;

const MAY_COMPUTE_NAME = /->\s*[{$]/;

/** Every file of a run asks about the same fetches, whose types are slow to find. */
const receivers = new WeakMap<Fetch, readonly string[]>();
const computed = new WeakMap<Node, { source: string; writes: Fetch[] }>();

function classesOf({ codebase }: RuleTools, fetch: Fetch): readonly string[] {
  if (!receivers.has(fetch)) receivers.set(fetch, codebase.typeOf(fetch.var).classes);
  return receivers.get(fetch)!;
}

/** A write with a computed name to an object of an unknown class counts in the files that name the class. */
export function outsideWrites(
  tools: RuleTools,
  { owner, name }: MemberDefinition,
  isWritten: (fetch: Node) => boolean,
): Node[] {
  const { codebase } = tools;
  const family = [owner, ...owner.descendants];
  const isRelated = (other: string) => isRelatedTo(tools, other, owner);
  const mayBeOurs = (fetch: Fetch, ifUnknown: boolean) => {
    const classes = classesOf(tools, fetch);
    return classes.length > 0 ? classes.some(isRelated) : ifUnknown;
  };
  const isOutsideWrite = (fetch: Fetch) => !isThis(fetch.var) && isWritten(fetch);
  const computedIn = (file: NodeOf<'File'>) => {
    const [known, source] = [computed.get(file), sourceOf(file)!];
    if (known?.source !== source || known.writes.some(({ start }) => start < 0)) {
      const fetches = findByKind(file, 'Expr_PropertyFetch').filter((fetch) => fetch.name.kind !== 'Identifier');
      computed.set(file, { source, writes: fetches.filter(isOutsideWrite) });
    }
    return computed.get(file)!.writes.filter((fetch) => (memberNameOf(fetch) ?? name) === name);
  };
  const naming = new Set(family.flatMap((one) => filesNaming(tools, one)));
  const named = codebase
    .findWord(name)
    .flatMap(({ parent }) => (parent?.kind === 'Expr_PropertyFetch' && memberNameOf(parent) === name ? [parent] : []));
  return [
    ...named.filter((fetch) => isOutsideWrite(fetch) && mayBeOurs(fetch, true)),
    ...codebase
      .findFilesMatching(MAY_COMPUTE_NAME)
      .flatMap((file) => computedIn(file).filter((fetch) => mayBeOurs(fetch, naming.has(file)))),
  ];
}
