// Chains of method calls, such as `Application::configure()->withRouting()->create()`.
import { ConflictError, type PhpFile } from 'php-morph';
import { findAncestor, isFunctionLike, positionOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';

export type Link = NodeOf<'Expr_MethodCall'>;
export type Call = Link | NodeOf<'Expr_StaticCall' | 'Expr_FuncCall'>;

export const conflictAt = (file: PhpFile, node: Node, reason: string): ConflictError =>
  new ConflictError(reason, { path: file.path, ...positionOf(node)?.start });

/** In lower case, and empty if it is computed. */
export const methodOf = (call: Link | NodeOf<'Expr_StaticCall'>): string =>
  call.name.kind === 'Identifier' ? call.name.name.toLowerCase() : '';

/** The value of a parameter, given by position or by name. */
export function argumentOf(call: Call, index: number, name: string): Expr | undefined {
  return call.args.find(
    (argument, i): argument is NodeOf<'Arg'> =>
      argument.kind === 'Arg' && !argument.unpack && (argument.name ? argument.name.name === name : i === index),
  )?.value;
}

export const hasSpread = (call: Call): boolean =>
  call.args.some((argument) => argument.kind !== 'Arg' || argument.unpack);

/** What a chain starts with, and its calls in the order in which they run. */
export function chainOf(end: Expr): { start: Expr; links: Link[] } {
  const links: Link[] = [];
  let start = end;
  for (; start.kind === 'Expr_MethodCall'; start = start.var) links.unshift(start);
  return { start, links };
}

/** The whole chain that a node is the start or a link of. */
export function endOfChain(node: Expr): Expr {
  let end = node;
  while (end.parent?.kind === 'Expr_MethodCall' && end.parent.var === end) end = end.parent;
  return end;
}

export const functionAround = (node: Node): Node | undefined => findAncestor(node, isFunctionLike) ?? undefined;

/** The indentation of the line that an offset is in. */
export function marginAt(source: string, offset: number): string {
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
