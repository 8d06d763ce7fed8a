// The classes that would notice if `??`, `??=` or `?:` took the place of a longer form.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { findAll, findByKind, isName, isSameCode, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { hasHooks } from '../proofs/class-syntax.js';
import { isInstancePropertyFetch, isKeyword, isNull, type InstancePropertyFetch } from '../proofs/node-tests.js';
import { classesNear, enforcedClassesOf, withDescendants } from '../proofs/project-classes.js';

/**
 * What the long form does with a value: it reads it after `isset`, sets it unless `isset`, compares it with `null`,
 * reads it twice, or writes it back.
 */
export type LongForm = 'isset' | 'default' | 'null' | 'twice' | 'write';

function excludesNull(answer: Node): boolean {
  if (answer.kind === 'Expr_BinaryOp_BooleanAnd') return [answer.left, answer.right].some(excludesNull);
  if (answer.kind === 'Expr_BinaryOp_BooleanOr') return [answer.left, answer.right].every(excludesNull);
  if (answer.kind === 'Expr_BinaryOp_NotIdentical') return [answer.left, answer.right].some(isNull);
  return answer.kind === 'Expr_Isset' || isKeyword(answer, 'false');
}

function answersForValue({ expr, parent }: NodeOf<'Stmt_Return'>): boolean {
  if (!expr || excludesNull(expr)) return true;
  return isKeyword(expr, 'true') && parent?.kind === 'Stmt_If' && excludesNull(parent.cond);
}

/** `isset` believes `__isset` and `offsetExists`, while `??` also looks whether the value is null. */
const deniesNull = (method: MemberDefinition | undefined) =>
  method?.node !== undefined && findByKind(method.node, 'Stmt_Return').every(answersForValue);

/** Whether `offsetExists` only looks for its argument in a list of words, and a key is not one of them. */
function deniesKey(method: MemberDefinition, key: Node | null): boolean {
  if (key?.kind !== 'Scalar_String' || /\d/.test(key.value) || method.node?.kind !== 'Stmt_ClassMethod') return false;
  const [first, second] = method.node.stmts ?? [];
  const constant = first?.kind === 'Stmt_Static' ? first.vars[0] : undefined;
  const answer = constant ? second : first;
  const call = answer?.kind === 'Stmt_Return' ? answer.expr : undefined;
  if (call?.kind !== 'Expr_FuncCall' || !isName(call.name) || call.name.name !== 'in_array') return false;
  const [needle, haystack] = call.args.map((argument) => (argument.kind === 'Arg' ? argument.value : undefined));
  const parameter = method.node.params[0]?.var;
  if (!needle || !haystack || !parameter || !isSameCode(needle, parameter)) return false;
  const list = constant && isSameCode(haystack, constant.var) ? constant.default : haystack;
  return (
    list?.kind === 'Expr_Array' &&
    list.items.every((item) => item?.value.kind === 'Scalar_String' && item.value.value !== key.value)
  );
}

export const isReadonly = ({ modifiers, owner }: MemberDefinition): boolean =>
  Boolean(modifiers.readonly || owner.modifiers.readonly);

function noticesProperty(
  tools: RuleTools,
  owner: ClassDefinition,
  fetch: InstancePropertyFetch,
  form: LongForm,
): boolean {
  const has = (method: string) => owner.findMethod(method) !== undefined;
  const isHookedOrReadonly = (property: MemberDefinition) =>
    hasHooks(property.node) || (form === 'write' && isReadonly(property));
  if (fetch.name.kind === 'Identifier') {
    const property = owner.findProperty(fetch.name.name);
    if (property && isHookedOrReadonly(property)) return true;
    if (property && isInReach(tools, property, fetch)) return false;
  } else if (owner.members.some((member) => member.kind === 'property' && isHookedOrReadonly(member))) return true;
  if (form === 'write' && has('__set')) return true;
  if (!has('__get') && !has('__isset')) return false;
  return !(form === 'isset' && has('__get') && deniesNull(owner.findMethod('__isset')));
}

function isInReach({ codebase }: RuleTools, { modifiers, owner }: MemberDefinition, fetch: Node): boolean {
  if (modifiers.visibility === 'public') return true;
  const caller = codebase.classOf(fetch);
  const isInherited = modifiers.visibility === 'protected' || owner.kind === 'trait';
  return isInherited ? caller?.isA(owner.name) === true : caller?.name === owner.name;
}

function interceptorOfProperty(
  tools: RuleTools,
  fetch: InstancePropertyFetch,
  form: LongForm,
): ClassDefinition | undefined {
  const notices = (owner: ClassDefinition) => noticesProperty(tools, owner, fetch, form);
  const name = fetch.name.kind === 'Identifier' ? [fetch.name.name] : [];
  const classes = enforcedClassesOf(tools, fetch.var);
  if (classes) {
    const isOwnPrivate = (owner: ClassDefinition) => {
      const property = name[0] === undefined ? undefined : owner.findProperty(name[0]);
      return property?.modifiers.visibility === 'private' && isInReach(tools, property, fetch);
    };
    return (classes.every(isOwnPrivate) ? classes : withDescendants(classes)).find(notices);
  }
  const searches: [string, ...string[]][] = [['__get'], ['__isset']];
  if (form === 'write') searches.push(['__set'], ['readonly', ...name]);
  if (tools.targets('8.4')) searches.push(['get', ...name], ['set', ...name]);
  for (const words of searches) {
    const owner = classesNear(tools, ...words).find(notices);
    if (owner) return owner;
  }
  return undefined;
}

function interceptorOfItem(
  tools: RuleTools,
  { var: container, dim }: NodeOf<'Expr_ArrayDimFetch'>,
  form: LongForm,
): ClassDefinition | undefined {
  if (form === 'twice') return undefined;
  const asksFirst = form === 'isset' || form === 'default';
  const method = asksFirst ? 'offsetExists' : form === 'write' ? 'offsetSet' : 'offsetGet';
  const notices = (owner: ClassDefinition) => {
    if (!owner.isA('ArrayAccess')) return false;
    const test = owner.findMethod('offsetExists');
    if (asksFirst) return test?.origin === 'project' && !deniesNull(test) && !deniesKey(test, dim);
    return owner.findMethod(method)?.origin === 'project';
  };
  const suspect = classesNear(tools, method).find(notices);
  if (!suspect || tools.codebase.typeOf(container).isA('array|string|int|float|bool|null')) return undefined;
  const classes = enforcedClassesOf(tools, container);
  return classes ? withDescendants(classes).find(notices) : suspect;
}

/** Why a class that the project shows may tell the short form of a value from the long one, if one may. */
export function doubtAboutClasses(tools: RuleTools, value: Node, form: LongForm): string | undefined {
  const isFetch = (node: Node) => isInstancePropertyFetch(node) || node.kind === 'Expr_ArrayDimFetch';
  for (const fetch of findAll(value, isFetch)) {
    // What leads to the value is read less often. Only a comparison with null also reads it without asking first.
    const use = fetch === value || form === 'null' ? form : 'twice';
    const owner = isInstancePropertyFetch(fetch)
      ? interceptorOfProperty(tools, fetch, use)
      : interceptorOfItem(tools, fetch, use);
    if (!owner) continue;
    const name = owner.name.split('@')[0]!;
    return isInstancePropertyFetch(fetch)
      ? `the object may be of ${name}, where the property is magic, hooked or readonly; declare its class`
      : `the array may be an object of ${name}, whose ArrayAccess methods would run differently; declare its type`;
  }
  return undefined;
}
