import type { Document } from '../edit/document.js';
import { CommaList } from '../edit/comma-list.js';
import { writerAt } from '../edit/refer.js';
import { replacement } from '../edit/replace.js';
import type { Splice } from '../edit/splice.js';
import { sameCodeAt, valueAsNode } from '../edit/values.js';
import { WriteBack } from '../edit/write-back.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkedWord } from '../../language/names/scope.js';
import { isNode, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';

export type Call = Extract<Node, { args: unknown }>;
/** A value or an expression. A string is data: for source, use `php.code()`. */
export type ArgumentValue = PhpValue | Expr;

export const isCall = (node: Node): node is Call => 'args' in node;

const plainArguments = (call: Call) =>
  call.args.filter(
    (argument): argument is NodeOf<'Arg'> => argument.kind === 'Arg' && !argument.name && !argument.unpack,
  );

/** The argument with a name, or at an index among those without one. */
export const argumentOf = (call: Call, which: number | string): NodeOf<'Arg'> | undefined =>
  typeof which === 'number'
    ? plainArguments(call)[which]
    : call.args.find((argument): argument is NodeOf<'Arg'> => argument.kind === 'Arg' && argument.name?.name === which);

const has = (doc: Document, argument: NodeOf<'Arg'> | undefined, value: ArgumentValue) =>
  argument && sameCodeAt(doc, argument, argument.value, isNode(value) ? value : valueAsNode(doc, argument, value));

/** Plans to set an argument; without `which`, to add one after the last that has no name. */
export function settingArgument(
  doc: Document,
  call: Call,
  which: number | string | undefined,
  value: ArgumentValue,
): (() => Splice[]) | undefined {
  const count = plainArguments(call).length;
  const old = which === undefined ? undefined : argumentOf(call, which);
  if (
    has(doc, which === undefined ? plainArguments(call).at(-1) : old, value) ||
    call.args[0]?.kind === 'VariadicPlaceholder'
  )
    return undefined;
  if (typeof which === 'number' && !old && which !== count)
    throw new InvalidCodeError(
      `Cannot set argument ${which} of a call that has ${count}. Give it by name.`,
      doc.placeOf(call),
    );
  const list = new CommaList(doc, call, 'args');
  const near = old?.value ?? call.args.at(-1) ?? call;
  const block = isNode(value)
    ? new WriteBack(doc).blockFor(value, near)
    : writeValue(value, writerAt(doc, near, list.marginAt()), { inline: !list.isVertical() });
  if (old) return () => [replacement(doc, old.value, block)];
  return () =>
    typeof which === 'string'
      ? list.insert(call.args.length, [`${checkedWord(which, 'an argument')}: ${block}`])
      : list.insert(call.args.findLastIndex((argument) => argument.kind === 'Arg' && !argument.name) + 1, [block]);
}
