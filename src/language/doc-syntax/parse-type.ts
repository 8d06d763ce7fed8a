// PHPStan's and Psalm's types. Each function starts at the reader's place and leaves it at the end of what it read.
import { unescapeSingle } from '../syntax/literals.js';
import type { Range } from '../syntax/nodes.js';
import type { DocName, DocParameter, DocShapeItem, DocTemplate, DocType } from './doc-nodes.js';
import { DocReader, takeNumber } from './doc-reader.js';

const CALLABLE = /^\\?(?:(?:im)?pure-)?(?:callable|closure)$/i;
const SHAPED = /^(?:(?:non-empty-|callable-)?(?:array|list)|object)$/i;
const STRING = /'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"/y;
const CONSTANT_NAME = /[\w*\x80-\uffff]+/y;
const BARE_KEY = /[\w$.\\/\x80-\uffff-]+(?=[ \t]*\??[ \t]*:(?!:))/y;
const KEY_END = /\??[ \t]*:/y;
/** In `Foo &$bar` the `&` is the parameter's. */
const BY_REFERENCE = /&[ \t]*(?:\$|\.\.\.|[,)=])/y;
const VARIANCE = /(?:covariant|contravariant)[ \t]+(?![,>])/y;
/** What a description may start with, and type arguments do not. */
const MARKUP = /<(?:p|b|i|a|u|br|em|tt|ul|ol|li|pre|code|kbd|samp|var|span|div|strong)>/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', $: '$' };

/** The type that a whole text is, or `undefined` if it is anything else. */
export function parseDocType(text: string): DocType | undefined {
  const reader = new DocReader(text);
  const type = reader.attempt(() => readType(reader));
  return reader.next === text.length ? type : undefined;
}

export function readType(reader: DocReader): DocType {
  const subject = takeConditionSubject(reader);
  if (subject) return readConditional(reader, subject);
  const type = readUnion(reader);
  if (!reader.sees(/is[ \t\r\n]/y)) return type;
  // Outside brackets, "is" may as well start the description.
  return reader.isNested
    ? readConditional(reader, type)
    : (reader.attempt(() => readConditional(reader, type)) ?? type);
}

/** A subject that is no type: a parameter, or Psalm's count of the arguments. */
function takeConditionSubject(reader: DocReader): DocType | undefined {
  const start = reader.next;
  if (reader.take('func_num_args()', start)) return { kind: 'name', name: 'func_num_args()', start, end: reader.at };
  return reader.sees(/\$(?!this\b)/y, start) ? reader.takeVariable(start) : undefined;
}

function readConditional(reader: DocReader, subject: DocType): DocType {
  return reader.nested(() => {
    if (!reader.takeWord('is')) reader.fail();
    const isNegated = reader.takeWord('not');
    const target = readUnion(reader);
    reader.expect('?');
    const then = readType(reader);
    reader.expect(':');
    const otherwise = readType(reader);
    return {
      kind: 'conditional',
      subject,
      target,
      isNegated,
      then,
      else: otherwise,
      start: subject.start,
      end: reader.at,
    };
  });
}

function readUnion(reader: DocReader): DocType {
  const start = reader.next;
  const types = [readIntersection(reader)];
  while (reader.take('|')) types.push(readIntersection(reader));
  return types.length === 1 ? types[0]! : { kind: 'union', types, start, end: reader.at };
}

function readIntersection(reader: DocReader): DocType {
  const start = reader.next;
  const types = [readOperand(reader)];
  while (!reader.sees(BY_REFERENCE) && reader.take('&')) types.push(readOperand(reader));
  return types.length === 1 ? types[0]! : { kind: 'intersection', types, start, end: reader.at };
}

function readOperand(reader: DocReader): DocType {
  const start = reader.next;
  if (!reader.take('?', start)) return readSuffixed(reader);
  return { kind: 'nullable', of: readSuffixed(reader), start, end: reader.at };
}

