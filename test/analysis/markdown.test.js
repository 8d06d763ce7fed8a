import { buildIndex, indexToMarkdown } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

it('turns an index into a page', () => {
  const root = folderWith({
    'a.php': '<?php\n/** Lights it. */\nfunction light(int $watts): void {}\nclass Lamp {}\n',
  });
  expect(indexToMarkdown(buildIndex('.', { root }))).toMatchInlineSnapshot(`
    "# API index

    ## Classes

    ### \`Lamp\`

    \`\`\`php
    class Lamp
    \`\`\`

    \`a.php:4\`

    ## Functions

    ### \`light()\`

    \`\`\`php
    function light(int $watts): void
    \`\`\`

    \`a.php:3\`

    Lights it.
    "
  `);
});

it.each([
  [['```', '# open'], '```\n# open\n```'],
  [['Title', '===', '> # quoted'], 'Title\n\\===\n> \\# quoted'],
  [['``a` <b> `c`'], '\\`\\`a` <b> `c\\`'],
  [['![x](y) <!--'], '![x\\](y) &lt;!--'],
  [['a \x1b[0m `<b>`'], 'a \\x1b[0m `<b>`'],
])('keeps the docblock %j in its place', (lines, expected) => {
  const doc = ['Sums.', '', ...lines].map((line) => ` * ${line}\n`).join('');
  const root = folderWith({ 'a.php': `<?php\n/**\n${doc} */\nfunction sum() {}\n` });
  expect(indexToMarkdown(buildIndex('.', { root })).split('Sums.\n\n')[1]).toBe(`${expected}\n`);
});
