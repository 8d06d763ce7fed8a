import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';

/** Keywords only in lower case: a class may be called `Resource` or `Number`. */
const PSEUDO_TYPES = new Set(
  (
    'list integer boolean double real number numeric scalar resource callback binary empty noreturn min max ' +
    'truthy falsy func_num_args()'
  ).split(' '),
);

/** Whether a word in a doc type is a keyword, and so no class, template or alias. */
export function isTypeKeyword(name: string): boolean {
  if (name.includes('-') || PSEUDO_TYPES.has(name) || isRelativeClass(name)) return true;
  return BUILTIN_TYPES.has(name.toLowerCase()) && !isOldClassName(name);
}

/** A class could be called `Mixed` until PHP 8.0, and `Never` until 8.1. */
const isOldClassName = (name: string) => name === 'Mixed' || name === 'Never';

/** Whether a name that is no keyword may still be something other than a class: `Boolean`, or `PHP_INT_MAX`. */
export const mayBeNoClass = (name: string): boolean =>
  isOldClassName(name) || /^(?:Integer|Boolean|Double|[A-Z][A-Z\d]*(?:_[A-Z\d]+)+)$/.test(name);
