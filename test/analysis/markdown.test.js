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
