// The `names` of a spec: what the names in its source meant where it was read, and how they are written elsewhere.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { referencesIn } from '../../language/names/references.js';
import { checkedName, joinName, scopesOf, unrooted, type SymbolKind } from '../../language/names/scope.js';
import type { Writer } from '../../language/print/writer.js';
import type { Range } from '../../language/syntax/nodes.js';
import { parseTree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST } from '../../language/syntax/version.js';
import { findAll } from '../../language/syntax/walk.js';
import { PhpExpression } from '../../language/values/php.js';
import type { ClassSpec, MethodSpec, Names, PropertySpec } from './specs.js';

/** A name as it is written, and the full name that it stands for. */
export interface CarriedName extends Range {
  written: string;
  kind: SymbolKind;
  name: string;
}

/** As a symbol is written: `Price`, `tidy()` or `const LIMIT`. */
const nameKey = (written: string, kind: SymbolKind): string =>
  ({ class: written, function: `${written}()`, const: `const ${written}` })[kind];

export const toNames = (carried: readonly CarriedName[]): Names =>
  Object.fromEntries(carried.map(({ written, kind, name }) => [nameKey(written, kind), name]));

/** The code around each kind of piece that makes a file of it. */
const FRAMES = {
  statements: ['', '\n'],
  doc: ['', '\n'],
  expression: ['', '\n;'],
  attribute: ['#[', '\n] class A {}'],
  parameter: ['class A { function a(', '\n) {} }'],
  hook: ['class A { public $a { ', '\n} }'],
  rule: ['class A { use \\B { ', '\n} }'],
  member: ['class A { ', '\n}'],
} as const;

/** Whether the writer's place is in a namespace: only there does a relative name keep its meaning. */
function writesIn(writer: Writer, namespace: string): boolean {
  const name = checkedName(joinName(namespace, 'A'), 'what __NAMESPACE__ stands for');
  return writer.keep?.('namespace\\A', 'class', name) !== undefined;
}

/** A piece of source with each of the names written for the writer's place. Its own writer reports one that is broken. */
export function withNames(source: string, frame: keyof typeof FRAMES, names: Names, writer: Writer): string {
  const [before, after] = [`<?php ${FRAMES[frame][0]}`, FRAMES[frame][1]];
  let root;
  try {
    ({ root } = parseTree(before + source + after, { version: NEWEST }));
  } catch (error) {
    if (error instanceof SyntaxFault) return source;
    throw error;
  }
  const splices = referencesIn(root, scopesOf(root), NEWEST).flatMap(({ written, kind, start, end }) => {
    const key = nameKey(written, kind);
    if (!Object.hasOwn(names, key)) return [];
    const name = unrooted(checkedName(names[key]!, `what ${key} stands for`));
    const text = writer.keep?.(written, kind, name) ?? writer.refer(`\\${name}`, kind);
    return [{ start: start - before.length, end: end - before.length, text }];
  });
  const namespace = names[nameKey('__NAMESPACE__', 'const')];
  if (namespace !== undefined && !writesIn(writer, namespace))
    for (const { start, end } of findAll(root, ({ kind }) => kind === 'Scalar_MagicConst_Namespace'))
      splices.push({ start: start - before.length, end: end - before.length, text: `'${namespace}'` });
  let result = '';
  let at = 0;
  for (const { start, end, text } of splices.sort((a, b) => a.start - b.start)) {
    result += source.slice(at, start) + text;
    at = end;
  }
  return result + source.slice(at);
}

type AnySpec = Pick<MethodSpec, 'names' | 'doc' | 'attributes' | 'body' | 'parameters'> &
  Pick<PropertySpec, 'value' | 'hooks'> &
  Pick<ClassSpec, 'traits'>;

function translated<S extends AnySpec>(spec: S, names: Names, writer: Writer): S {
  const piece = <T>(frame: keyof typeof FRAMES, given: T) =>
    typeof given === 'string' ? withNames(given, frame, names, writer) : given;
  const { doc, attributes, body, parameters, value, hooks, traits } = spec;
  const changes: AnySpec = {
    doc: piece('doc', doc),
    attributes: attributes?.map((attribute) => piece('attribute', attribute)),
    parameters: parameters?.map((one) => piece('parameter', one)),
    value:
      value instanceof PhpExpression && value.kind === 'code' && !value.template
        ? new PhpExpression('code', piece('expression', value.text))
        : value,
    hooks: Array.isArray(hooks) ? hooks.map((hook) => piece('hook', hook)) : hooks,
    traits: traits?.map((trait) =>
      typeof trait === 'string' ? trait : { ...trait, rules: trait.rules?.map((rule) => piece('rule', rule)) },
    ),
    body: piece('statements', body),
  };
  const present = Object.entries(changes).filter(([key]) => key in spec);
  return { ...spec, ...Object.fromEntries(present), names: undefined };
}

/** A spec whose source means at the writer's place what its `names` say. This may add imports. */
export function fitted<S extends AnySpec>(spec: S, writer: Writer): S {
  const names = spec?.names;
  if (names === undefined) return spec;
  if (typeof names !== 'object' || names === null || Array.isArray(names))
    throw new InvalidCodeError("The names of a spec are an object, such as { Price: 'App\\\\Price' }.");
  // An import that is added late may take a name that was kept early, so the first pass only imports.
  translated(spec, names, writer);
  return translated(spec, names, writer);
}
