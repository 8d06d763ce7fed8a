// Newer functions and closures in place of what did their job.
import { arrayAll } from './array-all.js';
import { arrayAny } from './array-any.js';
import { arrayFind } from './array-find.js';
import { arrayFirstLast } from './array-first-last.js';
import { arrayKeyFirstLast } from './array-key-first-last.js';
import { arraySpread } from './array-spread.js';
import { arrowFunctions } from './arrow-functions.js';
import { directCalls } from './direct-calls.js';
import { dirname } from './dirname.js';
import { firstClassCallables } from './first-class-callables.js';
import { strContains } from './str-contains.js';
import { strEndsWith } from './str-ends-with.js';
import { strStartsWith } from './str-starts-with.js';
import { typeChecks } from './type-checks.js';

export const FUNCTION_RULES = {
  'str-contains': strContains,
  'str-starts-with': strStartsWith,
  'str-ends-with': strEndsWith,
  dirname,
  'type-checks': typeChecks,
  'array-key-first-last': arrayKeyFirstLast,
  'array-spread': arraySpread,
  'direct-calls': directCalls,
  'first-class-callables': firstClassCallables,
  'arrow-functions': arrowFunctions,
  'array-any': arrayAny,
  'array-all': arrayAll,
  'array-find': arrayFind,
  'array-first-last': arrayFirstLast,
};
