import type { Codemod } from 'php-morph';

const REWRITES = {
  'strpos($A, $B) !== false': 'str_contains($A, $B)',
  'strpos($A, $B) === false': '!str_contains($A, $B)',
  'strpos($A, $B) === 0': 'str_starts_with($A, $B)',
  'substr($A, -strlen($B)) === $B': 'str_ends_with($A, $B)',
};

/** Uses the string functions of PHP 8, in the projects that can. */
const codemod: Codemod = (file) => {
  if (Number(file.phpVersion) < 8) return;
  for (const [pattern, replacement] of Object.entries(REWRITES)) file.rewrite(pattern, replacement);
};

export default codemod;
