import type { PhpFile } from 'php-morph';
import type { Expr } from 'php-morph/ast';
import { chainOf, endOfChain, type Link } from '../calls.js';

/** The indentation of the line that an offset is in. */
function marginAt(source: string, offset: number): string {
  return /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', offset - 1) + 1))![0];
}

/** Puts a call into a chain after `receiver`, on a line of its own if the chain has such lines. `call` is not indented. */
export function insertLink(file: PhpFile, receiver: Expr, call: string): void {
  const source = file.toString();
  const { eol } = file.styleAt(receiver);
  const gapBefore = (link: Link) => source.slice(link.var.end, link.name.start);
  const { links } = chainOf(endOfChain(receiver));
  const onOwnLine = links.findLast((link) => gapBefore(link).includes('\n'));
  const margin = marginAt(source, onOwnLine?.name.start ?? receiver.end);
  const next = links.find((link) => link.var === receiver);
  // A comment at the end of the line stays with the call that it describes.
  const restOfLine = /^[ \t]*(?:\/\/|#)[^\r\n]*/.exec(next ? gapBefore(next) : '')?.[0] ?? '';
  const start = receiver.end + restOfLine.length;
  const text = `${onOwnLine ? '\n' : ''}->${call}`.replaceAll('\n', eol + margin);
  file.replaceText([{ start, end: start, text }]);
}
