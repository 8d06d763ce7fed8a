// What PHP has removed or deprecated. The first rules mend what keeps a file from being read as the target reads it.
import { braceOffsets } from './brace-offsets.js';
import { caseColons } from './case-colons.js';
import { concatPrecedence } from './concat-precedence.js';
import { continueInSwitch } from './continue-in-switch.js';
import { createFunction } from './create-function.js';
import { csvEscape } from './csv-escape.js';
import { deprecations } from './deprecations.js';
import { eachLoops } from './each-loops.js';
import { functionAliases } from './function-aliases.js';
import { hashComments } from './hash-comments.js';
import { idleCalls } from './idle-calls.js';
import { implicitClass } from './implicit-class.js';
import { implodeOrder } from './implode-order.js';
import { nestedTernaries } from './nested-ternaries.js';
import { newByReference } from './new-by-reference.js';
import { nullKeys } from './null-keys.js';
import { objectKeys } from './object-keys.js';
import { oldCasts } from './old-casts.js';
import { php4Constructors } from './php4-constructors.js';
import { relativeCallables } from './relative-callables.js';
import { requiredParameters } from './required-parameters.js';
import { returnTypeWillChange } from './return-type-will-change.js';
import { utf8Encode } from './utf8-encode.js';

export const REMOVAL_RULES = {
  'brace-offsets': braceOffsets,
  'new-by-reference': newByReference,
  'hash-comments': hashComments,
  'nested-ternaries': nestedTernaries,
  'concat-precedence': concatPrecedence,
  'old-casts': oldCasts,
  'case-colons': caseColons,
  'continue-in-switch': continueInSwitch,
  'php4-constructors': php4Constructors,
  'each-loops': eachLoops,
  'create-function': createFunction,
  'implode-order': implodeOrder,
  'function-aliases': functionAliases,
  'object-keys': objectKeys,
  'null-keys': nullKeys,
  'implicit-class': implicitClass,
  'relative-callables': relativeCallables,
  'utf8-encode': utf8Encode,
  'csv-escape': csvEscape,
  'idle-calls': idleCalls,
  'required-parameters': requiredParameters,
  'return-type-will-change': returnTypeWillChange,
  deprecations,
};
