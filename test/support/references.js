import { Project } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from './folders.js';

const MARK = /[«‹]/g;

/** A project of PHP files, given without their opening tags. One text alone is `a.php`. */
export function projectOf(given) {
  const files = typeof given === 'string' ? { 'a.php': given } : given;
  const content = ([path, text]) => [path, path.endsWith('.php') ? `<?php ${text.replace(MARK, '')}` : text];
  return Project.open(
    folderWith({ 'composer.json': composerJson(), ...Object.fromEntries(Object.entries(files).map(content)) }),
  );
}

/** Tests that a symbol's references are just the marked ones: `«` stands before a certain one, and `‹` before a doubt. */
export function finds(name, symbol, given) {
  it(name, () => {
    const files = typeof given === 'string' ? { 'a.php': given } : given;
    const references = projectOf(files).findReferences(symbol);
    const marked = Object.entries(files).map(([path, text]) => {
      const lines = `<?php ${text.replace(MARK, '')}`.split('\n');
      for (const { line, column, certain } of references.filter((one) => one.path === path).reverse())
        lines[line - 1] =
          lines[line - 1].slice(0, column - 1) + (certain ? '«' : '‹') + lines[line - 1].slice(column - 1);
      return [path, lines.join('\n').slice('<?php '.length)];
    });
    expect(Object.fromEntries(marked)).toEqual(files);
  });
}

/** A package in `vendor` with one class in the namespace `Kit`. */
export const packageWith = (name, body) => ({
  'vendor/composer/installed.json': JSON.stringify({
    packages: [{ name: 'v/kit', 'install-path': '../v/kit', autoload: { 'psr-4': { 'Kit\\': '' } } }],
  }),
  [`vendor/v/kit/${name}.php`]: `namespace Kit; ${body}`,
});
