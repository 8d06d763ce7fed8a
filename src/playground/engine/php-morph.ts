// What the rules get for `php-morph` in a browser. The build fails if one imports anything else.
export * from '../../language/errors/errors.js';
export { shortName } from '../../language/names/scope.js';
export { PhpExpression, php } from '../../language/values/php.js';
export { MemoryFile as PhpFile } from './memory-file.js';