function readSuffixed(reader: DocReader): DocType {
  const start = reader.next;
  let type = readAtom(reader);
  for (let levels = 1; ; levels++) {
    // In `@return array [] if there are none`, the brackets are prose.
    const mayHaveGap = !(type.kind === 'name' && type.name === 'array');
    if (reader.take('[]', mayHaveGap ? reader.nextOnLine : reader.at)) {
      type = { kind: 'array', of: type, start, end: reader.at };
    } else if (reader.take('[', reader.at)) {
      const [key, extra] = reader.list(']', () => readType(reader));
      if (extra) reader.fail();
      const range = { start, end: reader.at };
      type = key ? { kind: 'offset', of: type, key, ...range } : { kind: 'array', of: type, ...range };
    } else return type;
    reader.checkDepth(levels);
  }
}

function readAtom(reader: DocReader): DocType {
  const start = reader.next;
  const name = reader.takeName(start);
  if (name) return readNamed(reader, name);
  if (reader.take('(', start)) {
    return reader.nested(() => {
      const type = readType(reader);
      reader.expect(')');
      return type;
    });
  }
  const variable = reader.takeVariable(start);
  if (variable) return variable.name === 'this' ? variable : reader.fail();
  const value = takeString(reader) ?? takeNumber(reader) ?? reader.fail();
  return { kind: 'literal', value, start, end: reader.at };
}

function takeString(reader: DocReader): string | undefined {
  const written = reader.takeMatch(STRING);
  if (written === undefined) return undefined;
  const inner = written.slice(1, -1);
  if (written.startsWith("'")) return unescapeSingle(inner);
  return inner.replace(/\\(.)/g, (all, char: string) => ESCAPES[char] ?? all);
}

function readNamed(reader: DocReader, base: DocName): DocType {
  if (reader.take('::', reader.at)) {
    const name = reader.takeMatch(CONSTANT_NAME, reader.at) ?? reader.fail();
    return { kind: 'constant', class: base, name, start: base.start, end: reader.at };
  }
  const at = reader.nextInType;
  // After a space, a bracket may as well start the description.
  const isSurelyType = at === reader.at || reader.isNested;
  switch (reader.text[at]) {
    case '(':
      if (!CALLABLE.test(base.name)) return base;
      if (isSurelyType) return readCallable(reader, base);
      return reader.attempt(() => notProse(reader, readCallable(reader, base))) ?? base;
    case '{':
      return isSurelyType && SHAPED.test(base.name) ? readShape(reader, base) : base;
    case '<': {
      const callable = CALLABLE.test(base.name) ? reader.attempt(() => readCallable(reader, base)) : undefined;
      if (callable) return callable;
      if (isSurelyType) return readGeneric(reader, base);
      return reader.sees(MARKUP, at) ? base : (reader.attempt(() => readGeneric(reader, base)) ?? base);
    }
    default:
      return base;
  }
}

/** A remark in parentheses has neither a return type nor more of a union after it. */
const notProse = (reader: DocReader, type: DocType) =>
  (type.kind === 'callable' && type.returns) || reader.sees(/\|/y, reader.at) ? type : reader.fail();

function readGeneric(reader: DocReader, base: DocName): DocType {
  if (base.name !== 'class-string-map')
    return { kind: 'generic', base, args: readTypeArguments(reader), start: base.start, end: reader.at };
  reader.expect('<');
  const template = reader.nested(() => readTemplate(reader));
  reader.expect(',');
  const args = [template.name, ...reader.list('>', () => readType(reader))];
  return { kind: 'generic', base, args, templates: [template], start: base.start, end: reader.at };
}

function readTypeArguments(reader: DocReader): DocType[] {
  reader.expect('<');
  const args = reader.list('>', (): DocType => {
    if (reader.take('*')) return { kind: 'name', name: 'mixed', start: reader.at - 1, end: reader.at };
    reader.takeMatch(VARIANCE);
    return readType(reader);
  });
  return args.length > 0 ? args : reader.fail();
}

