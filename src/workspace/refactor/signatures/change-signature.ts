// Adds, removes and reorders the parameters of a function or of a method's family, and the arguments of their calls.
import type { FunctionHandle } from '../../../editing/declarations/function-handles.js';
import { handleOf } from '../../../editing/declarations/handle-of.js';
import type { Document } from '../../../editing/edit/document.js';
import { isCall, type Call } from '../../../editing/query/arguments.js';
import { ConflictError, InvalidCodeError } from '../../../language/errors/errors.js';
import { isFunctionLike, isName, type Node } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../../language/syntax/walk.js';
import { findReferences } from '../../../meaning/references/find-references.js';
import type { Hit } from '../../../meaning/references/search.js';
import { declarationOf, describeSymbol, type PhpSymbol } from '../../../meaning/references/symbols.js';
import type { Mention } from '../mentions.js';
import type { Refactoring } from '../refactoring.js';
import { isMagicMethod } from '../rename.js';
import { noteUsesInTemplates } from '../templates.js';
import { planArguments, type Planned } from './arguments.js';
import { checkDeclaration, checkNewParameters } from './checks.js';
import { declarationsOf, withAliases } from './declarations.js';
import { changeArguments, changeParameters, withoutArgument } from './edits.js';
import { affectsCalls, slotsFor, slotsOf, type Callable, type NewParameter, type Plan } from './plan.js';

interface CallChange {
  call: Call;
  doc: Document;
  planned: Planned[];
}

/** Why a reference that is no call depends on the parameters, if it does. */
function doubtAboutOtherUse({ kind, node }: Hit): string | undefined {
  if (kind === 'callable' || (kind === 'string' && node?.parent?.parent?.kind === 'Expr_New'))
    return 'it is used as a callable, whose callers are not known';
  return kind === 'declaration' && !node ? 'a tag has the old parameters' : undefined;
}

/** Plans the calls that are certain, and notes all else that depends on the parameters. */
function planCalls(refactoring: Refactoring, plan: Plan, hits: readonly Hit[]): CallChange[] {
  const relevant = hits.filter(({ kind, doubt }) => kind !== 'doc' || !doubt);
  return refactoring.certain(relevant, plan.label).flatMap((hit): CallChange[] => {
    const { kind, node } = hit;
    const doc = hit.source as Document;
    const isCalled = (kind === 'call' || kind === 'new') && node && isCall(node);
    const planned = isCalled ? planArguments(plan, node, doc) : doubtAboutOtherUse(hit);
    if (typeof planned === 'string') refactoring.doubt(hit, plan.label, planned);
    return isCalled && Array.isArray(planned) ? [{ call: node, doc, planned }] : [];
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
      refactoring.doubtAt(doc, call, label, 'this reads the arguments by their places');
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
  checkNewParameters(plan, calls.length > 0);
  const dropped = new Set<Node>(
    calls.flatMap(({ call, planned }) => call.args.filter((argument) => !planned.some(({ old }) => old === argument))),
  );
  plan.all.forEach((callable, i) => checkDeclaration(refactoring, label, callable, lists[i]!, dropped));
  if (affectsCalls(plan)) {
    noteArgumentLists(refactoring, plan);
    for (const one of symbols) noteUsesInTemplates(refactoring, one);
    if (/^__invoke$/i.test(node.name.name))
      refactoring.doubtAt(source, node.name, label, 'the calls of an object as a function are not known');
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
