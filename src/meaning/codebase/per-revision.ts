import { Hidden } from '../../language/syntax/hidden.js';

/** Remembers what a function makes of a source or a library, until that is edited. */
export function perRevision<S extends { readonly revision: number }, T, A extends unknown[]>(
  derive: (subject: S, ...rest: A) => T,
): (subject: S, ...rest: A) => T {
  const known = new Hidden<{ revision: number; value: T }>();
  return (subject, ...rest) => {
    const { revision } = subject;
    const found = known.get(subject);
    return (found?.revision === revision ? found : known.set(subject, { revision, value: derive(subject, ...rest) }))
      .value;
  };
}