function readShape(reader: DocReader, base: DocName): DocType {
  const items: DocShapeItem[] = [];
  let rest: DocType[] | undefined;
  reader.expect('{');
  reader.list('}', () => {
    if (rest) reader.fail();
    if (reader.take('...')) {
      reader.takeMatch(/(?:array|list)(?=<)/y);
      rest = reader.sees(/</y) ? readTypeArguments(reader) : [];
    } else items.push(readShapeItem(reader));
  });
  return { kind: 'shape', base, items, rest, start: base.start, end: reader.at };
}

function readShapeItem(reader: DocReader): DocShapeItem {
  const withKey = (key: string | number): DocShapeItem => {
    const isOptional = reader.takeMatch(KEY_END)!.startsWith('?');
    return { key, isOptional, value: readType(reader) };
  };
  const bare = reader.takeMatch(BARE_KEY);
  if (bare !== undefined) return withKey(/^(?:0|-?[1-9]\d*)$/.test(bare) ? Number(bare) : bare);
  const first = readType(reader);
  if (!reader.sees(KEY_END)) return { key: undefined, isOptional: false, value: first };
  if (first.kind === 'literal') return withKey(first.value);
  if (first.kind !== 'constant') return reader.fail();
  return { ...withKey(`${first.class.name}::${first.name}`), keyConstant: first };
}

/** As in PHPStan, a union after the colon needs parentheses: `callable(): A|B` is a callable or a `B`. */
function readCallable(reader: DocReader, base: DocName): DocType {
  const templates = readTemplates(reader);
  const params = readParameters(reader);
  const hasReturnType = reader.take(':', reader.nextInType);
  const returns = hasReturnType ? reader.nested(() => readOperand(reader)) : undefined;
  return { kind: 'callable', base, templates, params, ...(returns && { returns }), start: base.start, end: reader.at };
}

/** The `<T of Foo, U>` of a callable or a `@method`, if it has one. */
export const readTemplates = (reader: DocReader): DocTemplate[] =>
  reader.take('<') ? reader.list('>', () => readTemplate(reader)) : [];

export function readTemplate(reader: DocReader): DocTemplate {
  const name = reader.takeIdentifier() ?? reader.fail();
  const bound =
    reader.takeWord('of', reader.nextInType) || reader.takeWord('as', reader.nextInType) ? readType(reader) : undefined;
  const lowerBound = reader.takeWord('super', reader.nextInType) ? readType(reader) : undefined;
  const fallback = reader.take('=', reader.nextInType) ? readType(reader) : undefined;
  return { name, bound, ...(lowerBound && { lowerBound }), default: fallback };
}

export function readParameters(reader: DocReader): DocParameter[] {
  reader.expect('(');
  return reader.list(')', () => readParameter(reader));
}

const UNTYPED_PARAMETER = /&|\.\.\.|\$(?!this\b)/y;

function readParameter(reader: DocReader): DocParameter {
  // Psalm also writes `...int`.
  const startsVariadic = reader.takeMatch(/\.\.\.(?=[\w\\?(])/y) !== undefined;
  const type = reader.sees(UNTYPED_PARAMETER) ? undefined : readType(reader);
  const byRef = reader.take('&');
  const hasDots = reader.take('...');
  const variable = reader.takeVariable();
  const isVariadic = reader.take('...') || hasDots || startsVariadic;
  const isOptional = reader.take('=');
  const value = isOptional ? skipDefault(reader) : undefined;
  return { type, variable, byRef, isVariadic, isOptional, ...(value && { default: value }) };
}

const VALUE_TOKEN = /[^'"()[\]{},@ \t\r\n]+|,/y;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Passes over a PHP expression, up to the comma or parenthesis after it. */
function skipDefault(reader: DocReader): Range | undefined {
  const start = reader.next;
  const skipToken = (): void => {
    const close = CLOSERS[reader.text[reader.next] ?? ''];
    if (!close) return void (reader.takeMatch(STRING) ?? reader.takeMatch(VALUE_TOKEN) ?? reader.fail());
    reader.at = reader.next + 1;
    reader.nested(() => {
      while (!reader.take(close)) skipToken();
    });
  };
  while (!reader.sees(/[,)]/y)) skipToken();
  return reader.at > start ? { start, end: reader.at } : undefined;
}
