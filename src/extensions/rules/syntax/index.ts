// Newer syntax for expressions and statements.
import { shortArrays } from './short-arrays.js';

export const SYNTAX_RULES = {
  'short-arrays': shortArrays,
};
