// Newer syntax for expressions and statements.
import { backticks } from './backticks.js';
import { classConstants } from './class-constants.js';
import { classOfObject } from './class-of-object.js';
import { match } from './match.js';
import { multiCatch } from './multi-catch.js';
import { newWithoutParentheses } from './new-without-parentheses.js';
import { nullCoalescingAssignment } from './null-coalescing-assignment.js';
import { nullCoalescing } from './null-coalescing.js';
import { nullsafe } from './nullsafe.js';
import { powerOperator } from './power-operator.js';
import { shortArrays } from './short-arrays.js';
import { shortLists } from './short-lists.js';
import { shortTernaries } from './short-ternaries.js';
import { spaceship } from './spaceship.js';
import { stringInterpolation } from './string-interpolation.js';
import { unusedCatchVariables } from './unused-catch-variables.js';

export const SYNTAX_RULES = {
  'short-arrays': shortArrays,
  'short-lists': shortLists,
  'short-ternaries': shortTernaries,
  'power-operator': powerOperator,
  'null-coalescing': nullCoalescing,
  'null-coalescing-assignment': nullCoalescingAssignment,
  nullsafe,
  spaceship,
  'multi-catch': multiCatch,
  'unused-catch-variables': unusedCatchVariables,
  match,
  'class-constants': classConstants,
  'class-of-object': classOfObject,
  'string-interpolation': stringInterpolation,
  'new-without-parentheses': newWithoutParentheses,
  backticks,
};
