import type { ClassDefinition } from 'php-morph';
import { findAll, findAncestor, isFunctionLike, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { findMethod, type Method } from '../proofs/class-syntax.js';

const returnsOf = (method: Method) =>
  findAll(
    method,
    (node) => node.kind === 'Stmt_Return' && findAncestor(node, isFunctionLike) === method,
  ) as NodeOf<'Stmt_Return'>[];

function isNumber(value: Node): boolean {
  if (value.kind === 'Expr_BinaryOp_Plus') return isNumber(value.left) || isNumber(value.right);
  return /^(Scalar_(Int|Float)|Expr_UnaryMinus|Expr_BinaryOp_(Minus|Mul|Div|Mod))$/.test(value.kind);
}

const inheritsStringable = ({ ancestors }: ClassDefinition) =>
  ancestors.some((above) => above.kind !== 'trait' && above.name !== 'Stringable' && above.findMethod('__toString'));

export const stringable = defineRule({
  about: 'Declares `Stringable` and the return type `string`, which PHP gives to each class with `__toString()`.',
  since: '8.0',
  limits:
    'A class that inherits the interface gets only the return type. A number that is returned gets the cast that PHP implies.',
  words: ['__toString'],
  sample: {
    before: "class Tag\n{\n    public function __toString()\n    {\n        return 'tag';\n    }\n}",
    after:
      "class Tag implements Stringable\n{\n    public function __toString(): string\n    {\n        return 'tag';\n    }\n}",
  },
  run({ file, codebase, change, leave }) {
    for (const node of file.astQuery().class()) {
      const method = findMethod(node, '__toString');
      const owner = method && node.name && codebase.classOf(node);
      if (!owner) continue;
      const returns = returnsOf(method);
      const bareReturn = returns.find(({ expr }) => !expr);
      if (bareReturn) {
        leave(bareReturn, '__toString() returns no value here, which PHP refuses');
        continue;
      }
      // With strict types a number is an error, which a cast would hide.
      const numbers = file.hasStrictTypes() ? [] : returns.filter(({ expr }) => isNumber(expr!));
      for (const { expr } of numbers) {
        const operand = expr!.kind.startsWith('Expr_BinaryOp') ? `(${sourceOf(expr!)})` : sourceOf(expr!);
        change(expr!, () => file.astQuery(expr!).replace(`(string) ${operand}`));
      }
      if (!method.returnType) change(method, () => file.handleOf(method).setReturnType('string'));
      if (!inheritsStringable(owner)) change(node, () => file.handleOf(node).addImplements('\\Stringable'));
    }
  },
});
