import { lookUp } from '../syntax/list-index.js';
import {
  Modifier,
  SET_VISIBILITY,
  VISIBILITY,
  isClassLike,
  type ClassLike,
  type Node,
  type NodeOf,
} from '../syntax/nodes.js';
import { checkConstant } from './constant-expressions.js';
import { declaredKeys, isConstructor, isPromoted } from './declared-keys.js';
import { checkMagicMethod } from './magic-methods.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';
import { builtinsIn, checkDefault, literalType, refuseTypes } from './types.js';

const { PUBLIC, PRIVATE, STATIC, ABSTRACT, FINAL, READONLY } = Modifier;

const isHidden = (flags: number) => flags & VISIBILITY & ~PUBLIC;
const classFlags = (owner: ClassLike) => (owner.kind === 'Stmt_Class' ? owner.flags : 0);
const takesAbstract = (owner: ClassLike) => owner.kind === 'Stmt_Trait' || classFlags(owner) & ABSTRACT;

/** Checks that no other member has one of this member's names, and gives its class. */
function unique(node: Node, check: Checker): ClassLike {
  const owner = node.parent as ClassLike;
  const keys = declaredKeys(node);
  for (const key of keys)
    check.refuse(lookUp(owner, owner.stmts, declaredKeys, key).length > 1, `Cannot declare the ${key} twice`);
  check.refuse(hasDuplicates(keys), 'Cannot declare a name twice');
  return owner;
}

/** What holds for declared and promoted properties alike. */
function checkProperty(node: NodeOf<'Stmt_Property' | 'Param'>, owner: ClassLike, check: Checker): void {
  const { flags, type, hooks } = node;
  const isReadonly = flags & READONLY || classFlags(owner) & READONLY;
  check.refuse(owner.kind === 'Stmt_Enum', 'An enum cannot have properties');
  refuseTypes(type, ['callable', 'void', 'never'], 'A property', check);
  check.refuse(isReadonly && !type, 'A readonly property must have a type');
  check.refuse(isReadonly && flags & STATIC, 'A static property cannot be readonly');
  check.refuse(flags & FINAL && flags & PRIVATE, 'A property cannot be both final and private');
  check.refuse(flags & SET_VISIBILITY && !type, 'A property with asymmetric visibility must have a type');
  check.refuse(
    flags & SET_VISIBILITY && (flags & SET_VISIBILITY) / Modifier.PUBLIC_SET < (flags & VISIBILITY),
    'A property cannot be more visible for writing than for reading',
  );
  check.refuse(hooks.length > 0 && (isReadonly || flags & STATIC), 'A static or readonly property cannot have hooks');
  check.refuse(hasDuplicates(hooks.map((hook) => hook.name.name.toLowerCase())), 'Cannot declare a hook twice');
  check.since(flags & READONLY, 801, 'A readonly property');
  check.since(flags & SET_VISIBILITY, flags & STATIC ? 805 : 804, 'Asymmetric visibility');
  check.since(flags & FINAL, node.kind === 'Param' ? 805 : 804, 'A final property');
  check.since(hooks.length > 0, 804, 'A property hook');
}

