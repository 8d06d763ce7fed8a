import { Modifier, b } from 'php-morph/ast';
import { code, edits, refuses } from '../support/edits.js';

const traverses = (name, visitor, change) => edits(name, (file) => file.traverse(visitor), change, { once: true });

traverses(
  'writes back a changed field and nothing else',
  {
    Scalar_String: (node) => void (node.value = node.value.toUpperCase()),
    Stmt_ClassMethod: (node) => void (node.flags |= Modifier.FINAL),
  },
  [
    '<?php class A { public  function f() { g( "a" /* c */ ); } }',
    '<?php class A { final public  function f() { g( "A" /* c */ ); } }',
  ],
);
traverses(
  'fills and empties optional fields',
  {
    Stmt_Function(node) {
      node.returnType = b.identifier('int');
      node.params[0].default = null;
    },
  },
  ['<?php function f($a = 1) {}', '<?php function f($a): int {}'],
);
traverses(
  'keeps the text of what moves into a new node',
  { Stmt_Expression: (node) => b.if({ cond: b.variable('on'), stmts: [node] }) },
  ['<?php\n// why\ngo( 1,\n    2 ); // now\n', '<?php\nif ( $on ) {\n    // why\n    go( 1,\n        2 ); // now\n}\n'],
);
traverses(
  'swaps operands with the parentheses that they need',
  {
    Expr_BinaryOp_Minus: (node) =>
      void ([node.left, node.right] =
        node.left.kind === 'Expr_BinaryOp_Plus' ? [node.right, node.left] : [node.left, node.right]),
  },
  ['<?php $a+$b - 0x1;', '<?php 0x1 - ($a+$b);'],
);
traverses('sorts items with their comments', { Expr_Array: (node) => void node.items.reverse() }, [
  "<?php [\n    // first\n    'a',\n    'b', // second\n];",
  "<?php [\n    'b', // second\n    // first\n    'a',\n];",
]);
traverses(
  'removes, and replaces by several',
  { Stmt_Echo: () => 'remove', Stmt_Return: (node) => [b.expression(b.funcCall('done')), node] },
  code`
   <?php
   function f() {
       a();
  -    echo 1; // noise
  +    done();
       return  1;
   }
`,
);
traverses(
  'edits the HTML of a template',
  { Stmt_InlineHTML: (node) => void (node.value = node.value.replace('b>', 'i>')) },
  ['<b><?= 1 ?></b>', '<i><?= 1 ?></i>'],
);
traverses(
  'writes a comment that is added',
  { Stmt_Return: (node) => void (node.comments = b.nop({ comments: ['// done'] }).comments) },
  ['<?php function f() {\n    return 1;\n}', '<?php function f() {\n    // done\n    return 1;\n}'],
);
refuses(
  'refuses a node that cannot stand in its place',
  '<?php f(1);',
  (file) => file.traverse({ Scalar_Int: () => b.return() }),
  'InvalidCodeError',
  'The value of a Arg must be Expr',
);
