import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const tidy = (code) => applyRule('tidy-imports', code);

it.each([
  ['removes names from a group', 'use A\\{C, B, D};\n\nnew C(new B());', 'use A\\{B, C};\n\nnew C(new B());'],
  ['tells kinds apart', 'use A\\b;\nuse function A\\b;\n\nb();', 'use function A\\b;\n\nb();'],
  ['uses an import that was unused', 'use A\\B as C;\n\nnew \\A\\B();', 'use A\\B as C;\n\nnew C();'],
  [
    'takes the name of an unused import',
    'namespace N;\n\nuse A\\B;\n\nnew \\C\\B();',
    'namespace N;\n\nuse C\\B;\n\nnew B();',
  ],
  [
    'sorts comments along',
    'use B\\Y; // why\nuse A\\X;\n\nnew X(new Y());',
    'use A\\X;\nuse B\\Y; // why\n\nnew X(new Y());',
  ],
  ["keeps the file's header", '// Licence.\nuse B\\Y;\nuse A\\X;\n\nnew X();', '// Licence.\nuse A\\X;\n\nnew X();'],
  ['does not count prose', 'use A\\B;\nuse A\\C;\n\n// B is gone.\nnew C();', 'use A\\C;\n\n// B is gone.\nnew C();'],
  [
    'takes each namespace alone',
    'namespace M {\n    use A\\B;\n    new B();\n}\nnamespace N {\n    use A\\B;\n    f();\n}',
    'namespace M {\n    use A\\B;\n    new B();\n}\nnamespace N {\n    f();\n}',
  ],
])('%s', (_, code, expected) => expect(tidy(code)).toEqual({ code: expected, notes: [] }));

it.each([
  ['an annotation', 'use Doctrine\\ORM\\Mapping as ORM;\n\n/** @ORM\\Entity */\nclass A {}'],
  ['a type in a docblock', 'use A\\B;\n\n/** @var list<B> $b */\n$b = [];'],
  ["a tool's own tag", 'use A\\B;\n\n/** @dataClass B */\nclass A {}'],
  ["a trait's annotation", 'use A\\Column;\n\nclass A { use T; }\ntrait T { /** @Column */ public $a; }'],
  ['a file that does not import', 'return [App\\Kernel::class, \\App\\Clock::class];'],
  ['exempt code', 'namespace N;\n\n// php-morph-ignore\nnew \\A\\B();'],
])('leaves %s', (_, code) => expect(tidy(code)).toEqual({ code, notes: [] }));

it('leaves an unused import that has a comment', () => {
  const code = 'use A\\B; // for the cache\nuse A\\{/* soon */ C};\n';
  expect(tidy(code)).toEqual({
    code,
    notes: [
      '1: the import of B is unused, but its comment would be lost',
      '2: the import of C is unused, but its comment would be lost',
    ],
  });
});

it('can ask whether a file prefers imports', () => {
  expect(PhpFile.fromString('<?php').prefersImports).toBe(true);
  expect(PhpFile.fromString('<?php', { imports: 'qualified' }).prefersImports).toBe(false);
});

it.each([
  ['a relative name', 'namespace App;\n\nclass Day\n{\n    use Traits\\Adds;\n}'],
  ['the name of a template', 'namespace App;\n\n/** @template T */\nclass Box\n{\n    public \\Other\\T $item;\n}'],
])('does not import %s', (_, code) => {
  expect(applyRule('tidy-imports', code)).toEqual({ code, notes: [] });
});
