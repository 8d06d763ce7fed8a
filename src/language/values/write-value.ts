import { InvalidCodeError } from '../errors/errors.js';
import { indented, toBlock } from '../print/indentation.js';
import { floatLiteral, intLiteral, stringLiteral } from '../print/literals.js';
import { needsParentheses } from '../print/precedence.js';
import { spaceClosures } from '../print/one-line.js';
import type { Writer } from '../print/writer.js';
import { bracketed, isTooWide } from '../style/style.js';
import { parseExpression } from '../syntax/fragments.js';
import { MAX_NESTING } from '../syntax/limits.js';
import { widthOf } from '../syntax/lines.js';
import { findFirst, slotOf } from '../syntax/walk.js';
import { PhpExpression, entriesOf, type PhpKey, type PhpValue } from './php.js';
import { toKey } from './semantics.js';

/** Where a value goes. */
export interface ValuePlace {
  /** The columns that the line takes besides its margin and the value. */
  taken?: number;
  /** Keep it on one line, if that fits. */
  inline?: boolean;
  depth?: number;
}

function describe(value: unknown): string {
  return typeof value === 'object'
    ? `a ${value?.constructor?.name ?? 'value'} object`
    : value === undefined
      ? 'undefined'
      : `a ${typeof value}`;
}

/** PHP source for a value, as a block. */
export function writeValue(value: PhpValue, writer: Writer, place: ValuePlace = {}): string {
  const { style } = writer;
  if (typeof value === 'string') return stringLiteral(value, style.quotes);
  if (typeof value === 'bigint') return intLiteral(value, writer.phpConstant);
  if (typeof value === 'number')
    return Number.isSafeInteger(value) && !Object.is(value, -0)
      ? String(value)
      : floatLiteral(value, writer.phpConstant);
  if (typeof value === 'boolean' || value === null)
    return style.upperCaseLiterals ? String(value).toUpperCase() : String(value);
  if (value instanceof PhpExpression) return writeExpression(value, writer);
  const entries = entriesOf(value);
  if (!entries) throw new InvalidCodeError(`Cannot write ${describe(value)} as a PHP value.`);
  if ((place.depth ?? 0) > MAX_NESTING / 2)
    throw new InvalidCodeError('Cannot write a value that contains itself or nests so deeply.');
  return writeArray(entries, writer, place);
}

export function writeKey(key: PhpKey, writer: Writer): string {
  if (entriesOf(key)) throw new InvalidCodeError('An array cannot be a key.');
  if (typeof key !== 'string') return writeValue(key, writer);
  return typeof toKey(key) === 'bigint' ? key : stringLiteral(key, writer.style.keyQuotes);
}

function writeExpression(value: PhpExpression, writer: Writer): string {
  if (value.kind === 'float') return floatLiteral(Number(value.text), writer.phpConstant);
  if (value.kind === 'classRef') return `${writer.refer(value.text)}::class`;
  if (value.kind === 'code')
    return toBlock(
      spaceClosures(value.template ? fillTemplate(value.template, writer) : value.text, writer.style),
      writer.style.indent,
    );
  const [owner, member] = value.text.split('::') as [string, string?];
  return member === undefined ? writer.refer(owner, 'const') : `${writer.refer(owner)}::${member}`;
}

function fillTemplate({ parts, holes }: NonNullable<PhpExpression['template']>, writer: Writer): string {
  const marker = (i: number) => `__PHP_MORPH_HOLE_${i}__`;
  const shape = parseExpression(parts.reduce((code, part, i) => code + marker(i - 1) + part));
  return parts.reduce((code, part, i) => {
    const hole = findFirst(shape, (node) => node.kind === 'Expr_ConstFetch' && node.name.name === marker(i - 1));
    const owner =
      hole ??
      findFirst(
        shape,
        (node) => node.kind === 'Name' && node.name === marker(i - 1) && node.parent?.kind !== 'Expr_FuncCall',
      );
    const value = holes[i - 1] as PhpValue;
    if (!hole && owner && value instanceof PhpExpression && value.kind === 'classRef')
      return code + writer.refer(value.text) + part;
    if (!hole)
      throw new InvalidCodeError(
        `Hole ${i} of the php template is not where a value can stand. It cannot be inside a string or a name.`,
      );
    const text = writeValue(value, writer, { inline: true });
    const slot = slotOf(hole);
    return (
      code +
      (slot && needsParentheses({ node: parseExpression(text), source: text }, slot, writer.version())
        ? `(${text})`
        : text) +
      part
    );
  });
}

function writeArray(entries: [PhpKey | undefined, PhpValue][], writer: Writer, place: ValuePlace): string {
  const { style } = writer;
  const [open, close] = style.arraySyntax === 'long' ? ['array(', ')'] : ['[', ']'];
  if (entries.length === 0) return open + close;
  const depth = (place.depth ?? 0) + 1;
  const keys = entries.map(([key]) => (key === undefined ? undefined : writeKey(key, writer)));
  const fits = (width: number) =>
    !isTooWide(width + widthOf(writer.margin + style.indent.repeat(depth - 1)) + (place.taken ?? 0), style);
  if (place.inline || !(keys[0] === undefined ? style.multilineLists : style.multilineMaps)) {
    const items: string[] = [];
    for (let [i, used] = [0, 0]; i < entries.length && fits(used); used += items[i++]!.length) {
      items.push((keys[i] === undefined ? '' : `${keys[i]} => `) + flat(entries[i]![1], writer, depth));
    }
    const line = bracketed(open, items.join(', '), close, style);
    if (fits(line.length) && !line.includes('\n')) return line;
  }
  const width =
    keys[0] !== undefined && style.alignArrows ? keys.reduce((most, key) => Math.max(most, key!.length), 0) : 0;
  const lines = entries.map(([, item], i) => {
    const head = keys[i] === undefined ? '' : `${keys[i].padEnd(width)} => `;
    return head + writeValue(item, writer, { depth, taken: head.length + 1 });
  });
  return `${open}\n${indented(lines.join(',\n'), style.indent)}${style.trailingComma ? ',' : ''}\n${close}`;
}

const flat = (value: PhpValue, writer: Writer, depth: number) =>
  writeValue(value, writer, { inline: true, taken: -Infinity, depth });
