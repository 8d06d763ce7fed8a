// Newer functions and closures in place of what did their job.
import { arrayAll } from './array-all.js';
import { arrayAny } from './array-any.js';
import { arrayFind } from './array-find.js';
import { arrayFirstLast } from './array-first-last.js';
import { arrowFunctions } from './arrow-functions.js';
import { firstClassCallables } from './first-class-callables.js';
import { strContains } from './str-contains.js';
import { strEndsWith } from './str-ends-with.js';
import { strStartsWith } from './str-starts-with.js';

export const FUNCTION_RULES = {
  'str-contains': strContains,
  'str-starts-with': strStartsWith,
  'str-ends-with': strEndsWith,
  'first-class-callables': firstClassCallables,
  'arrow-functions': arrowFunctions,
  'array-any': arrayAny,
  'array-all': arrayAll,
  'array-find': arrayFind,
  'array-first-last': arrayFirstLast,
};
