// Arrays that an expression has just made, which nothing else holds and whose pointer is at the start.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { argumentsOfCall } from './php-functions.js';

const LIST_MAKERS = ['array_keys', 'explode', 'func_get_args', 'range', 'str_split'];

export const isFreshList = (tools: RuleTools, value: Node): boolean =>
  value.kind === 'Expr_Array'
    ? value.items.every(({ key, unpack }) => !key && !unpack)
    : LIST_MAKERS.some((name) => argumentsOfCall(tools, value, name));
