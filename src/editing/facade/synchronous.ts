import { InvalidCodeError } from '../../language/errors/errors.js';

const refusal = (what: string) =>
  new InvalidCodeError(
    `edit() cannot take ${what}: its later steps would run after the edit has ended. Await what you need first, then pass a plain function.`,
  );

/** Unlike a function's own kind, its tag survives `bind`. Unlike a class, it is the same in every realm. */
const tagOf = (value: unknown) => Object.prototype.toString.call(value);

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';

/** Runs the steps of an edit. Throws `InvalidCodeError` if they would not all be done when it returns. */
export function runSynchronously<F>(steps: (file: F) => unknown, file: F): void {
  if (typeof steps !== 'function') throw new InvalidCodeError(`edit() takes a function, not ${typeof steps}.`);
  const tag = tagOf(steps);
  if (tag.includes('Generator')) throw refusal('a generator');
  if (tag.includes('Async')) throw refusal('an async function');
  const result = steps(file);
  if (tagOf(result).endsWith('Generator]')) throw refusal('a function that returns a generator');
  if (!isThenable(result)) return;
  // Nobody else can reach the promise, and its rejection would end the process.
  if (tagOf(result) === '[object Promise]') result.then(undefined, () => undefined);
  throw refusal('a function that returns a promise');
}
