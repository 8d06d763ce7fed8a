// Adds, removes and reorders the parameters of a function or of a method's family, and the arguments of their calls.
import type { FunctionHandle } from '../../../editing/declarations/function-handles.js';
import { handleOf } from '../../../editing/declarations/handle-of.js';
import type { Document } from '../../../editing/edit/document.js';
import { isCall, type Call } from '../../../editing/query/arguments.js';
import { parameterName } from '../../../language/check/declared-keys.js';
import { ConflictError, InvalidCodeError } from '../../../language/errors/errors.js';
import { isFunctionLike, isName, type Node, type NodeOf } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../../language/syntax/walk.js';
import { PhpExpression } from '../../../language/values/php.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { Family } from '../../../meaning/references/family.js';
import { findReferences } from '../../../meaning/references/find-references.js';
import { memberReferences } from '../../../meaning/references/member-references.js';
import { referencesInside, usesOfVariable } from '../../../meaning/references/parameter-references.js';
import type { Hit } from '../../../meaning/references/search.js';
import {
  declarationOf,
  describeSymbol,
  memberDeclaredBy,
  memberNamed,
  type PhpSymbol,
} from '../../../meaning/references/symbols.js';
import type { Mention } from '../mentions.js';
import type { Refactoring } from '../refactoring.js';
import { isMagicMethod } from '../rename.js';
import { noteUsesInTemplates } from '../templates.js';
import { planArguments, type Planned } from './arguments.js';
import { changeArguments, changeParameters, withoutArgument } from './edits.js';
import { affectsCalls, slotsFor, slotsOf, type Callable, type NewParameter, type Plan, type Slot } from './plan.js';

interface CallChange {
  call: Call;
  doc: Document;
  planned: Planned[];
}

/** The symbol, and the other names that trait rules give it or that it is given for. */
function withAliases({ search }: Refactoring, symbol: PhpSymbol): PhpSymbol[] {
  if (symbol.kind !== 'member') return [symbol];
  const { codebase } = search;
  const symbols = [symbol];
  const families: Family[] = [];
  for (const one of symbols) {
    if (families.some((family) => family.hasName(one.name) && family.classes.has(one.holder))) continue;
    const family = new Family(search, one);
    families.push(family);
    for (const info of family.classes) {
      const held = family.heldBy(info);
      if (held?.isAlias) symbols.push(memberNamed(codebase, held.member.owner, 'method', held.member.name)!);
      for (const rule of info.traitUses.flatMap((use) => use.adaptations)) {
        const alias =
          'newName' in rule &&
          rule.newName &&
          family.hasName(rule.method.name) &&
          memberNamed(codebase, info, 'method', rule.newName.name);
        if (alias) symbols.push(alias);
      }
    }
    // A constructor's family ends at a class that has its own, which may still call the trait's by another name.
    for (const trait of family.isConstructor ? [...family.classes].filter(({ kind }) => kind === 'trait') : [])
      for (const user of codebase.hierarchy.childrenOf(trait.name))
        for (const rule of user.traitUses.flatMap((use) => use.adaptations)) {
          const alias = 'newName' in rule && rule.newName && memberNamed(codebase, user, 'method', rule.newName.name);
          if (alias && alias.member === one.member) symbols.push(alias);
        }
  }
  return symbols.filter(
    (one, i) => symbols.findIndex((other) => other.holder === one.holder && other.name === one.name) === i,
  );
}

function declarationsOf(refactoring: Refactoring, symbols: readonly PhpSymbol[]): Callable[] {
  const all = symbols.flatMap((symbol): { node?: Node; source: Source }[] =>
    symbol.kind === 'function'
      ? [symbol.info, ...refactoring.search.codebase.declarations('function', symbol.info.name)]
      : refactoring
          .familiesOf(symbol)
          .flatMap(({ members }) => members.map(({ node, owner }) => ({ node, source: owner.source }))),
  );
  return [
    ...new Map(
      all.flatMap(({ node, source }) => (node ? [[node, { node, doc: source } as Callable] as const] : [])),
    ).values(),
  ];
}

/** Plans the calls that are certain, and notes all else that depends on the parameters. */
function planCalls(refactoring: Refactoring, plan: Plan, hits: readonly Hit[]): CallChange[] {
  const relevant = hits.filter(({ kind, doubt }) => kind !== 'doc' || !doubt);
  return refactoring.certain(relevant, plan.label).flatMap((hit): CallChange[] => {
    const { kind, node } = hit;
    const doc = hit.source as Document;
    const isMade = (kind === 'call' || kind === 'new') && node && isCall(node);
    const planned = isMade
      ? planArguments(plan, node, doc)
      : kind === 'callable' || (kind === 'string' && node?.parent?.parent?.kind === 'Expr_New')
        ? 'it is used as a callable, whose callers are not known'
        : kind === 'declaration' && !node
          ? 'a tag has the old parameters'
          : undefined;
    if (typeof planned === 'string') refactoring.doubt(hit, plan.label, planned);
    return isMade && Array.isArray(planned) ? [{ call: node, doc, planned }] : [];
  });
}

function noteArgumentLists(refactoring: Refactoring, { all, label }: Plan): void {
  for (const { node, doc } of all) {
    const readsArguments = (inner: Node) =>
      inner.kind === 'Expr_FuncCall' &&
      isName(inner.name) &&
      /^func_(get_args?|num_args)$/i.test(inner.name.name) &&
      findAncestor(inner, isFunctionLike) === node;
    for (const call of findAll(node, readsArguments))
      refactoring.doubt(
        { source: doc, start: call.start, node: call },
        label,
        'this reads the arguments by their places',
      );
  }
}

