import type { Feature } from '../syntax/features.js';
import { Modifier, isClassLike, isFunctionLike, type ClassLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { checkConstant, compiledValue } from './constant-expressions.js';
import { isPromoted } from './declared-keys.js';
import type { Checker, Rules } from './rule.js';
import { builtinsIn } from './types.js';

type Attribute = NodeOf<'Attribute'>;

/** An attribute that the compiler knows. */
interface Builtin {
  /** Before the version with this feature it is an attribute like any other. */
  since: Feature;
  standsOn(target: Node, check: Checker): unknown;
  /** What holds even under `DelayedTargetValidation`. */
  check?(node: Attribute, target: Node, check: Checker): void;
}

const isMethod = (node: Node) => node.kind === 'Stmt_ClassMethod' || node.kind === 'PropertyHook';
const isProperty = (node: Node) => node.kind === 'Stmt_Property' || (node.kind === 'Param' && isPromoted(node));

/** The bits of `Attribute::TARGET_ALL | Attribute::IS_REPEATABLE`, in the versions that check them when compiling. */
const ATTRIBUTE_FLAGS = 127n;

function checkFlags({ args: [argument] }: Attribute, _: Node, check: Checker): void {
  const flags = argument?.kind === 'Arg' ? compiledValue(argument.value) : undefined;
  const areValid = flags === undefined || (typeof flags === 'bigint' && (flags & ~ATTRIBUTE_FLAGS) === 0n);
  check.refuse(!areValid && !check.has('lateAttributeFlags'), 'These are not the flags of an attribute');
}

/** Whether a class takes members from anywhere else. An enum and `__toString` come with interfaces of their own. */
function inherits(owner: ClassLike, member: Node): boolean {
  const name = member.kind === 'Stmt_ClassMethod' ? member.name.name.toLowerCase() : '';
  if (owner.kind === 'Stmt_Trait' || name === '__tostring') return true;
  if (owner.kind === 'Stmt_Interface') return owner.extends.length > 0;
  return (
    owner.implements.length > 0 ||
    (owner.kind === 'Stmt_Class' && owner.extends !== null) ||
    owner.stmts.some((statement) => statement.kind === 'Stmt_TraitUse')
  );
}

function checkOverride(_: Attribute, target: Node, check: Checker): void {
  const owner = (isMethod(target) || isProperty(target)) && findAncestor(target, isClassLike);
  check.refuse(owner && !inherits(owner, target), 'Override needs a parent or an interface with something to override');
}

function checkNoDiscard(_: Attribute, target: Node, check: Checker): void {
  if (!isFunctionLike(target) || target.kind === 'PropertyHook') return;
  const isSilent =
    builtinsIn(target.returnType).some((type) => type === 'void' || type === 'never') ||
    (target.kind === 'Stmt_ClassMethod' &&
      /^__(construct|destruct|clone|set|unset|unserialize|wakeup)$/i.test(target.name.name));
  check.refuse(isSilent, 'NoDiscard needs a function that returns a value');
}

const BUILTINS = new Map<string, Builtin>(
  Object.entries<Builtin>({
    attribute: {
      since: 'attributes',
      standsOn: (target, check) =>
        isClassLike(target) &&
        ((target.kind === 'Stmt_Class' && !(target.flags & Modifier.ABSTRACT)) ||
          check.has('uninstantiableAttributes')),
      check: checkFlags,
    },
    returntypewillchange: { since: 'returnTypeWillChangeAttribute', standsOn: isMethod },
    allowdynamicproperties: {
      since: 'allowDynamicPropertiesAttribute',
      standsOn: (target) => target.kind === 'Stmt_Class' && !(target.flags & Modifier.READONLY),
    },
    sensitiveparameter: { since: 'sensitiveParameterAttribute', standsOn: (target) => target.kind === 'Param' },
    override: {
      since: 'overrideAttribute',
      standsOn: (target, check) => isMethod(target) || (isProperty(target) && check.has('overriddenProperties')),
      check: checkOverride,
    },
    deprecated: {
      since: 'deprecatedAttribute',
      standsOn: (target, check) =>
        isFunctionLike(target) ||
        /^Stmt_(ClassConst|EnumCase|Const)$/.test(target.kind) ||
        (target.kind === 'Stmt_Trait' && check.has('deprecatedTraits')),
    },
    nodiscard: {
      since: 'noDiscardAttribute',
      standsOn: (target) => isFunctionLike(target) && target.kind !== 'PropertyHook',
      check: checkNoDiscard,
    },
    delayedtargetvalidation: { since: 'delayedTargetValidation', standsOn: () => true },
  }),
);

export const isBuiltinAttribute = (name: string): boolean => BUILTINS.has(name.toLowerCase());

function checkBuiltin(node: Attribute, name: string, check: Checker): void {
  const builtin = BUILTINS.get(name.toLowerCase());
  if (!builtin || !check.has(builtin.since)) return;
  const target = node.parent!.parent as NodeOf<'Stmt_Class'>;
  const names = target.attrGroups
    .flatMap((group) => group.attrs)
    .map((other) => check.scopeAt(other).resolveNode(other.name).toLowerCase());
  const isDelayed = names.includes('delayedtargetvalidation') && check.has('delayedTargetValidation');
  check.refuseOnTarget(!isDelayed && !builtin.standsOn(target, check), `The attribute ${name} cannot stand here`);
  check.refuse(
    names.filter((other) => other === name.toLowerCase()).length > 1,
    `The attribute ${name} cannot be repeated`,
  );
  builtin.check?.(node, target, check);
}

export const ATTRIBUTE_RULES: Rules = {
  Attribute(node, check) {
    const name = check.scopeAt(node).resolveNode(node.name);
    // On a line of its own, PHP 7 reads an attribute as a comment, which is how libraries support both versions.
    check.needs(name.toLowerCase() !== 'returntypewillchange', 'attributes');
    checkBuiltin(node, name, check);
    for (const argument of node.args) {
      if (argument.kind === 'Arg' && !argument.unpack) checkConstant(argument.value, check, true);
      else check.refuse(true, 'An attribute cannot have "..." among its arguments');
    }
  },
};
