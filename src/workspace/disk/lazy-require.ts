import { createRequire } from 'node:module';

/** Loads a dependency on first use. Most edits need none of them, and loading takes longer than the edit. */
export function lazily<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as T);
}
