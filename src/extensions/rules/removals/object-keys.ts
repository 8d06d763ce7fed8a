import { defineRule } from '../engine/rule.js';
import { isSurely } from '../proofs/types.js';
import { comesFromPhp8, isUnguardedCall } from './old-calls.js';

export const objectKeys = defineRule({
  about: 'Casts an object to an array for `array_key_exists`.',
  since: '5.4',
  due: '7.4',
  limits: 'The value must surely be an object, and the key a string that is written out and is no number.',
  words: ['key_exists'],
  sample: {
    before: "function hasId(stdClass $row)\n{\n    return array_key_exists('id', $row);\n}",
    after: "function hasId(stdClass $row)\n{\n    return array_key_exists('id', (array) $row);\n}",
  },
  run(tools) {
    if (comesFromPhp8(tools)) return;
    for (const name of ['array_key_exists', 'key_exists'] as const)
      tools.rewrite(`${name}($KEY, $OBJECT)`, ({ KEY, OBJECT }, call) => {
        if (!isSurely(tools, OBJECT, 'object') || isSurely(tools, OBJECT, 'never')) return undefined;
        if (!isUnguardedCall(tools, call)) return undefined;
        // The cast turns a property called "1" into a key that can be found.
        if (KEY.kind !== 'Scalar_String' || /^-?\d+$/.test(KEY.value))
          return tools.leave(call, `${name}() takes no object in PHP 8, but a cast changes numeric keys`);
        return `${name}($KEY, (array) $OBJECT)`;
      });
  },
});
