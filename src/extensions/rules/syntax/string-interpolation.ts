import type { TextEdit } from 'php-morph';
import { findAll, sourceOf, type Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { insertion } from '../token-edits.js';

/** In `"{${name}}"` the inner braces are ordinary code, and `name` is a constant. */
function hasDollarBraces(text: string, part: Node, previous: Node | undefined): boolean {
  const isBraced = text[part.start - 1] === '{' && previous?.end !== part.start;
  return part.kind !== 'InterpolatedStringPart' && text.startsWith('${', part.start) && !isBraced;
}

/** `${name}` and `${name['key']}` name a variable. Any other `${…}` computes a name, and needs braces around it. */
function editsFor(part: Node): TextEdit[] {
  const isComputed = part.kind === 'Expr_Variable' && typeof part.name !== 'string';
  const opener = { start: part.start, end: part.start + 2, text: isComputed ? '{${' : '{$' };
  return isComputed ? [opener, { start: part.end - 1, end: part.end, text: '}}' }] : [opener];
}

/** A dollar sign that is text would start a variable before the new brace. */
const endsInBareDollar = (part: Node) =>
  part.kind === 'InterpolatedStringPart' && /(?<!\\)(\\\\)*\$$/.test(sourceOf(part)!);

export const stringInterpolation = defineRule({
  about: 'Writes `{$name}` in place of `${name}` in strings.',
  since: '5.3',
  due: '8.2',
  words: ['${'],
  sample: {
    before: 'echo "Hello ${name}";',
    after: 'echo "Hello {$name}";',
  },
  run({ file, respell }) {
    for (const { parts } of findAll(file.statements, (node) => 'parts' in node))
      for (const [index, part] of parts.entries()) {
        const previous = parts[index - 1];
        if (!hasDollarBraces(file.toString(), part, previous)) continue;
        const escapes = previous && endsInBareDollar(previous) ? [insertion(part.start - 1, '\\')] : [];
        respell(part, ...escapes, ...editsFor(part));
      }
  },
});
