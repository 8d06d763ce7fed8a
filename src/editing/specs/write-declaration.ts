import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkedWord } from '../../language/names/scope.js';
import { nested, type Writer } from '../../language/print/writer.js';
import { isWord } from '../../language/syntax/characters.js';
import { parseAdaptation } from '../../language/syntax/fragments.js';
import { trim } from '../../language/syntax/trim.js';
import { checkSpec } from './check-spec.js';
import { withModifiers, writeModifiers } from './modifiers.js';
import {
  isSource,
  type CaseSpec,
  type ClassSpec,
  type ConstantSpec,
  type DeclarationKind,
  type FunctionSpec,
  type MethodSpec,
  type PropertySpec,
  type Source,
  type TraitSpec,
} from './specs.js';
import { fitted } from './spec-names.js';
import { writeAttributes } from './write-attributes.js';
import { writeDoc } from './write-doc.js';
import {
  braced,
  writeCase,
  writeConstant,
  writeFunction,
  writeMethod,
  writeProperty,
  type MemberContext,
} from './write-members.js';
import { parseDeclaration, sourceBlock } from './write-source.js';

export interface SpecOf {
  method: MethodSpec;
  property: PropertySpec;
  constant: ConstantSpec;
  case: CaseSpec;
  function: FunctionSpec;
  class: ClassSpec;
}

/** A rule of a trait, such as `a as b`, with its semicolon. */
export function writeTraitRule(rule: string): string {
  const source = `${trim(rule).replace(/;$/, '')};`;
  parseAdaptation(source);
  return source;
}

export function writeTraitUse(trait: string | TraitSpec, writer: Writer): string {
  if (typeof trait !== 'string') checkSpec(trait, 'trait');
  const { name, rules = [] } = typeof trait === 'string' ? { name: trait } : trait;
  return `use ${writer.refer(name)}${rules.length === 0 ? ';' : ` ${braced(rules.map(writeTraitRule).join('\n'), writer)}`}`;
}

/** A case may be given by its name alone. */
export const caseInput = (input: CaseSpec | Source): CaseSpec | Source =>
  typeof input === 'string' && isWord(input) ? { name: input } : input;

function backingType(spec: ClassSpec): string | undefined {
  if (spec.type !== undefined) return checkedWord(spec.type, 'the type of an enum');
  const [first] = (spec.cases ?? []).map(caseInput);
  if (typeof first === 'string')
    return /=[ \t\r\n]*['"]/.test(first) ? 'string' : first.includes('=') ? 'int' : undefined;
  const value = first && !isSource(first) ? first.value : undefined;
  return value === undefined ? undefined : typeof value === 'string' ? 'string' : 'int';
}

function writeClass(spec: ClassSpec, writer: Writer): string {
  const { kind = 'class' } = spec;
  if (!/^(class|interface|trait|enum)$/.test(kind))
    throw new InvalidCodeError(`A kind is class, interface, trait or enum, not ${JSON.stringify(kind)}.`);
  const attributes = writeAttributes(spec.attributes, writer);
  const clause = (keyword: string, names: string[]) =>
    names.length === 0 ? '' : ` ${keyword} ${[...new Set(names.map((name) => writer.refer(name)))].join(', ')}`;
  const type = kind === 'enum' ? backingType(spec) : spec.type;
  const name = `${writeModifiers(withModifiers(0, spec), writer.style)}${kind} ${checkedWord(spec.name, `a ${kind}`)}${type ? `: ${type}` : ''}`;
  const head = name + clause('extends', [spec.extends ?? []].flat()) + clause('implements', spec.implements ?? []);
  const inner = nested(writer);
  const context = { inInterface: kind === 'interface' };
  const write = <K extends DeclarationKind>(member: K, inputs: (SpecOf[K] | Source)[] | undefined) =>
    (inputs ?? []).map((input) => writeDeclaration(member, input, inner, context));
  const traits = (spec.traits ?? []).map((trait) => writeTraitUse(trait, inner));
  const cases = write('case', spec.cases?.map(caseInput));
  const members = [
    traits.join('\n'),
    cases.join(cases.some((block) => block.includes('\n')) ? '\n\n' : '\n'),
    ...write('constant', spec.constants),
    ...write('property', spec.properties),
    ...write('method', spec.methods),
  ];
  const body = braced(members.filter(Boolean).join('\n\n'), writer);
  return writeDoc(spec.doc, writer) + attributes + head + (writer.style.classBrace === 'next-line' ? '\n' : ' ') + body;
}

const WRITERS: { [K in DeclarationKind]: (spec: SpecOf[K], writer: Writer, context: MemberContext) => string } = {
  method: writeMethod,
  property: writeProperty,
  constant: writeConstant,
  case: writeCase,
  function: writeFunction,
  class: writeClass,
};

/** A declaration as a block, from its source, a snippet or a spec. */
export function writeDeclaration<K extends DeclarationKind>(
  kind: K,
  input: SpecOf[K] | Source,
  writer: Writer,
  context: MemberContext = {},
): string {
  if (!isSource(input)) {
    checkSpec(input, kind);
    const write = () => WRITERS[kind](fitted(input, writer), writer, context);
    // A type may add an import that takes a name which the body has kept, so the first pass only imports.
    if (input.names) write();
    return write();
  }
  const source = typeof input === 'string' ? input : input.render(writer, kind);
  return sourceBlock(source, parseDeclaration(source, kind), writer, true);
}
