// The codemods behind the commands that search, rewrite and list errors.
import type { MatchOptions } from '../../editing/query/matcher.js';
import type { Codemod } from './codemod.js';

export const BUILT_IN = {
  find: (file, { options, report }) => {
    const query = file.match(options.pattern as string, { where: options.where as MatchOptions['where'] });
    const texts = query.texts();
    const captures = query.captures();
    const source = file.toString();
    query.get().forEach((node, i) => {
      const captured = Object.entries(captures[i]!).map(([name, nodes]) => [
        name,
        [nodes]
          .flat()
          .map(({ start, end }) => source.slice(start, end))
          .join(', '),
      ]);
      report(texts[i]!, node, Object.fromEntries(captured));
    });
  },
  rewrite: (file, { options: { pattern, replacement, ...settings } }) =>
    file.rewrite(pattern as string, replacement as string, settings),
  errors: (file) => {
    if (file.errors.length > 0) throw new AggregateError(file.errors);
  },
} satisfies Record<string, Codemod>;

export type BuiltIn = keyof typeof BUILT_IN;
