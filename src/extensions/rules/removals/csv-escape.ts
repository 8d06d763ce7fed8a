import { defineRule } from '../engine/rule.js';
import { plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { unguardedCalls } from './old-calls.js';

const PLACES_OF_ESCAPE = new Map([
  ['fgetcsv', 4],
  ['fputcsv', 4],
  ['str_getcsv', 3],
]);

export const csvEscape = defineRule({
  about: 'Passes the `$escape` that `fgetcsv`, `fputcsv` and `str_getcsv` have had as their default.',
  since: '8.0',
  due: '8.4',
  limits: 'It leaves calls that spread their arguments, and the methods of `SplFileObject`.',
  words: ['getcsv', 'fputcsv'],
  sample: { before: '$cells = str_getcsv($line);', after: "$cells = str_getcsv($line, escape: '\\\\');" },
  run(tools) {
    for (const call of unguardedCalls(tools, (name) => PLACES_OF_ESCAPE.has(name))) {
      const place = PLACES_OF_ESCAPE.get(writtenName(call))!;
      const args = call.args.filter((arg) => arg.kind === 'Arg');
      const isGiven = args.some((arg, index) => (arg.name ? arg.name.name === 'escape' : index === place));
      if (isGiven || args.length === 0) continue;
      const key = plainArgumentsOf(call)?.length === place ? place : 'escape';
      if (args.some(({ unpack }) => unpack)) tools.leave(call, 'the spread arguments may or may not hold $escape');
      else tools.change(call, () => tools.file.astQuery(call).setArgument(key, '\\'));
    }
  },
});
