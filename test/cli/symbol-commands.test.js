import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { projectOf } from '../support/references.js';

it('lists references by command', () => {
  const { root } = projectOf('class A { function go() {} }\n$any->go();').options;
  const { stdout, stderr } = morph(root, ['references', 'A::go()']);
  expect(stdout).toBe(
    "a.php:1:26: <?php class A { function go() {} }\na.php:2:7: $any->go();  (doubt: the receiver's type is not known)\n",
  );
  expect(stderr).toBe('1 certain reference, 1 doubt\n');
});

it('renames a class and its file by command', () => {
  const { root } = projectOf({ 'src/Ale.php': 'namespace App; class Ale {}', 'a.php': 'new App\\Ale;' }).options;
  expect(morph(root, ['rename', 'App/Ale', 'Beer', '--strict']).status).toBe(0);
  expect(contentsOf(root)).toEqual({
    'a.php': '<?php new App\\Beer;',
    'composer.json': expect.any(String),
    'src/Beer.php': '<?php namespace App; class Beer {}',
  });
});

it('takes a type in --where, from the whole project', () => {
  const caller = (name) =>
    `<?php\nfunction f(App\\FileCache $files, $other) {\n    $files->${name}(1);\n    $other->get(1);\n}\n`;
  const root = folderWith({
    'a.php': '<?php namespace App; class Cache {} class FileCache extends Cache {}',
    'b.php': caller('get'),
  });
  const rewritten = morph(root, ['rewrite', '$O->get($K)', '$O->fetch($K)', '.', '--where', 'O:App/Cache']);
  expect([rewritten.status, contentsOf(root)['b.php']]).toEqual([0, caller('fetch')]);
  expect(morph(root, ['find', '$O->get($K)', '.', '--where', 'O:array<']).stderr).toContain('"array<" is not a type.');
});
