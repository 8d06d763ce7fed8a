// Specs of functions and members, as blocks of source.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { checkedWord, withoutDollar } from '../../language/names/scope.js';
import { indented, toBlock } from '../../language/print/indentation.js';
import { needsOwnLine, withoutLastComments, wrappedList, wrappingFor } from '../../language/print/wrapped-list.js';
import { nested, type Writer } from '../../language/print/writer.js';
import { bracketed, isTooWide } from '../../language/style/style.js';
import { parseHook, parseParameter } from '../../language/syntax/fragments.js';
import { widthOf } from '../../language/syntax/lines.js';
import { supports } from '../../language/syntax/features.js';
import { Modifier, type NodeOf } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import type { PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import { checkSpec } from './check-spec.js';
import { withModifiers, writeModifiers } from './modifiers.js';
import type {
  CaseSpec,
  ConstantSpec,
  FunctionSpec,
  HooksSpec,
  MethodSpec,
  ParameterSpec,
  PropertySpec,
} from './specs.js';
import { fitted } from './spec-names.js';
import { writeAttribute, writeAttributes } from './write-attributes.js';
import { writeDoc } from './write-doc.js';
import { writeStatements, writeType } from './write-source.js';

/** What the class around a member means for how it is written. */
export interface MemberContext {
  inInterface?: boolean;
  /** The constants beside it have no visibility keyword. */
  bareConstants?: boolean;
  /** The spaces before `=` after a head of this width. */
  gapAfter?: (width: number) => string;
}

const typed = (type: string | null | undefined, writer: Writer) => (type ? `${writeType(type, writer)} ` : '');

function valued(head: string, value: PhpValue | undefined, writer: Writer, context: MemberContext): string {
  if (value === undefined) return head;
  return `${head}${context.gapAfter?.(head.length) ?? ' '}= ${writeValue(value, writer, { taken: head.length + 4 })}`;
}

/** Statements in braces, the first of which ends the line before. */
export const braced = (body: string, writer: Writer): string =>
  `{\n${body && `${indented(body, writer.style.indent)}\n`}}`;

export function writeHooks(hooks: HooksSpec, writer: Writer): string {
  const inner = nested(nested(writer));
  const fromBody = ([name, body]: [string, string | null]) => {
    if (body === null) return `${name};`;
    return /^[ \t\r\n]*=>/.test(body)
      ? `${name} ${trim(body).replace(/;$/, '')};`
      : `${name} ${braced(writeStatements(body, inner), writer)}`;
  };
  if (!Array.isArray(hooks)) checkKeys(hooks, ['get', 'set'], 'the hooks of a property');
  const sources = Array.isArray(hooks)
    ? hooks.map((hook) => toBlock(hook, writer.style.indent, true))
    : Object.entries(hooks).map(fromBody);
  const areBodiless = sources.map(parseHook).every((hook) => hook.body === null);
  return areBodiless ? ` { ${sources.join(' ')} }` : ` ${braced(sources.join('\n'), writer)}`;
}

/** The source of a parameter may end in a line comment, since its list will wrap. */
export const readParameter = (source: string): NodeOf<'Param'> => parseParameter(withoutLastComments(source));

export function writeParameter(spec: ParameterSpec | string, writer: Writer): string {
  if (typeof spec === 'string') {
    readParameter(spec);
    return toBlock(spec, writer.style.indent, true);
  }
  checkSpec(spec, 'parameter');
  if (spec.names) return writeParameter(fitted(spec, writer), writer);
  const name = `${spec.byRef ? '&' : ''}${spec.variadic ? '...' : ''}$${checkedWord(withoutDollar(spec.name), 'a parameter')}`;
  const attributes = (spec.attributes ?? []).map((attribute) => `#[${writeAttribute(attribute, writer)}]`);
  const head = writeModifiers(withModifiers(0, spec), writer.style) + typed(spec.type, writer) + name;
  const value =
    spec.value === undefined
      ? ''
      : (writer.style.paddedDefaults ? ' = ' : '=') + writeValue(spec.value, writer, { inline: true });
  const parts = [...attributes, head + value];
  const isTall =
    attributes.length > 0 &&
    (attributes.join('').includes('\n') || isTooWide(widthOf(`${writer.margin}${parts.join(' ')},`), writer.style));
  return (
    writeDoc(spec.doc, writer, () => [`@var ${trim(typed(spec.type, writer)) || 'mixed'}`]) +
    parts.join(isTall ? '\n' : ' ') +
    (spec.hooks ? writeHooks(spec.hooks, writer) : '')
  );
}

function signatureTags(parameters: string[], returns: string): string[] {
  const tags = parameters.map((source) => {
    const { type, variadic, byRef, var: variable } = readParameter(source);
    return `@param ${type ? source.slice(type.start, type.end) : 'mixed'} ${byRef ? '&' : ''}${variadic ? '...' : ''}$${variable.name as string}`;
  });
  return returns ? [...tags, `@return ${returns}`] : tags;
}

function writeCallable(spec: FunctionSpec, keywords: string, hasBody: boolean, writer: Writer): string {
  const { style } = writer;
  const head = `${keywords}function ${spec.byRef ? '&' : ''}${checkedWord(spec.name, 'a function')}`;
  const attributes = writeAttributes(spec.attributes, writer);
  const parameters = (spec.parameters ?? []).map((parameter) => writeParameter(parameter, nested(writer)));
  const returns = spec.returns ? writeType(spec.returns, writer) : '';
  const tail = returns && `${style.spaceBeforeReturnType ? ' ' : ''}: ${returns}`;
  let signature = head + bracketed('(', parameters.join(', '), ')', style) + tail;
  const promotes = parameters.some((parameter) =>
    /^(#\[.*\] )?(public|protected|private|readonly|final)\b/.test(parameter),
  );
  const isWrapped =
    parameters.length > 0 &&
    (promotes ||
      parameters.some((parameter) => needsOwnLine(parameter, 'params')) ||
      isTooWide(widthOf(writer.margin + signature), style));
  const wrapping = isWrapped ? wrappingFor('params', style, writer.version()) : undefined;
  if (wrapping) signature = head + wrappedList(parameters, wrapping, style) + tail;
  const beforeBody = (wrapping?.braceBelow ?? style.functionBrace === 'next-line') ? '\n' : ' ';
  const body = hasBody ? beforeBody + braced(writeStatements(spec.body ?? '', nested(writer)), writer) : ';';
  return writeDoc(spec.doc, writer, () => signatureTags(parameters, returns)) + attributes + signature + body;
}

export function writeFunction(spec: FunctionSpec, writer: Writer): string {
  return writeCallable(spec, '', true, writer);
}

export function writeMethod(spec: MethodSpec, writer: Writer, context: MemberContext): string {
  const hasBody = Boolean(spec.body) || !(spec.abstract || context.inInterface);
  return writeCallable(spec, writeModifiers(withModifiers(Modifier.PUBLIC, spec), writer.style), hasBody, writer);
}

export function writeProperty(spec: PropertySpec, writer: Writer, context: MemberContext): string {
  const attributes = writeAttributes(spec.attributes, writer);
  const type = typed(spec.type, writer);
  const flags = withModifiers(
    context.inInterface || spec.setVisibility || spec.abstract ? Modifier.PUBLIC : Modifier.PRIVATE,
    spec,
  );
  const head = `${writeModifiers(flags, writer.style) || 'var '}${type}$${checkedWord(withoutDollar(spec.name), 'a property')}`;
  const doc = writeDoc(spec.doc, writer, () => [`@var ${trim(type) || 'mixed'}`]);
  return (
    doc + attributes + valued(head, spec.value, writer, context) + (spec.hooks ? writeHooks(spec.hooks, writer) : ';')
  );
}

export function writeConstant(spec: ConstantSpec, writer: Writer, context: MemberContext): string {
  if (spec.value === undefined) throw new InvalidCodeError(`Constant ${spec.name} needs a value.`);
  const attributes = writeAttributes(spec.attributes, writer);
  const type = typed(spec.type, writer);
  const flags = withModifiers(
    context.bareConstants || !supports(writer.version(), 'constantVisibility') ? 0 : Modifier.PUBLIC,
    spec,
  );
  const head = `${writeModifiers(flags, writer.style)}const ${type}${checkedWord(spec.name, 'a constant')}`;
  return `${writeDoc(spec.doc, writer, () => (type ? [`@var ${trim(type)}`] : []))}${attributes}${valued(head, spec.value, writer, context)};`;
}

export function writeCase(spec: CaseSpec, writer: Writer, context: MemberContext): string {
  const head = `case ${checkedWord(spec.name, 'a case')}`;
  return `${writeDoc(spec.doc, writer)}${writeAttributes(spec.attributes, writer)}${valued(head, spec.value, writer, context)};`;
}
