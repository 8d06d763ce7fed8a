import { join } from 'node:path';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

it.each([
  [{ 'lib/real/Twin.php': '<?php class Twin implements Countable {}' }, ['Twin', 'Countable']],
  [{}, ['Twin', 'Stringable']],
])('takes a class that is excluded from the class map only if there is no other', (files, ancestors) => {
  const root = folderWith({
    'composer.json': JSON.stringify({ autoload: { classmap: ['lib'], 'exclude-from-classmap': ['/lib/fakes/'] } }),
    'lib/fakes/Twin.php': '<?php class Twin implements Stringable {}',
    'lib/Kid.php': '<?php class Kid extends Twin {}',
    ...files,
  });
  expect(PhpFile.load(join(root, 'lib/Kid.php')).getClass().getAncestors()).toEqual(ancestors);
});
