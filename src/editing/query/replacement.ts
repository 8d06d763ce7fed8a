// Reads the replacement of a pattern, and checks it against that pattern.
import type { Document } from '../edit/document.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { suggest } from '../../language/errors/suggest.js';
import { toBlock } from '../../language/print/indentation.js';
import { layOut } from '../../language/print/one-line.js';
import type { Node } from '../../language/syntax/nodes.js';
import { findAncestor, findFirst } from '../../language/syntax/walk.js';
import type { Match } from './matcher.js';
import { namesIn, parsePattern, readAs, type Pattern, type PatternKind } from './pattern-parser.js';

const KIND_WORDS: Record<PatternKind, string> = {
  expression: 'an expression',
  statements: 'statements',
  members: 'members',
  catches: 'a catch clause',
  items: 'an array item',
};

function checkMetavariables(replacement: Pattern, pattern: Pattern): void {
  const captured = namesIn(pattern);
  const unknown = [...replacement.metas.values()].find(({ name }) => !captured.has(name));
  if (unknown)
    throw new InvalidCodeError(
      `The pattern does not capture $${unknown.name}. Write \\$${unknown.name} for a real variable.${suggest(unknown.name, captured)}`,
    );
  const inString = findFirst(
    replacement.nodes,
    (node) =>
      node.kind === 'Expr_Variable' &&
      typeof node.name === 'string' &&
      captured.has(node.name) &&
      replacement.source[node.start - 1] !== '\\' &&
      findAncestor(node, (above) => 'parts' in above),
  );
  if (!inString) return;
  const text = replacement.source.slice(inString.start, inString.end);
  throw new InvalidCodeError(
    `${text} stands inside a string of the replacement, where it would be a real variable and not what the pattern captures. Join them with a dot: "…" . ${text}`,
    new LineMap(replacement.source).place(inString.start, inString.end),
  );
}

/** In the place of a `list()`, an array and those nested in it are assigned to. */
function readAsTarget(node: Node): void {
  if (node.kind !== 'Expr_Array') return;
  for (const { value } of node.items) readAsTarget(value);
  Object.assign(node, { kind: 'Expr_List' });
}

/** Reads a replacement as the same kind of thing as a pattern, and checks that it uses only what that captures. */
function parseReplacement(source: string, pattern: Pattern): Pattern {
  const found = readAs(source, pattern.kind);
  if (!found) {
    parsePattern(source, 'replacement');
    throw new InvalidCodeError(
      `The pattern is ${KIND_WORDS[pattern.kind]}, so the replacement must be too. Mind the semicolon.`,
    );
  }
  checkMetavariables(found, pattern);
  if (pattern.nodes[0]?.kind === 'Expr_List') readAsTarget(found.nodes[0]!);
  return found;
}

/** Throws for a replacement that fits no reading of the pattern, whether or not anything matches. */
export function checkReplacement(source: string, readings: Pattern[]): void {
  parseReplacement(source, readings.find(({ kind }) => readAs(source, kind)) ?? readings[0]!);
}

/** The replacement in the style of the place where it goes. */
export function styledReplacement(doc: Document, source: string, { pattern, nodes }: Match): Pattern {
  const raw = parseReplacement(source, pattern);
  const style = doc.styles.at(nodes[0]!);
  const block = /[\r\n]/.test(source.trim())
    ? toBlock(source, style.indent, true)
    : layOut(source, raw.nodes, style, 0);
  return parseReplacement(block, pattern);
}
