import type { FileCodebase, MemberDefinition } from 'php-morph';
import { isName, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isNamed } from '../proofs/class-syntax.js';
import { canBeOverriddenOutside } from '../proofs/outside.js';
import { mayHaveUnknownTrait } from './traits.js';

const PLAIN_TYPES = ['string', 'int', 'float', 'bool', 'null', 'array'];

/** The type of a constant expression. `followed` has the constants on the way to it, which may form a circle. */
function typeOfValue(codebase: FileCodebase, value: Node, followed: readonly Node[] = []): string | undefined {
  const inferred = () => PLAIN_TYPES.find((type) => codebase.enforcedTypeOf(value).isA(type));
  switch (value.kind) {
    case 'Expr_Array':
      return 'array';
    case 'Expr_BinaryOp_Concat':
      return 'string';
    case 'Expr_UnaryMinus':
    case 'Expr_UnaryPlus':
      return value.expr.kind === 'Scalar_Int' || value.expr.kind === 'Scalar_Float' ? inferred() : undefined;
    case 'Expr_ConstFetch':
      // Another `define()` may get in first, so only PHP's own constants are sure.
      return /^(true|false|null)$/i.test(value.name.name) || codebase.definitionOf(value)?.origin === 'php'
        ? inferred()
        : undefined;
    case 'Expr_ClassConstFetch': {
      if (isName(value.class) && isNamed(value, 'class')) return 'string';
      const definition = codebase.definitionOf(value);
      const constant = definition?.node;
      if (constant?.kind !== 'Const' || followed.includes(constant)) return undefined;
      if (definition!.origin === 'php') return inferred();
      const { type } = constant.parent as NodeOf<'Stmt_ClassConst'>;
      if (type) return PLAIN_TYPES.find((plain) => type.kind === 'Identifier' && type.name.toLowerCase() === plain);
      // An update of the package may give it a value of another type.
      if (definition!.origin === 'vendor') return undefined;
      return typeOfValue(codebase, constant.value, [...followed, constant]);
    }
    default:
      // Arithmetic on integers may overflow to a float.
      return value.kind.startsWith('Scalar_') ? inferred() : undefined;
  }
}

/** Whether no other declaration has to agree with its type. A trait's constant of the same name would have to. */
function standsAlone(tools: RuleTools, constant: MemberDefinition | undefined): boolean {
  if (!constant || constant.owner.kind === 'trait' || canBeOverriddenOutside(tools, constant)) return false;
  const { owner, name, modifiers } = constant;
  if (mayHaveUnknownTrait(owner)) return false;
  if (constant.overridden.length > 0) return false;
  if (modifiers.visibility === 'private') return true;
  return owner.descendants.every(
    (below) => below.unknownAncestors.length === 0 && below.findConstant(name)?.node === constant.node,
  );
}

export const typedConstants = defineRule({
  about: 'Gives class constants the type of their value.',
  since: '8.3',
  limits:
    'Only private and final constants and those of final classes; with `closed`, all that nothing overrides. It leaves those that override another, and values that are worked out. A subclass of a `class_alias` with a computed name is not seen.',
  words: ['const'],
  sample: {
    before: 'final class Page\n{\n    public const SIZE = 20;\n}',
    after: 'final class Page\n{\n    public const int SIZE = 20;\n}',
  },
  run(tools) {
    const { file, codebase, change } = tools;
    for (const statement of file.astQuery().classConst()) {
      if (statement.type || !statement.consts.every((one) => standsAlone(tools, codebase.memberOf(one)))) continue;
      const [type, ...others] = statement.consts.map(({ value }) => typeOfValue(codebase, value));
      if (type && others.every((other) => other === type))
        change(statement, () => file.astQuery(statement).replaceProperty('type', type));
    }
  },
});
