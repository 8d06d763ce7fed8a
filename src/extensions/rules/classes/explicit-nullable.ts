import { defineRule } from '../engine/rule.js';
import { impliesNull, mustDropDefault, sourceWithNull } from '../proofs/implied-null.js';

export const explicitNullable = defineRule({
  about: 'Writes the `?` that a default of `null` implies for the type of a parameter.',
  since: '7.1',
  limits: 'Before a required parameter, the default has no other effect from 8.1 on, and goes.',
  words: ['null'],
  sample: {
    before: 'function greet(string $name = null) {}',
    after: 'function greet(?string $name = null) {}',
  },
  run(tools) {
    const { file, change, targets } = tools;
    for (const parameter of file.astQuery().param().get().filter(impliesNull)) {
      const type = parameter.type!;
      if (type.kind === 'IntersectionType' && !targets('8.2')) continue;
      change(parameter, () => {
        const handle = mustDropDefault(tools, parameter) ? file.handleOf(parameter) : undefined;
        file.astQuery(type).replace(sourceWithNull(type));
        handle?.clearValue();
      });
    }
  },
});