export const MEMBER_RULES: Rules = {
  Stmt_ClassMethod(node, check) {
    const owner = unique(node, check);
    const { flags } = node;
    const name = `Method ${node.name.name}()`;
    const hasBody = check.source[node.end - 1] === '}';
    if (owner.kind === 'Stmt_Interface') {
      check.refuse(hasBody, `${name} cannot have a body in an interface`);
      check.refuse(
        isHidden(flags) || flags & (ABSTRACT | FINAL),
        `${name} must be public, and neither abstract nor final, in an interface`,
      );
    } else if (flags & ABSTRACT) {
      check.refuse(hasBody, `${name} is abstract and cannot have a body`);
      check.refuse(!takesAbstract(owner), `${name} is abstract, so its class must be abstract`);
      check.refuse(flags & PRIVATE && owner.kind !== 'Stmt_Trait', `${name} cannot be both abstract and private`);
    } else check.refuse(!hasBody, `${name} must have a body`);
    check.refuse(flags & SET_VISIBILITY, `${name} cannot have asymmetric visibility`);
    if (owner.kind === 'Stmt_Enum')
      check.refuse(
        (owner.scalarType ? /^(cases|from|tryFrom)$/i : /^cases$/i).test(node.name.name),
        `${name} is built into the enum`,
      );
    if (node.name.name.startsWith('__')) checkMagicMethod(node, owner, check);
  },
  Stmt_Property(node, check) {
    const owner = unique(node, check);
    const { flags, hooks } = node;
    checkProperty(node, owner, check);
    check.since(node.type, 704, 'A typed property');
    const isBodiless = hooks.some((hook) => hook.body === null);
    if (owner.kind === 'Stmt_Interface') {
      const isPlain =
        hooks.length > 0 &&
        hooks.every((hook) => hook.body === null) &&
        !isHidden(flags) &&
        !(flags & (ABSTRACT | FINAL));
      check.refuse(!isPlain, 'An interface takes only public properties with hooks that have no body');
    } else if (flags & ABSTRACT)
      check.refuse(
        !isBodiless || !takesAbstract(owner) || flags & PRIVATE,
        'An abstract property needs an abstract class and a hook without a body, and cannot be private',
      );
    else check.refuse(isBodiless, 'A hook must have a body unless its property is abstract');
    for (const item of node.props) {
      check.refuse(
        item.default && (flags | classFlags(owner)) & READONLY,
        'A readonly property cannot have a default value',
      );
      checkConstant(item.default, check);
      checkDefault(node.type, item.default, check);
    }
  },
  Param(node, check) {
    if (!isPromoted(node)) return;
    const method = node.parent;
    check.since(true, 800, 'A promoted property');
    check.refuse(node.variadic, 'A promoted property cannot be variadic');
    if (isConstructor(method) && check.source[method.end - 1] === '}')
      checkProperty(node, method.parent as ClassLike, check);
    else check.refuse(true, 'Only a constructor with a body can promote a parameter');
  },
  Stmt_ClassConst(node, check) {
    const owner = unique(node, check);
    check.refuse(node.flags & PRIVATE && node.flags & FINAL, 'A constant cannot be both private and final');
    check.refuse(owner.kind === 'Stmt_Interface' && isHidden(node.flags), 'A constant in an interface must be public');
    refuseTypes(node.type, ['callable', 'void', 'never'], 'A constant', check);
    check.since(node.flags & VISIBILITY, 701, 'Visibility on a constant');
    check.since(node.flags & FINAL, 801, 'A final constant');
    check.since(owner.kind === 'Stmt_Trait', 802, 'A constant in a trait');
    check.since(node.type, 803, 'A typed constant');
    for (const item of node.consts) {
      check.refuse(item.name.name.toLowerCase() === 'class', 'A constant cannot be called "class"');
      checkConstant(item.value, check);
      checkDefault(node.type, item.value, check);
    }
  },
  Stmt_EnumCase(node, check) {
    const owner = unique(node, check);
    if (owner.kind !== 'Stmt_Enum') return check.refuse(true, 'Only an enum can have cases');
    const [backing] = builtinsIn(owner.scalarType);
    check.refuse(node.name.name.toLowerCase() === 'class', 'A case cannot be called "class"');
    check.refuse(backing && !node.expr, `Case ${node.name.name} of a backed enum must have a value`);
    check.refuse(
      !backing && node.expr,
      `Case ${node.name.name} cannot have a value, because its enum has no backing type`,
    );
    const { expr } = node;
    if (!expr || !backing) return;
    checkConstant(expr, check);
    check.refuse(
      (literalType(expr) ?? backing) !== backing,
      `Case ${node.name.name} must have a value of the type ${backing}`,
    );
    const [value] = caseValues(node);
    check.refuse(value && lookUp(owner, owner.stmts, caseValues, value).length > 1, `Two cases have the ${value}`);
  },
  Stmt_TraitUse(node, check) {
    check.refuse(node.parent?.kind === 'Stmt_Interface', 'An interface cannot use traits');
    check.refuse(
      node.traits.some((trait) => /^(self|static|parent)$/i.test(trait.name)),
      'A trait cannot have a reserved name',
    );
  },
  Stmt_TraitUseAdaptation_Alias(node, check) {
    check.refuse(
      (node.newModifier ?? 0) & (STATIC | ABSTRACT | READONLY),
      'A trait rule can change only the visibility of a method',
    );
    check.since((node.newModifier ?? 0) & FINAL, 803, '"as final"');
  },
  PropertyHook(node, check) {
    check.refuse(node.params.length > 1, 'A set hook takes one parameter');
    check.refuse(
      node.parent?.parent && isClassLike(node.parent.parent) && node.flags & FINAL && node.body === null,
      'A hook without a body cannot be final',
    );
  },
};

function caseValues(node: Node): string[] {
  const value = node.kind === 'Stmt_EnumCase' ? node.expr : null;
  return value?.kind === 'Scalar_Int' || value?.kind === 'Scalar_String' ? [`value ${value.value}`] : [];
}
