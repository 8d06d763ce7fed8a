import type { ClassDefinition } from 'php-morph';
import { Modifier, findFirst } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isParentCall, type Method } from '../proofs/class-syntax.js';
import { isNull } from '../proofs/node-tests.js';

/** Whether a method only waits to be overridden: it is abstract or empty, returns `null`, or throws. */
function isPlaceholder({ stmts }: Method): boolean {
  const [first, second] = (stmts ?? []).filter(({ kind }) => kind !== 'Stmt_Nop');
  if (!first || second) return !first;
  if (first.kind === 'Stmt_Return') return !first.expr || isNull(first.expr);
  return first.kind === 'Stmt_Expression' && first.expr.kind === 'Expr_Throw';
}

/** A test's `setUp()` that calls its parent's says plainly enough what it is. */
const extendsFixture = (method: Method) =>
  /^(setUp|tearDown)$/i.test(method.name.name) && findFirst(method, isParentCall) !== undefined;

/** The classes through which a method comes to a class from the class or trait that declares it. */
const between = (parent: ClassDefinition, declarer: ClassDefinition) =>
  [parent, ...parent.ancestors].filter((above) => above.isA(declarer.name));

const isConditional = ({ node }: ClassDefinition) =>
  node.parent?.kind !== 'File' && node.parent?.kind !== 'Stmt_Namespace';

export const overrideAttribute = defineRule({
  about: 'Marks with `#[\\Override]` the methods that replace the code of a parent class.',
  since: '8.3',
  limits:
    "It leaves methods whose parent's is abstract, empty or PHP's own. A parent that is declared under a condition may lack the method, and so may another version of a package: a parent in `vendor` needs `closed`.",
  words: ['extends'],
  sample: {
    before:
      'class Shape\n{\n    public function sides() { return 0; }\n}\n\nclass Square extends Shape\n{\n    public function sides() { return 4; }\n}',
    after:
      'class Shape\n{\n    public function sides() { return 0; }\n}\n\nclass Square extends Shape\n{\n    #[Override]\n    public function sides() { return 4; }\n}',
  },
  run({ file, codebase, closed, change, leave }) {
    for (const node of file.astQuery().class()) {
      const parent = node.extends && codebase.classOf(node)?.parent;
      if (!parent) continue;
      for (const method of node.stmts) {
        if (method.kind !== 'Stmt_ClassMethod' || method.flags & Modifier.PRIVATE || extendsFixture(method)) continue;
        const name = method.name.name.toLowerCase();
        const replaced = parent.findMethod(name);
        if (replaced?.node?.kind !== 'Stmt_ClassMethod' || replaced.modifiers.visibility === 'private') continue;
        // A method with the name of its class may be a constructor in PHP 4's style, and about to be renamed.
        if (name === '__construct' || name === replaced.owner.name.toLowerCase()) continue;
        if (isPlaceholder(replaced.node) || file.handleOf(method).hasAttribute('\\Override')) continue;
        const classes = between(parent, replaced.owner);
        if (!classes.every(({ origin }) => origin === 'project' || (closed && origin === 'vendor'))) continue;
        const conditional = classes.find(isConditional);
        if (conditional)
          leave(node, `${conditional.name} is declared under a condition, so another class may stand in for it`);
        else change(method, () => file.handleOf(method).addAttribute('\\Override'));
      }
    }
  },
});
