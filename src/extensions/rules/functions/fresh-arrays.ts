// Arrays that an expression has just made, which nothing else holds and whose pointer is at the start.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { LIST_MAKERS } from '../proofs/array-pointer.js';
import { argumentsOfCall } from './php-functions.js';

export const isFreshList = (tools: RuleTools, value: Node): boolean =>
  value.kind === 'Expr_Array'
    ? value.items.every(({ key, unpack }) => !key && !unpack)
    : LIST_MAKERS.some((name) => argumentsOfCall(tools, value, name));
