import { runCodemod } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

const FILES = {
  'a.php': '<?php // Ärger',
  'b.php': '<?php // calm',
  'legacy.php': Buffer.from('<?php // \xc4rger', 'latin1'),
};

async function seenWith(words) {
  const seen = [];
  const codemod = Object.assign((file, { path }) => void seen.push(path), { words });
  await runCodemod(codemod, '.', { root: folderWith(FILES) });
  return seen;
}

it.each([
  [['CALM'], ['b.php']],
  [['ärger'], ['a.php', 'legacy.php']],
  [[], Object.keys(FILES)],
])('with the words %j opens %j', async (words, paths) => {
  expect(await seenWith(words)).toEqual(paths);
});

it.each(['calm', [[/calm/]]])('refuses %s as words', async (words) => {
  await expect(seenWith(words)).rejects.toThrow("A codemod's words must be an array of strings");
});
