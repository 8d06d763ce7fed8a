import { CLASS_RULES } from './classes/index.js';
import { FUNCTION_RULES } from './functions/index.js';
import { RULES_ON_REQUEST } from './on-request/index.js';
import { REMOVAL_RULES } from './removals/index.js';
import { SYNTAX_RULES } from './syntax/index.js';

/** Every rule by its name, in the order in which they run: first those that mend what the target refuses. */
export const RULE_TABLE = {
  ...REMOVAL_RULES,
  ...SYNTAX_RULES,
  ...FUNCTION_RULES,
  ...RULES_ON_REQUEST,
  ...CLASS_RULES,
};
