type Key = (name: string) => string;

/** The orders in which people and their tools sort names, the commonest first. */
const ORDERS: Key[] = [
  (name) => name.toLowerCase().replaceAll('\\', ' '),
  (name) => name.replaceAll('\\', ' '),
  (name) => name.toLowerCase(),
  (name) => name,
];
const byLength: Key = (name) => String(name.length).padStart(4);

/** `undefined` if the names are not in this order. */
function positionBy(order: Key, names: readonly string[], name: string): number | undefined {
  const wanted = order(name);
  let previous = '';
  let index = 0;
  for (const other of names) {
    const key = order(other);
    if (key < previous) return undefined;
    if (key <= wanted) index++;
    previous = key;
  }
  return index;
}

/** Where a name goes among others: in order if they are sorted, else last. */
export function sortedPosition(names: readonly string[], name: string): number {
  const orders = names.length >= 4 ? [...ORDERS, byLength] : ORDERS;
  for (const order of orders) {
    const index = positionBy(order, names, name);
    if (index !== undefined) return index;
  }
  return names.length;
}
