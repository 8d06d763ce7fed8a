// What a removal spares and what it takes along: the heading of a section, and the imports that only it used.
import { PhpFile } from 'php-morph';
import { childrenOf, commentsOf, positionOf, type Node } from 'php-morph/ast';

const BANNER = /\|-{3}/;
/** A comment for a tool, which is about the next line alone. */
const DIRECTIVE = /^[/*# \t\r\n]*(@|phpcs:ignore)/;

const lineStartAt = (source: string, offset: number) => source.lastIndexOf('\n', offset - 1) + 1;
const startsLine = (source: string, offset: number) =>
  /^[ \t]*$/.test(source.slice(lineStartAt(source, offset), offset));

/** The sibling on the next line, unless it has a comment of its own. */
function followerOf(node: Node): Node | undefined {
  const next = childrenOf(node.parent!).find(({ start }) => start >= node.end);
  const isOnNextLine = next?.kind === node.kind && positionOf(next)!.start.line === positionOf(node)!.end.line + 1;
  return isOnNextLine && commentsOf(next).leading.length === 0 ? next : undefined;
}

/** The lines above a statement or an item that head its section: a banner, or the one comment of a run of siblings. */
export function headingOf(file: PhpFile, node: Node): { start: number; end: number } | undefined {
  const source = file.toString();
  const comments = commentsOf(node).leading;
  const texts = comments.map(({ start, end }) => source.slice(start, end));
  const directive = texts.findIndex((text) => DIRECTIVE.test(text));
  const plain = directive < 0 ? texts.length : directive;
  const count = plain > 0 && followerOf(node) ? plain : texts.findLastIndex((text) => BANNER.test(text)) + 1;
  if (count === 0) return undefined;
  const [start, end] = [comments[0]!.start, (comments[count] ?? node).start];
  if (!startsLine(source, start) || !startsLine(source, end)) return undefined;
  return { start: lineStartAt(source, start), end: lineStartAt(source, end) };
}

/** Parts a node from its heading, so that it can be removed alone. If this gives `true`, find the node again. */
export function spareHeading(file: PhpFile, node: Node): boolean {
  const heading = headingOf(file, node);
  if (!heading) return false;
  const source = file.toString();
  const text = source.slice(heading.start, heading.end);
  const follower = followerOf(node);
  if (follower && startsLine(source, follower.start)) {
    const start = lineStartAt(source, follower.start);
    file.replaceText([
      { ...heading, text: '' },
      { start, end: start, text },
    ]);
  } else file.replaceText([{ start: heading.end, end: heading.end, text: text.endsWith('\r\n') ? '\r\n' : '\n' }]);
  return true;
}

function unusedImportsIn(source: string) {
  const copy = PhpFile.fromString(source, { tolerant: true });
  const all = copy.getImportSpecs();
  const used = new Set(copy.removeUnusedImports().getImports());
  return all.filter(({ name }) => !used.has(name));
}

/** Runs a removal, and then removes the imports that it has left unused, but for those in `kept`. */
export function withImportsTidied(file: PhpFile, remove: () => void, kept: readonly string[] = []): void {
  const before = file.toString();
  remove();
  if (file.toString() === before || file.getImports().every((name) => kept.includes(name))) return;
  const spared = [...kept, ...unusedImportsIn(before).map(({ name }) => name)];
  for (const { name, kind } of unusedImportsIn(file.toString()))
    if (!spared.includes(name)) file.removeImport(name, { kind });
}
