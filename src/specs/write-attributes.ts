import { InvalidCodeError } from '../errors/errors.js';
import { checkKeys } from '../errors/suggest.js';
import { checkedWord, isQualifiedName } from '../names/scope.js';
import { toBlock } from '../print/indentation.js';
import type { Writer } from '../print/writer.js';
import { bracketed } from '../style/style.js';
import { parseAttribute } from '../syntax/fragments.js';
import { entriesOf } from '../values/php.js';
import { writeValue } from '../values/write-value.js';
import type { Arguments, AttributeSpec } from './specs.js';

/** Each argument as source. An integer key stands for a positional argument among named ones. */
function writeArguments(args: Arguments, writer: Writer): string[] {
  const entries = entriesOf(args);
  if (!entries) throw new InvalidCodeError('Arguments are an array or an object.');
  return entries.map(([key, value]) => {
    const name = key === undefined || /^\d+$/.test(String(key)) ? '' : `${checkedWord(key as string, 'an argument')}: `;
    return name + writeValue(value, writer, { inline: true });
  });
}

/** What stands between `#[` and `]`. */
export function writeAttribute(spec: AttributeSpec, writer: Writer): string {
  if (typeof spec === 'string') {
    const source = spec.trim().replace(/^#\[([^]*)\]$/, '$1');
    parseAttribute(source);
    return isQualifiedName(source) ? writer.refer(source) : toBlock(source, writer.style.indent, true);
  }
  checkKeys(spec, ['name', 'args'], 'an attribute spec');
  const name = writer.refer(spec.name);
  const args = writeArguments(spec.args ?? [], writer);
  return args.length === 0 ? name : name + bracketed('(', args.join(', '), ')', writer.style);
}

/** Attributes, each followed by `after`. */
export const writeAttributes = (specs: readonly AttributeSpec[] | undefined, writer: Writer, after = '\n'): string =>
  (specs ?? []).map((spec) => `#[${writeAttribute(spec, writer)}]${after}`).join('');