/** Throws unless a parameter is unused, or only passed on as an argument that goes too. */
function requireUnused(
  refactoring: Refactoring,
  label: string,
  node: NodeOf<'Param'>,
  doc: Document,
  dropped: ReadonlySet<Node>,
): void {
  const { search } = refactoring;
  const isUse = (hit: Hit) =>
    hit.kind !== 'declaration' && hit.kind !== 'doc' && !dropped.has(hit.node?.parent as Node);
  const property = memberDeclaredBy(search.codebase, node, doc);
  const uses = [
    ...referencesInside(search, { kind: 'parameter', node, source: doc }),
    ...(property ? memberReferences(search, new Family(search, property)) : []),
  ].filter(isUse);
  const use = uses.find(({ doubt, kind }) => !doubt || kind === 'variable');
  if (use) {
    const place = (use.source as Document).placeOf({ start: use.start, end: use.start + 1 });
    throw new ConflictError(
      `Cannot remove $${parameterName(node)} from ${label}: ${use.doubt ?? 'it is used'}.`,
      place,
    );
  }
  refactoring.certain(uses, label);
}

function checkDeclaration(
  refactoring: Refactoring,
  label: string,
  { node, doc }: Callable,
  slots: readonly Slot[],
  dropped: ReadonlySet<Node>,
): void {
  node.params.forEach((parameter, i) => {
    if (!slots.some(({ from }) => from === i)) requireUnused(refactoring, label, parameter, doc, dropped);
  });
  for (const { name } of slots.filter(({ from }) => from === undefined)) {
    const [rival] = usesOfVariable(node, name);
    if (rival)
      throw new ConflictError(
        `Cannot add $${name} to ${label}: the function already has a $${name}.`,
        doc.placeOf(rival),
      );
  }
}

export function changeSignature(
  refactoring: Refactoring,
  symbol: PhpSymbol,
  parameters: readonly (string | NewParameter)[],
): Mention[] {
  const label = describeSymbol(refactoring.search.codebase, symbol);
  const { node, source } = declarationOf(symbol);
  if (node?.kind !== 'Stmt_Function' && node?.kind !== 'Stmt_ClassMethod')
    throw new InvalidCodeError(`${label} is not a function or method with code.`);
  const symbols = withAliases(refactoring, symbol);
  for (const one of symbols) refactoring.requireOwn(one, 'change');
  if (
    !/^__(construct|invoke)$/i.test(node.name.name) &&
    node.kind === 'Stmt_ClassMethod' &&
    isMagicMethod(node.name.name)
  )
    throw new ConflictError(`Cannot change ${label}: PHP decides what it is passed.`);
  const base: Callable = { node, doc: source as Document };
  const plan: Plan = {
    label,
    base,
    all: declarationsOf(refactoring, symbols),
    slots: slotsFor(base, label, parameters),
  };
  const lists = plan.all.map((callable) => slotsOf(plan, callable));
  const isAdded = plan.slots.some(({ from }) => from === undefined);
  const hits = isAdded || affectsCalls(plan) ? symbols.flatMap((one) => findReferences(refactoring.search, one)) : [];
  const isInFamily = (hit: Hit) =>
    !hit.doubt && hit.kind === 'call' && plan.all.some((one) => one.node === findAncestor(hit.node!, isFunctionLike));
  const calls = planCalls(refactoring, plan, affectsCalls(plan) ? hits : hits.filter(isInFamily));
  const passesLiteral = plan.slots.find(
    ({ from, spec }) =>
      from === undefined && spec.byRef && spec.argument !== undefined && !(spec.argument instanceof PhpExpression),
  );
  if (passesLiteral)
    throw new InvalidCodeError(
      `The new parameter ${passesLiteral.name} is a reference, so its argument must be a variable.`,
    );
  const needed = plan.slots.find(
    ({ from, spec }) => from === undefined && spec.argument === undefined && spec.value === undefined && !spec.variadic,
  );
  if (needed && calls.length > 0)
    throw new InvalidCodeError(
      `The new parameter ${needed.name} needs an argument for the present calls, or a value as its default.`,
    );
  const dropped = new Set<Node>(
    calls.flatMap(({ call, planned }) => call.args.filter((argument) => !planned.some(({ old }) => old === argument))),
  );
  plan.all.forEach((callable, i) => checkDeclaration(refactoring, label, callable, lists[i]!, dropped));
  if (affectsCalls(plan)) {
    noteArgumentLists(refactoring, plan);
    for (const one of symbols) noteUsesInTemplates(refactoring, one);
    if (/^__invoke$/i.test(node.name.name))
      refactoring.doubt(
        { source, start: node.name.start, node: node.name },
        label,
        'the calls of an object as a function are not known',
      );
  }
  const handle = (callable: Callable) =>
    handleOf({ doc: refactoring.open(callable.doc).doc, file: undefined }, callable.node) as FunctionHandle;
  // A call inside the arguments of another is changed first, since that one may move it.
  calls.sort((a, b) => b.call.start - a.call.start || a.call.end - b.call.end);
  return refactoring.applyKeepingTypes(() => {
    const handles = plan.all.map(handle);
    for (const { spec } of plan.slots.filter((slot) => slot.from !== undefined && slot.spec))
      handle(base).addParameter(withoutArgument(spec!));
    for (const { call, doc, planned } of calls) changeArguments(refactoring.open(doc).doc, call, planned);
    plan.all.forEach(({ doc }, i) => changeParameters(doc, handles[i]!, lists[i]!));
  });
}
