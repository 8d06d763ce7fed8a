import { withinRun, type RunScope } from '../../workspace/disk/run-scope.js';
import { BUILT_IN } from './built-in.js';
import { checkWords, importCodemod } from './codemod-module.js';
import type { Codemod } from './codemod.js';
import type { CodemodSource } from './worker-protocol.js';

async function load(source: CodemodSource | Codemod): Promise<Codemod> {
  if (typeof source === 'function') {
    checkWords(source);
    return source;
  }
  if ('bundled' in source)
    return ((await import(new URL(`./${source.bundled}.js`, import.meta.url).href)) as { default: Codemod }).default;
  return 'path' in source ? importCodemod(source.path) : BUILT_IN[source.builtIn];
}

/** What a module saves while it is loaded is part of the run too. */
export const loadCodemods = (sources: readonly (CodemodSource | Codemod)[], run: RunScope): Promise<Codemod[]> =>
  withinRun(run, () => Promise.all(sources.map(load)));
