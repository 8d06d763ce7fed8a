import type { ClassDefinition } from 'php-morph';
import { findAll, findAncestor, isFunctionLike, sourceOf, type NodeOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isSurely } from '../proofs/types.js';
import { findMethod, type Method } from './class-syntax.js';

const returnsOf = (method: Method) =>
  findAll(
    method,
    (node) => node.kind === 'Stmt_Return' && findAncestor(node, isFunctionLike) === method,
  ) as NodeOf<'Stmt_Return'>[];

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
  run(tools) {
    const { file, codebase, change, leave } = tools;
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
      const numbers = file.hasStrictTypes() ? [] : returns.filter(({ expr }) => isSurely(tools, expr!, 'int|float'));
      for (const { expr } of numbers) {
        const operand = /^Expr_(BinaryOp|Ternary|Assign)/.test(expr!.kind) ? `(${sourceOf(expr!)})` : sourceOf(expr!);
        change(expr!, () => file.astQuery(expr!).replace(`(string) ${operand}`));
      }
      if (!method.returnType) change(method, () => file.handleOf(method).setReturnType('string'));
      if (!inheritsStringable(owner)) change(node, () => file.handleOf(node).addImplements('\\Stringable'));
    }
  },
});
