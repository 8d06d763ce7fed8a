// The type of a property that declares none, from all that the code which can see it ever assigns to it.
import { Modifier, isFunctionLike, isName, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, findFirst } from '../../language/syntax/walk.js';
import type { Codebase } from '../codebase/codebase.js';
import { docCommentOf, memberKey, type ClassInfo, type Member } from '../codebase/declarations.js';
import { isPrivate, type Held } from '../codebase/members.js';
import { unlessUnparsable } from '../codebase/unparsable.js';
import { pathOf } from './environment.js';
import type { Inference } from './inference.js';
import { NEVER, NULL, generalised, union, type Type } from './type.js';

export type PropertyFetch = Extract<Expr, { kind: `Expr_${string}PropertyFetch` }>;

export const isProperty = (node: Node): node is PropertyFetch => node.kind.endsWith('PropertyFetch');

/** `*` for a computed name. */
export const propertyName = ({ name }: PropertyFetch): string =>
  name.kind === 'Identifier' || name.kind === 'VarLikeIdentifier' ? name.name : '*';

/** The key under which a walk notes that a property is passed to something unknown, which may take it by reference. */
export const passedKey = (name: string): string => `&${name}`;

/** Whether a property without a type starts as `null`, and its class's constructor does not surely set it. */
export function mayBeUnset({ node, owner, name }: Member): boolean {
  if (node?.kind !== 'PropertyItem' || owner.isBuiltIn) return false;
  if (node.default) return node.default.kind === 'Expr_ConstFetch' && node.default.name.name.toLowerCase() === 'null';
  const constructor = owner.members.get(memberKey('method', '__construct'))?.node as
    NodeOf<'Stmt_ClassMethod'> | undefined;
  const sets = (statement: Node) => {
    const target =
      statement.kind === 'Stmt_Expression' && statement.expr.kind === 'Expr_Assign' ? statement.expr.var : undefined;
    return target !== undefined && pathOf(target) === `$this->${name}`;
  };
  const staysUnset = () => {
    const assignment = constructor?.stmts?.find(sets);
    const leavesEarly = (inner: Node) =>
      inner.kind === 'Stmt_Return' &&
      inner.start < assignment!.start &&
      findAncestor(inner, isFunctionLike) === constructor;
    return !assignment || findFirst(constructor!, leavesEarly) !== undefined;
  };
  return unlessUnparsable(staysUnset, true);
}

const savesProperties = (node: Node) =>
  node.kind === 'Expr_FuncCall' &&
  isName(node.name) &&
  node.name.name.toLowerCase() === 'get_object_vars' &&
  node.args[0]?.kind === 'Arg' &&
  pathOf(node.args[0].value) === '$this';

/** Whether a write gives a property a value of the kind that it had: its clone, or what `get_object_vars($this)` put aside. */
export function keepsType(target: PropertyFetch): boolean {
  const assignment = target.parent;
  if (assignment?.kind !== 'Expr_Assign' || assignment.var !== target) return false;
  const value = assignment.expr;
  if (value.kind === 'Expr_Clone') return pathOf(target) !== undefined && pathOf(value.expr) === pathOf(target);
  const loop = assignment.parent?.parent;
  if (loop?.kind !== 'Stmt_Foreach' || loop.stmts.length > 1 || !loop.keyVar || target.name.kind !== 'Expr_Variable')
    return false;
  const isOtherVariable = (node: Node) => node.kind === 'Expr_Variable' && node.name !== 'this';
  const owner = findAncestor(loop, isFunctionLike);
  return (
    pathOf(loop.keyVar) === pathOf(target.name) &&
    pathOf(loop.valueVar) === pathOf(value) &&
    !findFirst(loop.expr, isOtherVariable) &&
    owner !== undefined &&
    findFirst(owner, savesProperties) !== undefined
  );
}

/** The classes and traits whose code can write a property, or `undefined` if not all are known. */
function writersOf(codebase: Codebase, held: Held, isStrict: boolean): ClassInfo[] | undefined {
  const { hierarchy } = codebase;
  const { owner } = held.member;
  if (isPrivate(held)) {
    const { classes, isComplete } = hierarchy.ancestryOf(owner);
    return isComplete || owner.traits.length === 0
      ? [owner, ...classes.filter(({ kind }) => kind === 'trait')]
      : undefined;
  }
  if (isStrict || !(held.flags & Modifier.PROTECTED) || !codebase.isOwn(owner.source)) return undefined;
  const declarers = [owner, ...hierarchy.ancestryOf(owner).classes].filter(({ members }) =>
    members.has(memberKey('property', held.member.name)),
  );
  if (declarers.some(({ source }) => !codebase.isOwn(source))) return undefined;
  const holders = declarers.flatMap((info) => [info, ...hierarchy.descendantsOf(info.name)]);
  if (holders.some((info) => !hierarchy.ancestryOf(info).isComplete)) return undefined;
  const all = new Set(holders.flatMap((info) => [info, ...hierarchy.ancestryOf(info).classes]));
  return [...all].filter((info) => info.kind !== 'interface' && !info.isBuiltIn);
}

