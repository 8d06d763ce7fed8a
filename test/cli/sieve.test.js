import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

it.each(['1', '2'])('minds the functions of files that a search skips, with %s jobs', (jobs) => {
  const files = {
    'a.php': '<?php namespace A; strpos($a, 1);',
    'b.php': '<?php namespace B; STRPOS($a, 1);',
    'own-a.php': '<?php namespace A; function strpos() {}',
    'own-b.php': '<?php namespace B; function stripos() {}',
    'broken.php': '<?php broken(',
  };
  const root = folderWith(files);
  const { stderr } = morph(root, ['rewrite', 'strpos($A, $B)', 'stripos($A, $B)', '--jobs', jobs]);
  expect(stderr).toBe('1 changed, 4 unchanged, 0 failed\n');
  expect(contentsOf(root)).toEqual({ ...files, 'b.php': '<?php namespace B; \\stripos($a, 1);' });
});

it('still reports a file whose words cannot be read', () => {
  const root = folderWith({ 'wide.php': Buffer.from('\ufeff<?php f();', 'utf16le') });
  expect(morph(root, ['find', 'strpos($A)']).stderr).toBe(
    'error wide.php: The file is in UTF-16, which PHP cannot run. Save it as UTF-8.\n0 matches in 0 of 1 file, 1 failed\n',
  );
});
