// The project's helpers that write properties whatever their visibility: by reflection, or from a bound closure.
import type { MemberDefinition } from 'php-morph';
import { findAll, findAncestor, findByKind, isFunctionLike, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isThis, mayBeInstance } from './objects.js';

interface ForcedWrite {
  /** The object that is written to. */
  target: Node;
  /** `undefined` stands for a computed name. */
  names: (string | undefined)[];
}

type Call = NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall' | 'Expr_New'>;

const isClosure = ({ kind }: Node) => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction';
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

/** Every file of a run asks about the same few calls, and the type of a receiver is slow to find. */
const receivers = new WeakMap<Node, 'reflection' | 'other' | 'unknown'>();

function kindOfReceiver({ codebase }: RuleTools, receiver: Node) {
  if (!receivers.has(receiver)) {
    const { classes } = codebase.typeOf(receiver);
    const isReflection = classes.some((name) => codebase.findClass(name)?.isA('ReflectionProperty'));
    receivers.set(receiver, isReflection ? 'reflection' : classes.length > 0 ? 'other' : 'unknown');
  }
  return receivers.get(receiver)!;
}

function byReflection(tools: RuleTools, call: Call): ForcedWrite[] {
  if (!('var' in call) || call.args.length !== 2) return [];
  const target = argumentOf(call, 0)!;
  if (/^(Scalar_|Expr_ConstFetch)/.test(target.kind)) return [];
  const names = reflectedIn(scopeOf(call));
  const receiver = kindOfReceiver(tools, call.var);
  if (receiver === 'other' || (receiver === 'unknown' && names.length === 0)) return [];
  return [{ target, names: names.length > 0 ? names : [undefined] }];
}

function byBinding({ codebase }: RuleTools, call: Call): ForcedWrite[] {
  const isStatic = call.kind === 'Expr_StaticCall';
  if (isStatic ? textOf(call.class)?.toLowerCase() !== 'closure' : calleeOf(call) === 'bind') return [];
  const bound = 'var' in call ? call.var : argumentOf(call, 0);
  const newThis = argumentOf(call, isStatic ? 1 : 0);
  if (!bound || !newThis) return [];
  if (calleeOf(call) === 'call' && !codebase.typeOf(bound).classes.includes('Closure')) return [];
  const closures = isClosure(bound) ? [bound] : findAll(scopeOf(call), isClosure);
  return findByKind(closures, 'Expr_PropertyFetch')
    .filter((fetch) => !['read', 'test'].includes(codebase.accessOf(fetch)))
    .map((fetch) => ({ target: isThis(fetch.var) ? newThis : fetch.var, names: [textOf(fetch.name)] }));
}

function findForcedWrites(tools: RuleTools): ForcedWrite[] {
  const callsOf = (name: string, ...otherWords: string[]) =>
    findAll(tools.codebase.findFiles(name, ...otherWords), isCall).filter(
      (call) => calleeOf(call) === name.toLowerCase(),
    );
  const setting = ['setValue', 'setRawValue'].flatMap((name) => callsOf(name));
  const binding = [...callsOf('bind', 'Closure'), ...callsOf('bindTo'), ...callsOf('call', 'this')];
  return [
    ...setting.flatMap((call) => byReflection(tools, call)),
    ...binding.flatMap((call) => byBinding(tools, call)),
  ];
}

const known = new WeakMap<RuleTools, ForcedWrite[]>();

/** Says which helper may write a property, if one may. One that takes any object and any name may write them all. */
export function whyWrittenByForce(tools: RuleTools, { owner, name }: MemberDefinition): string | undefined {
  if (!known.has(tools)) known.set(tools, findForcedWrites(tools));
  const write = known
    .get(tools)!
    .find(({ target, names }) => names.some((one) => (one ?? name) === name) && mayBeInstance(tools, target, owner));
  if (!write) return undefined;
  const helper = findAncestor(
    write.target,
    (node) => node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod',
  );
  const holder = tools.codebase.classOf(write.target)?.node.name?.name;
  const place = helper ? `${holder ? `${holder}::` : ''}${helper.name.name}()` : 'a script';
  return `${place} may write to the object by reflection or from a bound closure`;
}
