import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';

const traversed = (code, visitor) => PhpFile.fromString(`<?php\n${code}`).traverse(visitor).toString().slice(6);
const unwrap = { Stmt_If: (node) => node.stmts, Stmt_TryCatch: (node) => node.stmts };

describe('a visitor that returns several statements', () => {
  it.each([
    ['if (1) {\n    a();\n    // end\n}\n', 'a();\n// end\n'],
    ['try {\n    a();\n    // end\n} catch (E $e) {\n}\nb();\n', 'a();\n// end\nb();\n'],
    [
      '// top\nif (1) {\n    a(); // one\n    // two\n    b(); // three\n}\n',
      '// top\na(); // one\n// two\nb(); // three\n',
    ],
    ['if (1) {\n    a();\n    // one\n}\nif (2) {\n    b();\n    // two\n}\n', 'a();\n// one\nb();\n// two\n'],
  ])('writes each comment of %j once', (before, after) => {
    expect(traversed(before, unwrap)).toBe(after);
  });

  it('leaves the comments with the first copy of a statement', () => {
    const twice = { Stmt_Expression: (node) => [node, node] };
    expect(traversed('echo 0;\n// above\na(); // after\necho 1;\n', twice)).toBe(
      'echo 0;\n// above\na(); // after\na();\necho 1;\n',
    );
  });
});
