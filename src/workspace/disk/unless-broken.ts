import { PhpMorphError } from '../../language/errors/errors.js';

/** `undefined` in place of the error for a file that is unreadable or broken. */
export function unlessBroken<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof PhpMorphError) return undefined;
    throw error;
  }
}
