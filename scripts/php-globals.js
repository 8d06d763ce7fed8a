// Writes src/language/names/php-globals.ts from what the oldest and the newest PHP that we test with declare.
import { writeFileSync } from 'node:fs';
import { wasmPhp } from '../test/php/wasm-php.js';

const LIST = `<?php echo json_encode([get_defined_functions()['internal'], array_keys(get_defined_constants())]);`;
const [functions, constants] = [new Set(), new Set()];
for (const version of ['7.4', '8.5']) {
  const found = JSON.parse(await (await wasmPhp(version)).run(LIST));
  for (const name of found[0]) functions.add(name);
  for (const name of found[1]) constants.add(name);
}
const words = (names) =>
  ` ${[...names]
    .filter((name) => /^\w+$/.test(name))
    .sort()
    .join(' ')} `;
writeFileSync(
  'src/language/names/php-globals.ts',
  `// Made by scripts/php-globals.js. Each name has a space on either side.
export const PHP_FUNCTIONS: string =
  '${words(functions)}';
export const PHP_CONSTANTS: string =
  '${words(constants)}';
`,
);
process.exit();
