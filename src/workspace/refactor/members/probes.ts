// The classes that gain a member, and the code that can tell because it asks whether they have it.
import { sameName } from '../../../language/names/scope.js';
import { Modifier, type Node } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../../language/syntax/walk.js';
import type { ClassInfo } from '../../../meaning/codebase/declarations.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { accessOf, globalFunctionOf } from '../../../meaning/references/callables.js';
import { receiverType } from '../../../meaning/references/receivers.js';
import { unlessUnparsable } from '../../../meaning/codebase/unparsable.js';
import { gainingClasses, type MemberMove } from './plan.js';

const ASKS_FOR_ONE = {
  method: /^(method_exists|is_callable|hasmethod)$/,
  property: /^(property_exists|hasproperty)$/,
  constant: /^(defined|hasconstant|getconstant)$/,
};
const ASKS_FOR_ALL = {
  method: /^(get_class_methods|getmethods)$/,
  property: /^(get_object_vars|get_class_vars|getproperties)$/,
  constant: /^getconstants$/,
};
const REASON = 'this can tell whether a class has the member, and more classes have it now';

const isCall = (node: Node) => node.kind === 'Expr_FuncCall' || node.kind === 'Expr_MethodCall';

/** Whether a fetch stands where a missing property is no error. */
function isTested(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === 'Expr_Isset' || parent.kind === 'Expr_Empty') return true;
  if (parent.start !== node.start) return false;
  return parent.kind.endsWith('Coalesce') || (parent.kind.endsWith('Fetch') && isTested(parent));
}

class Probes {
  constructor(
    private readonly move: MemberMove,
    private readonly gaining: ClassInfo[],
  ) {}

  private calledName(call: Node, source: Source): string {
    return globalFunctionOf(this.move.refactoring.search, call, source) ?? accessOf(call)?.name?.toLowerCase() ?? '';
  }

  /** Whether an object or class may be one that gains the member. `undefined` if its type is not known. */
  private mayGain(subject: Node, source: Source, takesNames: boolean): boolean | undefined {
    const { search } = this.move.refactoring;
    const type = receiverType(search, subject, source, takesNames);
    const classes = type.flatMap((atom) => (atom.kind === 'class' && atom.info ? [atom.info] : []));
    const { hierarchy } = search.codebase;
    if (classes.some((one) => this.gaining.some((info) => info === one || hierarchy.descends(info, one.name))))
      return true;
    return classes.length > 0 && classes.length === type.length ? false : undefined;
  }

  /** The probe that the member's name is part of, as a string or in a fetch. */
  byName(node: Node, source: Source): Node | undefined {
    const { kind, name } = this.move.member;
    const isName = (text = '') => (kind === 'method' ? sameName(text, name) : text === name);
    if (node.kind === 'Scalar_String') {
      const call = findAncestor(node, isCall);
      if (!call || !isName(node.value.split('::').at(-1))) return undefined;
      const called = this.calledName(call, source);
      const first = called.endsWith('_exists') && 'args' in call ? call.args[0] : undefined;
      const isOfOthers = first && 'value' in first && this.mayGain(first.value, source, true) === false;
      return ASKS_FOR_ONE[this.kind].test(called) && !isOfOthers ? call : undefined;
    }
    const fetch = node.parent;
    const access = fetch && accessOf(fetch);
    if (!fetch || kind !== 'property' || access?.kind !== kind || !isName(access.name)) return undefined;
    return (this.mayGain(access.receiver, source, access.takesNames) ?? isTested(fetch)) ? fetch : undefined;
  }

  /** Whether code in a class lists members, or asks for one whose name is computed. */
  isOpenEnded(node: Node, source: Source): boolean {
    const access = accessOf(node);
    if (access?.kind === 'property' && this.kind === 'property' && access.name === undefined)
      return isTested(node) && this.mayGain(access.receiver, source, access.takesNames) === true;
    if (!isCall(node) || !('args' in node)) return false;
    const called = this.calledName(node, source);
    if (ASKS_FOR_ALL[this.kind].test(called)) return true;
    if (!ASKS_FOR_ONE[this.kind].test(called)) return false;
    const last = node.args.at(-1);
    const asked = last && 'value' in last ? last.value : undefined;
    if (called === 'is_callable' && asked?.kind !== 'Expr_Array') return false;
    const name = asked?.kind === 'Expr_Array' ? asked.items[1]?.value : asked;
    return name !== undefined && name.kind !== 'Scalar_String';
  }

  private get kind(): keyof typeof ASKS_FOR_ONE {
    const { kind } = this.move.member;
    return kind === 'method' || kind === 'property' ? kind : 'constant';
  }
}

export function noteProbes(move: MemberMove): void {
  const { refactoring, member, label, to } = move;
  const { search } = refactoring;
  const { codebase } = search;
  const gaining = gainingClasses(move).filter(({ kind }) => kind !== 'trait');
  if (gaining.length === 0) return;
  const probes = new Probes(move, gaining);
  const doubt = (source: Source, node: Node, reason = REASON) => refactoring.doubtAt(source, node, label, reason);

  for (const source of search.sourcesWith(member.name))
    for (const probe of unlessUnparsable(
      () => search.occurrencesIn(source, member.name).flatMap(({ node }) => probes.byName(node, source) ?? []),
      [],
    ))
      if (!move.holds(source, probe.start)) doubt(source, probe);

  const lineage = new Set(gaining.flatMap((info) => [info, ...codebase.hierarchy.ancestryOf(info).classes]));
  for (const { node, source } of [...lineage].filter(({ source }) => !source.isBuiltIn))
    for (const probe of unlessUnparsable(() => findAll(node, (inner) => probes.isOpenEnded(inner, source)), []))
      doubt(source, probe);

  const isHidden = member.flags & (Modifier.PRIVATE | Modifier.PROTECTED | Modifier.STATIC);
  if (member.kind !== 'property' || isHidden) return;
  for (const { source, node } of gaining.filter((info) => info !== to))
    doubt(source, node.name ?? node, 'this class gains a public property, which json_encode() and foreach show');
}
