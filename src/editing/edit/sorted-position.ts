type Key = (name: string) => string;

/** The orders in which people and their tools sort names, the commonest first. */
const ORDERS: Key[] = [
  (name) => name.toLowerCase().replaceAll('\\', ' '),
  (name) => name.replaceAll('\\', ' '),
  (name) => name.toLowerCase(),
  (name) => name,
];
const byLength: Key = (name) => String(name.length).padStart(4);

/** Where a name goes among others: in order if they are sorted, else last. */
export function sortedPosition(names: readonly string[], name: string): number {
  const orders = names.length >= 4 ? [...ORDERS, byLength] : ORDERS;
  const key = orders.find((order) => names.every((other, i) => i === 0 || order(names[i - 1]!) <= order(other)));
  const index = key ? names.findIndex((other) => key(other) > key(name)) : -1;
  return index < 0 ? names.length : index;
}
