import { InvalidCodeError } from './errors.js';

/** What a user's test gave, as true or false. A promise would always count as true, so it is refused. */
export function verdictOf(result: unknown): boolean {
  if (!(result instanceof Promise)) return Boolean(result);
  // Nobody else can reach the promise, and its rejection would end the process.
  result.catch(() => undefined);
  throw new InvalidCodeError('A test cannot be async. Await what you need first, then pass a plain function.');
}
