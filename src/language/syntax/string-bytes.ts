// A string's value shows escaped bytes as UTF-8. In a file of another encoding, `"\xc3\xb6"` and `"ö"` then have the
// same value here, but not in PHP.
import { Hidden } from './hidden.js';
import type { FileNode, Node } from './nodes.js';
import { rootOf } from './walk.js';

const legacyTests = new Hidden<() => boolean>();

/** Says how to tell whether a file is in another encoding than UTF-8. That may read .editorconfig, so it is asked late. */
export const setLegacyTest = (root: FileNode, isLegacy: () => boolean): void => void legacyTests.set(root, isLegacy);

const unescapedText = ({ start, end }: Node, source: string) => source.slice(start, end).replace(/[^\x80-\uffff]/g, '');

/** Whether two strings of one value are other bytes all the same. `otherSource` is for a node that is in no file. */
export function differInBytes(node: Node, other: Node, otherSource?: string): boolean {
  const isText = node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart';
  if (!isText || !/[\x80-\uffff]/.test(node.value)) return false;
  const root = rootOf(node);
  const source = otherSource ?? rootOf(other)?.source;
  if (!root || source === undefined) return false;
  return unescapedText(node, root.source) !== unescapedText(other, source) && legacyTests.get(root)?.() === true;
}
