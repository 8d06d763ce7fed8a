import { InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import type { AddOptions, Position } from '../specs/specs.js';
import type { Node } from '../../language/syntax/nodes.js';
import { findAncestor, indexIn } from '../../language/syntax/walk.js';

/** The index that a position stands for, or `undefined` if none is given. `find` gives the item of a name. */
export function indexOfPosition(
  position: Position | undefined,
  items: readonly Node[],
  find: (name: string) => Node | undefined,
  what: string,
): number | undefined {
  if (position === undefined) return undefined;
  if (position === 'first' || position === 'last') return position === 'first' ? 0 : items.length;
  const name = typeof position !== 'object' ? undefined : 'before' in position ? position.before : position.after;
  if (name === undefined)
    throw new InvalidCodeError(
      `A position is 'first', 'last', { before } or { after }, not ${JSON.stringify(position)}.`,
    );
  const item = find(name);
  if (!item) throw new NotFoundError(`The position names the ${what} ${name}, which is not there.`);
  return indexIn(items, item) + ('before' in position ? 0 : 1);
}

/** The item of a list of `owner` that is a node, or holds it. */
export const itemAround = (owner: Node, node: Node | undefined): Node | undefined =>
  node?.parent === owner ? node : node && findAncestor(node, (above) => above.parent === owner);

export function checkAddOptions(options: AddOptions): void {
  checkKeys(options, ['position', 'ifExists'], 'the options');
  if (options.ifExists !== undefined && !/^(skip|replace|update)$/.test(options.ifExists)) {
    throw new InvalidCodeError(`ifExists is 'skip', 'replace' or 'update', not ${JSON.stringify(options.ifExists)}.`);
  }
}
