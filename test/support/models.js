import { LaravelFile } from 'php-morph/laravel';
import { composerJson, folderWith } from './folders.js';

export const MODEL = '\\Illuminate\\Database\\Eloquent\\Model';
export const attribute = (code) => `#[\\Illuminate\\Database\\Eloquent\\Attributes\\${code}]`;

/** The class `App\Lamp` of an app, with some lines as its body. `others` has the app's other declarations by name. */
export function lampWith(lines, { parent = MODEL, head = '', others = {}, laravel = '^10.0' } = {}) {
  const body = [lines].flat().map((line) => `    ${line}\n`);
  const classes = { ...others, Lamp: `${head && `${head}\n`}class Lamp extends ${parent}\n{\n${body.join('')}}` };
  const files = Object.entries(classes).map(([name, code]) => [
    `src/${name}.php`,
    `<?php\n\nnamespace App;\n\n${code}\n`,
  ]);
  const root = folderWith({
    'composer.json': composerJson(undefined, { require: { 'laravel/framework': laravel } }),
    ...Object.fromEntries(files),
  });
  return LaravelFile.load('src/Lamp.php', { root });
}

/** The same, below a class `Base` with a body. */
export const lampBelow = (base, lines = [], { baseHead = '', others, ...options } = {}) =>
  lampWith(lines, {
    parent: 'Base',
    others: { Base: `${baseHead} class Base extends ${MODEL} { ${base} }`, ...others },
    ...options,
  });

/** The lines between the braces of a file's class, without their margin. */
export const bodyOf = (file) => file.toString().split('\n{\n')[1].slice(0, -2).replace(/^ {4}/gm, '');
