export * from './errors/errors.js';
export { SingleFile as PhpFile } from './file/single-file.js';
export { php } from './values/php.js';
