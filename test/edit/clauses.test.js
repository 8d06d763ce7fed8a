import { describe } from 'vitest';
import { edits } from '../support/edits.js';

const changes = (name, edit, before, after) => edits(name, edit, [before, after], { once: true });
const removeElse = (file) => file.astQuery().else().remove();
const removeAt = (kind, index) => (file) => {
  let seen = 0;
  file.traverse({ [kind]: () => (seen++ === index ? 'remove' : undefined) });
};
const setOnFirstIf = (field, code) => (file) => file.astQuery(file.statements[0]).replaceProperty(field, code);

describe('in a template', () => {
  for (const [name, edit] of Object.entries({
    remove: removeElse,
    replaceProperty: setOnFirstIf('else', null),
    traverse: removeAt('Stmt_Else', 0),
  }))
    changes(
      `${name} takes out the last branch`,
      edit,
      '<?php if (1): ?>\nyes\n<?php else: ?>\nno\n<?php endif ?>\nend',
      '<?php if (1): ?>\nyes\n<?php endif ?>\nend',
    );
  changes(
    'an elseif goes with its HTML',
    (file) => file.astQuery().elseIf().remove(),
    '<?php if (1): ?>\na\n<?php elseif (2): ?>\nb\n<?php endif ?>\n',
    '<?php if (1): ?>\na\n<?php endif ?>\n',
  );
  changes(
    'the last case goes',
    removeAt('Stmt_Case', 1),
    '<?php switch ($a): case 1: ?>\na\n<?php case 2: ?>\nb\n<?php endswitch ?>\n',
    '<?php switch ($a): case 1: ?>\na\n<?php endswitch ?>\n',
  );
  changes(
    'an else leaves its closing tag',
    removeElse,
    '<?php if (1) a(); else b() ?>\nend',
    '<?php if (1) a(); ?>\nend',
  );
  changes(
    'a new else gets a colon',
    setOnFirstIf('else', 'else { b(); }'),
    '<?php if (1): ?>\na\n<?php endif ?>\n',
    '<?php if (1): ?>\na\n<?php else: b(); endif ?>\n',
  );
  changes(
    'a new else gets lines of its own',
    setOnFirstIf('else', 'else { b(); }'),
    '<?php\nif (1):\n    a();\nendif;\n',
    '<?php\nif (1):\n    a();\nelse:\n    b();\nendif;\n',
  );
  changes('a swallowed line break does not become output', removeAt('Stmt_Echo', 0), '<b><?= $a ?>\n</b>', '<b></b>');
  changes(
    'tags that are alone take their line along',
    removeAt('Stmt_Echo', 0),
    '<b>\n    <?= $a ?>\n</b>',
    '<b>\n</b>',
  );
});

describe('an else keeps its if', () => {
  const nested = '<?php\nif (0)\n    if (1) echo 1;\n    else echo 2;\nelse echo 3;\n';
  changes(
    'when the inner one goes',
    removeAt('Stmt_Else', 0),
    nested,
    '<?php\nif (0) {\n    if (1) echo 1;\n}\nelse echo 3;\n',
  );
  changes('without braces when both go', removeElse, nested, '<?php\nif (0)\n    if (1) echo 1;\n');
  changes(
    'through a loop',
    removeAt('Stmt_Else', 0),
    '<?php if (0) while (1) if (2) a(); else b(); else c();',
    '<?php if (0) while (1) { if (2) a(); } else c();',
  );
  changes(
    'when it is added',
    setOnFirstIf('else', 'else b();'),
    '<?php\nif (0)\n    if (1) a();\n',
    '<?php\nif (0) {\n    if (1) a();\n} else b();\n',
  );
  changes(
    'when an elseif is added',
    setOnFirstIf('elseifs', ['elseif (2) { b(); }']),
    '<?php\nif (0) if (1) a();',
    '<?php\nif (0) { if (1) a(); } elseif (2) {\n    b();\n}',
  );
  changes(
    'when an elseif that ends in an if comes before it',
    setOnFirstIf('elseifs', ['elseif (1) if (2) b();']),
    '<?php\nif (0) a(); else c();',
    '<?php\nif (0) a(); elseif (1) {\n    if (2) {\n        b();\n    }\n} else c();',
  );
  changes(
    'when the statement between an if and a colon clause is removed',
    removeAt('Stmt_Expression', 1),
    '<?php if (0): if (1) a(); b(); else: c(); endif;',
    '<?php if (0): { if (1) a(); } else: c(); endif;',
  );
});

describe('a comment before a clause', () => {
  changes(
    'does not reach over the next statement',
    removeElse,
    '<?php if (1) {} // c\nelse {} a();',
    '<?php if (1) {} // c\na();',
  );
  changes(
    'does not reach over a new clause',
    setOnFirstIf('elseifs', ['elseif (2) {}']),
    '<?php\nif (1) {} // c\nelse {}',
    '<?php\nif (1) {} // c\nelseif (2) {\n}\nelse {}',
  );
});
