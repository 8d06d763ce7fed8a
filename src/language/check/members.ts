import { lookUp } from '../syntax/list-index.js';
import { Modifier, SET_VISIBILITY, VISIBILITY, type ClassLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { checkConstant } from './constant-expressions.js';
import { declaredKeys, isConstructor, isPromoted } from './declared-keys.js';
import { checkDefault } from './default-values.js';
import { checkMagicMethod } from './magic-methods.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';
import { refuseTypes } from './types.js';

const { PUBLIC, PRIVATE, STATIC, ABSTRACT, FINAL, READONLY } = Modifier;

const isHidden = (flags: number) => flags & VISIBILITY & ~PUBLIC;
const classFlags = (owner: ClassLike) => (owner.kind === 'Stmt_Class' ? owner.flags : 0);
const takesAbstract = (owner: ClassLike) => owner.kind === 'Stmt_Trait' || classFlags(owner) & ABSTRACT;

/** Checks that no other member has one of this member's names, and gives its class. */
function unique(node: Node, check: Checker): ClassLike {
  const owner = node.parent as ClassLike;
  const keys = declaredKeys(node);
  for (const key of keys)
    check.refuse(lookUp(owner, owner.stmts, declaredKeys, key, node).length > 0, `Cannot declare the ${key} twice`);
  check.refuse(hasDuplicates(keys), 'Cannot declare a name twice');
  return owner;
}

/** What holds for declared and promoted properties alike. */
function checkProperty(node: NodeOf<'Stmt_Property' | 'Param'>, owner: ClassLike, check: Checker): void {
  const { flags, type } = node;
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
      check.needs(flags & PRIVATE, 'abstractPrivateTraitMethods');
    } else check.refuse(!hasBody, `${name} must have a body`);
    check.refuse(flags & SET_VISIBILITY, `${name} cannot have asymmetric visibility`);
    checkMagicMethod(node, owner, check);
  },
  Stmt_Property(node, check) {
    const owner = unique(node, check);
    const { flags, hooks } = node;
    checkProperty(node, owner, check);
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
    for (const item of node.consts) {
      check.refuse(item.name.name.toLowerCase() === 'class', 'A constant cannot be called "class"');
      checkConstant(item.value, check);
      checkDefault(node.type, item.value, check);
    }
  },
  Stmt_EnumCase: (node, check) => void unique(node, check),
  Stmt_TraitUse: (node, check) =>
    check.refuse(node.parent?.kind === 'Stmt_Interface', 'An interface cannot use traits'),
  Stmt_TraitUseAdaptation_Alias(node, check) {
    check.refuse(
      (node.newModifier ?? 0) & (STATIC | ABSTRACT | READONLY),
      'A trait rule can change only the visibility of a method',
    );
  },
};
