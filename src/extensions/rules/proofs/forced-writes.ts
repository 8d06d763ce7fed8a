// The project's helpers that write properties whatever their visibility: by reflection, or from a bound closure.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import {
  findAll,
  findAncestor,
  findByKind,
  isClassLike,
  isFunctionLike,
  isName,
  sourceOf,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isClosure, isThis } from './node-tests.js';
import { filesNaming, isNamedAsValue, isRelatedTo, shortNameOf } from './objects.js';
import { isOnlyRead } from './results.js';

interface ForcedWrite {
  /** The object that is written to. */
  target: Node;
  /** `undefined` stands for a computed name. */
  names: (string | undefined)[];
  /** Whether the types agree that it is one. They are slow to find, so this is asked last. */
  isReal(tools: RuleTools): boolean;
}

type Call = NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall' | 'Expr_New'>;

const isCall = (node: Node): node is Call => /^Expr_(\w*MethodCall|StaticCall|New)$/.test(node.kind);
const argumentOf = ({ args }: Call, index: number) => args.filter((one) => one.kind === 'Arg')[index]?.value;
const scopeOf = (node: Node) => findAncestor(node, (above) => isFunctionLike(above) || above.kind === 'File')!;

function textOf(node: Node | undefined): string | undefined {
  if (node?.kind === 'Scalar_String') return node.value;
  return node && (node.kind === 'Identifier' || isName(node)) ? node.name : undefined;
}

const calleeOf = (call: Call) => textOf(call.kind === 'Expr_New' ? call.class : call.name)?.toLowerCase();

/** The names of the properties that some code asks reflection for. */
function reflectedIn(scope: Node): (string | undefined)[] {
  return findAll(scope, isCall).flatMap((call) => {
    const callee = calleeOf(call);
    if (callee === 'reflectionproperty') return [textOf(argumentOf(call, 1))];
    return callee === 'getproperty' || callee === 'getproperties' ? [textOf(argumentOf(call, 0))] : [];
  });
}

function kindOfReceiver({ codebase }: RuleTools, receiver: Node) {
  const { classes } = codebase.typeOf(receiver);
  if (classes.some((name) => codebase.findClass(name)?.isA('ReflectionProperty'))) return 'reflection';
  return classes.length > 0 ? 'other' : 'unknown';
}

function byReflection(call: Call): ForcedWrite[] {
  if (!('var' in call) || call.args.length !== 2) return [];
  const target = argumentOf(call, 0)!;
  if (/^(Scalar_|Expr_ConstFetch)/.test(target.kind)) return [];
  const names = reflectedIn(scopeOf(call));
  const isReal = (tools: RuleTools) => {
    const receiver = kindOfReceiver(tools, call.var);
    return receiver === 'reflection' || (receiver === 'unknown' && names.length > 0);
  };
  return [{ target, names: names.length > 0 ? names : [undefined], isReal }];
}

function byBinding(call: Call): ForcedWrite[] {
  const isStatic = call.kind === 'Expr_StaticCall';
  if (isStatic ? textOf(call.class)?.toLowerCase() !== 'closure' : calleeOf(call) === 'bind') return [];
  const bound = 'var' in call ? call.var : argumentOf(call, 0);
  const newThis = argumentOf(call, isStatic ? 1 : 0);
  if (!bound || !newThis) return [];
  const closures = isClosure(bound) ? [bound] : findAll(scopeOf(call), isClosure);
  return findByKind(closures, 'Expr_PropertyFetch').map((fetch) => ({
    target: isThis(fetch.var) ? newThis : fetch.var,
    names: [textOf(fetch.name)],
    isReal: (tools) =>
      !isOnlyRead(tools, fetch) &&
      (calleeOf(call) !== 'call' || tools.codebase.typeOf(bound).classes.includes('Closure')),
  }));
}

interface Helper extends ForcedWrite {
  /** The names of the function and of the class that it stands in. */
  routine: string | undefined;
  holder: string | undefined;
  file: NodeOf<'File'>;
}

/** Every file of a run asks about the same few files. */
const byFile = new WeakMap<Node, { source: string; helpers: Helper[] }>();
const targets = new WeakMap<Helper, readonly string[] | undefined>();

