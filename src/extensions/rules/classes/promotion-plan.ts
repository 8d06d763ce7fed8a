// What has to change before a property can be promoted, and whether that would show.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { Modifier, findAll, findAncestor, findFirst, isName, sourceOf, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isParentCall, memberNameOf, propertiesOf } from '../proofs/class-syntax.js';
import { whyWrittenByForce } from '../proofs/forced-writes.js';
import { isMethodCall, isNull, isRelativeClass, isThis } from '../proofs/node-tests.js';
import { isNameHandedOut } from '../proofs/objects.js';
import { UNLESS_CLOSED, canBeExtendedOutside, canBeOverriddenOutside } from '../proofs/outside.js';
import { hasComments } from '../proofs/source-text.js';
import { whyUnconstructed } from './construction.js';
import { sharedTypeOf } from './promoted-type.js';
import type { Candidate } from './promotion-candidates.js';
import { isNullLikeUnset } from './unset-reads.js';

export interface Plan extends Candidate {
  /** The source of the type that property and parameter get, if theirs differ. */
  type: string | undefined;
}

/** Comments around the two statements move to the parameter. Those inside them have nowhere to go. */
function losesComment({ file }: RuleTools, { item, declaration, assignment }: Candidate): boolean {
  const start = declaration.attrGroups.at(-1)?.end ?? declaration.start;
  const end = declaration.hooks.length > 0 ? item.end : declaration.end;
  return hasComments(file, { start, end }) || hasComments(file, assignment.parent!);
}

/** Whether its `@var` says something that would be false of the parameter, or that no property may declare. */
function hasStricterTag({ file, codebase }: RuleTools, { item, declaration: { type } }: Candidate): boolean {
  const [tag] = file.handleOf(item).docblock.getTags('var');
  if (!tag?.resolvedType) return false;
  if (!type) return tag.type!.split('|').some((part) => /^\??callable\b/.test(part));
  if (!isName(type)) return false;
  const declared = codebase.fullNameOf(type);
  return tag.resolvedType.classes.some((name) => name !== declared && codebase.findClass(name)?.isA(declared));
}

/** Whether code calls a method of the object that a subclass outside the project may replace. */
function callsOverridable(tools: RuleTools, code: readonly Node[], seen = new Set<Node>()): boolean {
  const isOnObject = (node: Node) =>
    isMethodCall(node) && ('var' in node ? isThis(node.var) : isName(node.class) && isRelativeClass(node.class.name));
  return findAll(code, isOnObject).some((call) => {
    const method = tools.codebase.definitionOf(call);
    if (method?.kind !== 'method' || method.node?.kind !== 'Stmt_ClassMethod') return !isParentCall(call);
    if (method.modifiers.static || seen.has(method.node)) return false;
    seen.add(method.node);
    if (call.kind !== 'Expr_StaticCall' && canBeOverriddenOutside(tools, method)) return true;
    return callsOverridable(tools, method.node.stmts ?? [], seen);
  });
}

function whyNotAssignEarlier(tools: RuleTools, { constructor, assignment }: Candidate, { owner }: MemberDefinition) {
  const earlier = constructor.stmts!.filter(({ end }) => end <= assignment.start);
  if (!canBeExtendedOutside(tools, owner) || !callsOverridable(tools, earlier)) return undefined;
  return `a subclass elsewhere may look at it before it is assigned; ${UNLESS_CLOSED}`;
}

function whyNotRenameParameter(
  tools: RuleTools,
  { name, parameter, constructor }: Candidate,
  { owner }: MemberDefinition,
) {
  const { codebase, closed } = tools;
  const given = parameter.var.name as string;
  if (given === name) return undefined;
  const renamed = `its parameter $${given} would be renamed`;
  const isHidden = constructor.flags & Modifier.PRIVATE && constructor.parent!.kind === 'Stmt_Class';
  if (!closed && !isHidden) return `${renamed}, and a caller elsewhere may name it; ${UNLESS_CLOSED}`;
  const heirs = [owner, ...owner.descendants].filter((one) => one.findMethod('__construct')?.node === constructor);
  if (!isHidden && heirs.some((heir) => isNameHandedOut(tools, heir)))
    return `${renamed}, and reflection or a container may name it`;
  const fileOf = (node: Node) => findAncestor(node, ({ kind }) => kind === 'File');
  const usages = codebase.definitionOf(parameter.var)?.findUsages();
  const canFollow = usages?.every(({ node, certain }) => certain && fileOf(node) === fileOf(parameter));
  return canFollow ? undefined : `${renamed}, and other code may name it`;
}

function whyNotDropDefault(tools: RuleTools, candidate: Candidate, property: MemberDefinition) {
  const { item, declaration } = candidate;
  const { owner } = property;
  if (!item.default || (!declaration.type && isNull(item.default))) return undefined;
  if (findFirst(item.default, ({ kind }) => kind === 'ArrayItem')) return 'the items of its default would be lost';
  const isHarmless = () => isNull(item.default) && isNullLikeUnset(tools, candidate, property);
  const reason =
    owner.kind === 'trait' ? 'a class may have another constructor' : whyUnconstructed(tools, owner, isHarmless);
  return reason && `it would lose its default, and ${reason}`;
}

const hooksUseOtherState = ({ name, declaration }: Candidate) =>
  findAll(declaration.hooks, isThis).some(
    ({ parent }) => parent?.kind !== 'Expr_PropertyFetch' || memberNameOf(parent) !== name,
  );

/** Promotion changes the order of the assignments, which a hook of a class above or below may see. */
const hasRelativeWithHooks = (owner: ClassDefinition) =>
  [...owner.ancestors, ...owner.descendants].some(({ node }) =>
    propertiesOf(node).some(
      ({ name, declaration }) => declaration.hooks.some(({ body }) => body !== null) && owner.findProperty(name),
    ),
  );

/** The plan, or the reason why there is none. `promote()` looks for the other dangers. */
export function planPromotion(tools: RuleTools, candidate: Candidate): Plan | string {
  const property = tools.codebase.memberOf(candidate.item);
  if (!property) return 'it is declared twice';
  if (property.modifiers.final && !tools.targets('8.5')) return 'a promoted property cannot be final before PHP 8.5';
  if (hooksUseOtherState(candidate)) return 'its hooks depend on the rest of the object';
  if (hasRelativeWithHooks(property.owner)) return 'a hook in a related class may see the order of the assignments';
  if (losesComment(tools, candidate)) return 'a comment inside its declaration or assignment would be lost';
  if (hasStricterTag(tools, candidate)) return 'its @var does not suit a promoted parameter';
  const { source, obstacle } = sharedTypeOf(tools, candidate, property);
  const { type } = candidate.declaration;
  const changesType = source !== undefined && source !== (type && sourceOf(type));
  return (
    obstacle ??
    (changesType ? whyWrittenByForce(tools, property) : undefined) ??
    whyNotRenameParameter(tools, candidate, property) ??
    whyNotDropDefault(tools, candidate, property) ??
    whyNotAssignEarlier(tools, candidate, property) ?? { ...candidate, type: source }
  );
}
