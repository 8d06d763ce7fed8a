import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkedWord } from '../../language/names/scope.js';
import { toBlock } from '../../language/print/indentation.js';
import { layOutAttribute } from '../../language/print/one-line.js';
import { needsOwnLine, wrappedList, wrappingFor } from '../../language/print/wrapped-list.js';
import { nested, type Writer } from '../../language/print/writer.js';
import { bracketed, isTooWide } from '../../language/style/style.js';
import { parseAttribute } from '../../language/syntax/fragments.js';
import { widthOf } from '../../language/syntax/lines.js';
import { trim } from '../../language/syntax/trim.js';
import { entriesOf, type PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import { checkSpec } from './check-spec.js';
import type { Arguments, AttributeSpec } from './specs.js';

/** Each argument as source. An integer key stands for a positional argument among named ones. */
function writeArguments(args: Arguments, writer: Writer, inline: boolean): string[] {
  const entries = entriesOf(args);
  if (!entries) throw new InvalidCodeError('Arguments are an array or an object.');
  return entries.map(([key, value]) => {
    const name = key === undefined || /^\d+$/.test(String(key)) ? '' : `${checkedWord(key as string, 'an argument')}: `;
    return name + writeValue(value, writer, { inline: true, taken: inline ? -Infinity : name.length + 1 });
  });
}

const fits = (attribute: string, writer: Writer) =>
  !attribute.includes('\n') && !isTooWide(widthOf(`${writer.margin}#[${attribute}]`), writer.style);

function fromSource(given: string, writer: Writer): string {
  const typed = trim(trim(given).replace(/^#\[([^]*)\]$/, '$1'));
  const { name } = parseAttribute(typed);
  if (name.end - name.start === typed.length) return writer.refer(typed);
  // In source, a leading backslash says how the name is to be written.
  const written = name.kind === 'Name' ? writer.refer(name.name) : typed.slice(name.start, name.end);
  const source = typed.slice(0, name.start) + written + typed.slice(name.end);
  if (/[\r\n]/.test(source) || fits(source, writer)) return toBlock(source, writer.style.indent, true);
  return layOutAttribute(source, parseAttribute(source), writer.style);
}

/** What stands between `#[` and `]`. If that is too long for its line, each argument gets a line of its own. */
export function writeAttribute(spec: AttributeSpec, writer: Writer): string {
  if (typeof spec === 'string') return fromSource(spec, writer);
  checkSpec(spec, 'attribute');
  const { style } = writer;
  const name = writer.refer(spec.name);
  const args = writeArguments(spec.args ?? [], writer, true);
  if (args.length === 0) return name;
  const line = name + bracketed('(', args.join(', '), ')', style);
  if (fits(line, writer) && !args.some((argument) => needsOwnLine(argument, 'args'))) return line;
  // The brackets of an array that is all there is open and close with the parentheses.
  const [only, second] = Array.isArray(spec.args) ? (spec.args as PhpValue[]) : [];
  if (second === undefined && entriesOf(only)?.length)
    return name + bracketed('(', writeValue(only!, writer, { taken: `#[${name}()]`.length }), ')', style);
  return (
    name +
    wrappedList(writeArguments(spec.args!, nested(writer), false), wrappingFor('args', style, writer.version()), style)
  );
}

/** Attributes, each on a line of its own. */
export const writeAttributes = (specs: readonly AttributeSpec[] | undefined, writer: Writer): string =>
  (specs ?? []).map((spec) => `#[${writeAttribute(spec, writer)}]\n`).join('');
