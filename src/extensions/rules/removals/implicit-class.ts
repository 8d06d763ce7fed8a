import type { Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isInMethod } from '../proofs/places.js';
import { isTakenByReference } from '../proofs/results.js';
import { isUnguardedCall } from './old-calls.js';

export const implicitClass = defineRule({
  about: 'Names the class that `get_class()` and `get_parent_class()` assume when they have no argument.',
  since: '5.5',
  due: '8.3',
  limits: 'It leaves calls outside a method.',
  words: ['get_class', 'get_parent_class'],
  sample: {
    before: 'class Job\n{\n    public function name()\n    {\n        return get_class();\n    }\n}',
    after: 'class Job\n{\n    public function name()\n    {\n        return self::class;\n    }\n}',
  },
  run(tools) {
    const inMethod = (code: string) => (_: unknown, call: Node) => {
      if (!isUnguardedCall(tools, call)) return undefined;
      if (!isInMethod(call)) return tools.leave(call, 'the call needs an argument, but stands in no method');
      return isTakenByReference(tools, call)
        ? tools.leave(call, 'the call needs an argument, but its result is taken by reference')
        : code;
    };
    tools.rewrite('get_class()', inMethod('self::class'));
    // `parent::class` needs a parent, and has the letter case of the `extends` clause.
    tools.rewrite('get_parent_class()', inMethod('get_parent_class(self::class)'));
  },
});