function helpersIn(file: NodeOf<'File'>): Helper[] {
  const [known, source] = [byFile.get(file), sourceOf(file)!];
  if (known?.source === source && known.helpers.every(({ target }) => target.start >= 0)) return known.helpers;
  const writes = findAll(file, isCall).flatMap((call) => {
    const callee = calleeOf(call) ?? '';
    if (/^set(raw)?value$/.test(callee)) return byReflection(call);
    return /^(bind|bindto|call)$/.test(callee) ? byBinding(call) : [];
  });
  const helpers = writes.map((write) => ({
    ...write,
    file,
    routine: findAncestor(write.target, (node) => node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod')
      ?.name.name,
    holder: findAncestor(write.target, isClassLike)?.name?.name,
  }));
  byFile.set(file, { source, helpers });
  return helpers;
}

/** The classes that its target is known to be of. `undefined` if it writes nothing by force after all. */
function classesWrittenBy(tools: RuleTools, helper: Helper): readonly string[] | undefined {
  if (!targets.has(helper))
    targets.set(helper, helper.isReal(tools) ? tools.codebase.typeOf(helper.target).classes : undefined);
  return targets.get(helper);
}

/** A file with a helper has all the words of one of these. */
const WORDS: [string, ...string[]][] = [
  ['setValue'],
  ['setRawValue'],
  ['bind', 'Closure'],
  ['bindTo'],
  ['call', 'this'],
];

const byTurn = new WeakMap<RuleTools, Helper[]>();

function helpersOf(tools: RuleTools): Helper[] {
  if (!byTurn.has(tools)) {
    const files = new Set(WORDS.flatMap(([word, ...others]) => tools.codebase.findFiles(word, ...others)));
    byTurn.set(
      tools,
      [...files].flatMap((file) => helpersIn(file)),
    );
  }
  return byTurn.get(tools)!;
}

/** Whether some file names both a class and a helper, or the class that the helper is in. */
function areNamedTogether(tools: RuleTools, one: ClassDefinition, { routine, holder, file }: Helper): boolean {
  if (!one.node.name) return true;
  // Magic methods are not called by name, and a call of a `setValue()` that reflects is a helper itself.
  const words = [routine, holder]
    .filter((word) => word !== undefined)
    .filter((word) => !(holder && /^(__|setValue$)/.test(word)));
  return (
    one.ancestors.some((above) => shortNameOf(above) === holder) ||
    (words.length === 0 && filesNaming(tools, one).includes(file)) ||
    words.some((word) => filesNaming(tools, one, word).length > 0)
  );
}

/**
 * Says which helper may write a property, if one may. One that takes any object and any name counts if a file names it
 * together with the class, or if the name of the class is used as a value.
 */
export function whyWrittenByForce(tools: RuleTools, { owner, name }: MemberDefinition): string | undefined {
  const helpers = helpersOf(tools).filter(({ names }) => names.some((one) => (one ?? name) === name));
  if (helpers.length === 0) return undefined;
  const family = [owner, ...owner.descendants];
  const isRelated = (other: string) => isRelatedTo(tools, other, owner);
  const relatives = new Set([...family, ...family.flatMap(({ ancestors }) => ancestors)]);
  const filesNamingRelatives = new Set([...relatives].flatMap((one) => filesNaming(tools, one)));
  const isNear = (helper: Helper) =>
    helper.names.includes(name) || family.some((one) => areNamedTogether(tools, one, helper));
  const isTypedForIt = (helper: Helper) => classesWrittenBy(tools, helper)?.some(isRelated);
  const mayTakeIt = (helper: Helper) => classesWrittenBy(tools, helper)?.length === 0 || isTypedForIt(helper);
  const found =
    helpers.find((helper) =>
      isNear(helper) ? mayTakeIt(helper) : filesNamingRelatives.has(helper.file) && isTypedForIt(helper),
    ) ?? (family.some((one) => isNamedAsValue(tools, one)) ? helpers.find(mayTakeIt) : undefined);
  if (!found) return undefined;
  const { routine, holder } = found;
  const place = routine ? `${holder ? `${holder}::` : ''}${routine}()` : 'a script';
  return `${place} may write to the object by reflection or from a bound closure`;
}
