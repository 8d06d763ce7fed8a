/**
 * A value that is kept on a node without being one of its fields.
 * A WeakMap would do, but its values outlive young collections, and with them whole trees.
 */
export class Hidden<T> {
  private readonly key = Symbol();

  get(owner: object): T | undefined {
    return (owner as Record<symbol, T | undefined>)[this.key];
  }

  set(owner: object, value: T): T {
    Object.defineProperty(owner, this.key, { value, configurable: true });
    return value;
  }
}