/** A framework may fill a property that has attributes or annotations. */
function mayBeFilled(node: Node): boolean {
  const statement = node.kind === 'PropertyItem' ? node.parent! : node;
  return (
    ('attrGroups' in statement && statement.attrGroups.length > 0) || /@[\\A-Z]/.test(docCommentOf(node)?.text ?? '')
  );
}

const MAY_WRITE_ANY = /->\s*[${]|::\s*\$[${]|\$this\s+as/;
const READS_OPERANDS =
  /^(Expr_(BinaryOp_.*|Cast_.*|(Nullsafe)?(MethodCall|PropertyFetch)|BooleanNot|Instanceof|Isset|Empty|Ternary|Clone)|Stmt_(If|ElseIf|While|Switch|Echo)|Scalar_InterpolatedString)$/;

/** Whether a property is surely only read where it stands, and no item of it is written. */
function isOnlyRead(fetch: Node): boolean {
  let value = fetch;
  while (value.parent!.kind === 'Expr_ArrayDimFetch' && value.parent!.var === value) value = value.parent!;
  const parent = value.parent!;
  if (parent.kind === 'Stmt_Return') return !findAncestor(parent, isFunctionLike)!.byRef;
  if (parent.kind === 'Expr_Assign') return parent.expr === value && parent.var.kind !== 'Expr_List';
  if (parent.kind === 'Stmt_Foreach')
    return parent.expr === value && !parent.byRef && parent.valueVar.kind === 'Expr_Variable';
  return READS_OPERANDS.test(parent.kind);
}

/** Whether a method has to be walked to learn what it writes to the properties of a name. */
function mayWrite(unit: Node, name: string, text: string): boolean {
  if (MAY_WRITE_ANY.test(text)) return true;
  if (!text.includes(name)) return false;
  if (unit.kind === 'PropertyHook') return true;
  const isWrite = (node: Node) =>
    node.kind === 'Param'
      ? node.flags !== 0 && node.var.name === name
      : isProperty(node) && propertyName(node) === name && !isOnlyRead(node);
  return unlessUnparsable(() => findFirst(unit, isWrite) !== undefined, true);
}

/** All that a private or protected property is ever given. */
export function assignedType(
  codebase: Codebase,
  inference: Inference,
  held: Held,
  isStrict: boolean,
): Type | undefined {
  const { node, owner, name } = held.member;
  const writers = node && owner.kind !== 'trait' && !owner.isBuiltIn ? writersOf(codebase, held, isStrict) : undefined;
  const declarations = writers?.flatMap(({ members }) => members.get(memberKey('property', name)) ?? []);
  if (!writers || declarations!.some((member) => mayBeFilled(member.node!))) return undefined;
  const flows = writers.flatMap(({ node: holder, source }) =>
    holder.stmts.flatMap((code) => {
      const units: Node[] = code.kind === 'Stmt_ClassMethod' ? [code] : code.kind === 'Stmt_Property' ? code.hooks : [];
      const text = units.length > 0 ? source.root.source.slice(code.start, code.end) : '';
      return units.filter((unit) => mayWrite(unit, name, text)).map((unit) => inference.flowOf(unit, source));
    }),
  );
  const written = union(flows.flatMap(({ writes }) => [writes.get('*') ?? NEVER, writes.get(name) ?? NEVER]));
  const defaults = declarations!.map((member) =>
    member.node!.kind === 'PropertyItem' && member.node!.default
      ? inference.typeOf(member.node!.default, member.owner.source)
      : NEVER,
  );
  const statement = node!.kind === 'PropertyItem' ? node!.parent! : node!;
  const isUntyped = 'type' in statement && statement.type === null;
  // A subclass need not call the constructor that sets it, and PHP itself never insists on one.
  const hasNoDefault = node!.kind === 'PropertyItem' && defaults[0] === NEVER;
  const startsAsNull =
    isUntyped && (mayBeUnset(held.member) || (isStrict && hasNoDefault) || (!isPrivate(held) && defaults[0] === NEVER));
  const type = generalised(union([written, ...defaults, startsAsNull ? NULL : NEVER]));
  const isPassedOn = flows.some(({ writes }) => writes.has(passedKey(name)));
  const mayBeReplaced = isPassedOn && type.some(({ kind }) => kind !== 'class' && kind !== 'null');
  return written.some(({ kind }) => kind !== 'null') && !mayBeReplaced ? type : undefined;
}
