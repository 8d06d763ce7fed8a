import { join } from 'node:path';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { code, edits } from '../support/edits.js';
import { folderWith } from '../support/folders.js';

edits(
  'follows every habit of a file',
  (file) =>
    file.addMethod({
      name: 'g',
      static: true,
      parameters: [{ name: 'a', value: [null, 'x'] }],
      returns: 'int',
      body: 'if ($a) { go($a); }',
    }),
  code`
   <?php
   class A {
     static public function f( $a=array( "x" ) ) : int {
       if ( $a )
       {
         return NULL;
       }
     }
  +
  +  static public function g( $a=array( NULL, "x" ) ) : int {
  +    if ( $a )
  +    {
  +      go( $a );
  +    }
  +  }
   }
`,
);

edits(
  'keeps the layout of source on several lines, in the unit of the file',
  (file) => file.addMethod('\n    function g($a) {\n      $a\n        ->b();\n    }\n  '),
  [
    '<?php\nclass A\n{\n\tpublic $a;\n}',
    '<?php\nclass A\n{\n\tpublic $a;\n\n\tfunction g($a) {\n\t\t$a\n\t\t\t->b();\n\t}\n}',
  ],
);
edits(
  'takes the text of a member of another file',
  (file) =>
    file.addMethod(
      PhpFile.fromString('<?php class B {\n    function g()\n    {\n        go();\n    }\n}').getMethod('g').text,
    ),
  ['<?php\nclass A\n{\n}', '<?php\nclass A\n{\n    function g()\n    {\n        go();\n    }\n}'],
);
edits('sets a documented property apart among bare ones', (file) => file.addProperty({ name: 'c', doc: 'C.' }), [
  '<?php class A {\n    private $a;\n    private $b;\n}',
  '<?php class A {\n    private $a;\n    private $b;\n\n    /**\n     * C.\n     */\n    private $c;\n}',
]);
edits(
  'lets options override the file',
  (file) => file.setProperty('a', ['x']),
  ["<?php class A { public $a = ['y']; }", '<?php class A { public $a = array("x"); }'],
  { style: { quotes: 'double', arraySyntax: 'long' } },
);

it('asks .editorconfig where the file shows nothing', () => {
  const root = folderWith({ '.editorconfig': 'root = true\n[*.php]\nindent_style = tab\nend_of_line = crlf\n' });
  expect(PhpFile.create(join(root, 'a.php'), { functions: [{ name: 'f', body: 'go();' }] }).toString()).toBe(
    '<?php\r\n\r\nfunction f()\r\n{\r\n\tgo();\r\n}\r\n',
  );
});

it('refuses a style that is none', () => {
  expect(() => PhpFile.fromString('<?php', { style: { indent: 4 } })).toThrow(
    'style.indent cannot be 4. Its default is "    ".',
  );
});
