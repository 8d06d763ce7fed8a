import { defineRule, type RuleTools } from '../engine/rule.js';
import { isSurely } from '../proofs/types.js';
import { isUnguardedCall, unguardedCalls } from './old-calls.js';

/** The extension is optional, so the code must rely on it already, or have a polyfill. */
const hasMbstring = (tools: RuleTools) =>
  tools.codebase.hasPolyfill('mb_convert_encoding') ||
  unguardedCalls(tools, (name) => name.startsWith('mb_')).length > 0;

export const utf8Encode = defineRule({
  about: 'Replaces `utf8_encode` by `mb_convert_encoding`.',
  since: '5.4',
  due: '8.2',
  limits: 'The argument must surely be a string, and the file must use mbstring already, or the codebase a polyfill.',
  words: ['utf8_encode'],
  sample: {
    before: '$name = mb_strtoupper(utf8_encode(trim($line)));',
    after: "$name = mb_strtoupper(mb_convert_encoding(trim($line), 'UTF-8', 'ISO-8859-1'));",
  },
  run(tools) {
    tools.rewrite('utf8_encode($TEXT)', ({ TEXT }, call) => {
      if (!isUnguardedCall(tools, call)) return undefined;
      if (!hasMbstring(tools))
        return tools.leave(call, 'utf8_encode() is deprecated, but the mbstring extension may be missing');
      if (!isSurely(tools, TEXT, 'string'))
        return tools.leave(call, 'utf8_encode() is deprecated, but its argument may be no string');
      return "mb_convert_encoding($TEXT, 'UTF-8', 'ISO-8859-1')";
    });
  },
});
