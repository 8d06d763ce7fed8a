import { FileParseError, LimitError } from '../../language/errors/errors.js';

export const isSyntaxError = (error: unknown): boolean =>
  error instanceof FileParseError || error instanceof LimitError;

/** What a look into a tree gives, or the fallback if it comes to a function body that does not parse. */
export function unlessUnparsable<T>(look: () => T, fallback: NoInfer<T>): T {
  try {
    return look();
  } catch (error) {
    if (isSyntaxError(error)) return fallback;
    throw error;
  }
}
