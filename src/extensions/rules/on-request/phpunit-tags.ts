// The attribute for each of PHPUnit's annotations. PHPUnit takes every class name in a tag for a full one.
import { php, type AnnotationValue, type FileCodebase } from 'php-morph';
import { isRelativeClass } from '../proofs/node-tests.js';
import type { Attribute } from './attribute-conversion.js';
import { refuse } from './obstacle.js';

export const ATTRIBUTES = 'PHPUnit\\Framework\\Attributes\\';

export interface TagContext {
  codebase: FileCodebase;
  level: 'class' | 'method';
  isInNamespace: boolean;
}

interface TagRule {
  /** Where PHPUnit reads it, if not on both. */
  on?: TagContext['level'];
  /** How much of its line is its value, if not all. The rest is prose. */
  takes?: 'nothing' | 'word';
  toAttribute: (value: string, context: TagContext) => Attribute;
}

const attribute = (name: string, ...args: AnnotationValue[]): Attribute => ({ name: ATTRIBUTES + name, args });
const capitalised = (word: string) => word[0]!.toUpperCase() + word.slice(1);
const unreadable = (value: string) => refuse(`PHPUnit has no attribute for "${value}"`);
const fullClassRef = (name: string) => php.classRef(name.replace(/^\\?/, '\\'));

const NAME = String.raw`[A-Za-z_\x80-\uffff][\w\x80-\uffff]*`;
const TARGET = new RegExp(String.raw`^(?:(\\?${NAME}(?:\\${NAME})*)|(?=::))(?:::(${NAME}))?(?:\(\))?$`);

/** The two sides of `Name::member`, either of which may be missing. */
function targetOf(value: string): { owner: string | undefined; member: string | undefined } {
  const [, owner, member] = TARGET.exec(value) ?? unreadable(value);
  return { owner, member };
}

function classReference(written: string, { codebase, isInNamespace }: TagContext): AnnotationValue {
  const isDoubtful = !written.includes('\\') && (isInNamespace || isRelativeClass(written));
  if (isDoubtful && !codebase.findClass(written))
    refuse(`PHPUnit takes ${written} for a full name, and no such class is found`);
  return fullClassRef(written);
}

const flag = (name: string, on?: TagRule['on']): TagRule => ({
  on,
  takes: 'nothing',
  toAttribute: () => attribute(name),
});

const text = (name: string, on?: TagRule['on']): TagRule => ({
  on,
  toAttribute: (value) => (value === '' ? refuse(`the tag for ${name} is empty`) : attribute(name, value)),
});

const toggle = (name: string): TagRule => ({
  toAttribute: (value) =>
    /^(?:en|dis)abled$/.test(value)
      ? attribute(name, value === 'enabled')
      : refuse(`"${value}" is neither enabled nor disabled`),
});

const size = (name: string, { level }: TagContext) =>
  level === 'class' ? attribute(capitalised(name)) : refuse(`only a class can be ${name} by an attribute`);

const group = (name: string): TagRule => ({
  toAttribute: (value, context) =>
    /^(?:small|medium|large)$/.test(value) ? size(value, context) : text(name).toAttribute(value, context),
});

const coverage = (verb: 'Covers' | 'Uses'): TagRule => ({
  takes: 'word',
  toAttribute(value, context) {
    const { codebase, level } = context;
    if (level === 'method') refuse(`only a class can have an attribute for @${verb.toLowerCase()}`);
    const { owner, member } = targetOf(value);
    if (!owner) return attribute(`${verb}Function`, member ?? unreadable(value));
    if (member) return attribute(`${verb}Method`, classReference(owner, context), member);
    const name = owner.replace(/^\\/, '');
    const found = codebase.findClass(name);
    if (!found && (value.endsWith('()') || codebase.find(`${name}()`))) return attribute(`${verb}Function`, name);
    const isTrait = found?.kind === 'trait' && codebase.findClass(`${ATTRIBUTES}${verb}Trait`);
    return attribute(verb + (isTrait ? 'Trait' : 'Class'), classReference(owner, context));
  },
});

const defaultClass: TagRule = {
  on: 'class',
  toAttribute: () => refuse('PHPUnit has no attribute for a default class; write the names in full'),
};

function dataProvider(value: string, context: TagContext): Attribute {
  const { owner = unreadable(value), member } = targetOf(value);
  return member
    ? attribute('DataProviderExternal', classReference(owner, context), member)
    : attribute('DataProvider', owner);
}

function depends(value: string, context: TagContext): Attribute {
  const [, option = '', target = ''] = /^(?:(!?(?:clone|shallowClone)) )?(.*)$/.exec(value)!;
  const suffix = option === 'clone' ? 'UsingDeepClone' : option === 'shallowClone' ? 'UsingShallowClone' : '';
  const { owner = unreadable(value), member } = target.endsWith('()') ? unreadable(value) : targetOf(target);
  if (!member) return attribute(`Depends${suffix}`, owner);
  const reference = classReference(owner, context);
  return member === 'class'
    ? attribute(`DependsOnClass${suffix}`, reference)
    : attribute(`DependsExternal${suffix}`, reference, member);
}

/** In a tag, a bare version is the lowest that will do. In an attribute it would be the only one. */
function versionRequirement(words: readonly string[], takesConstraint: boolean): string {
  const written = words.join(' ');
  const [, operator, version] =
    /^(<=?|>=?|==?|!=|<>)? ?(\d[\d.-]*(?:dev|(?:RC|alpha|beta)[\d.])?)$/.exec(written) ?? [];
  if (version) return `${operator ?? '>='} ${version}`;
  return takesConstraint && /^[\d .|~^*-]+$/.test(written) ? written : unreadable(written);
}

function requires(value: string): Attribute {
  const [subject, ...words] = value.split(/[ \t]+/);
  const [first = unreadable(value), ...rest] = words;
  if (subject === 'PHP') return attribute('RequiresPhp', versionRequirement(words, true));
  if (subject === 'PHPUnit') return attribute('RequiresPhpunit', versionRequirement(words, true));
  if (subject === 'extension')
    return attribute('RequiresPhpExtension', first, ...(rest.length > 0 ? [versionRequirement(rest, false)] : []));
  if (subject === 'setting' && rest.length === 1) return attribute('RequiresSetting', first, rest[0]!);
  if (rest.length > 0) unreadable(value);
  if (subject === 'OS') return attribute('RequiresOperatingSystem', first);
  if (subject === 'OSFAMILY') return attribute('RequiresOperatingSystemFamily', first);
  if (subject !== 'function' || first.endsWith('()')) unreadable(value);
  const { owner = unreadable(value), member } = targetOf(first);
  return member ? attribute('RequiresMethod', fullClassRef(owner), member) : attribute('RequiresFunction', first);
}

/** A row is written as PHP only if JavaScript reads it without loss: `1.0` and the order of numeric keys do not survive. */
function testWith(row: string): Attribute {
  let data: AnnotationValue;
  try {
    data = JSON.parse(row) as AnnotationValue;
  } catch {
    refuse('a row of @testWith is no JSON');
  }
  const compact = row.replace(/("(?:[^"\\]|\\.)*")|[ \t]+/g, '$1');
  const isExact = JSON.stringify(data) === compact && !/\d{16}|"args"/.test(row);
  return isExact ? attribute('TestWith', data) : attribute('TestWithJson', row);
}

function excludedProperty(value: string): Attribute {
  const [, owner = unreadable(value), property = ''] = /^([\w\\]+) (\w+)$/.exec(value) ?? [];
  return attribute('ExcludeStaticPropertyFromBackup', fullClassRef(owner), property);
}

const METHOD_FLAGS = [
  'test',
  'before',
  'beforeClass',
  'after',
  'afterClass',
  'preCondition',
  'postCondition',
  'runInSeparateProcess',
];

export const TAG_RULES = new Map<string, TagRule>([
  ...METHOD_FLAGS.map((name) => [name, flag(capitalised(name), 'method')] as const),
  ...['small', 'medium', 'large'].map((name): [string, TagRule] => [
    name,
    { takes: 'nothing', toAttribute: (_, context) => size(name, context) },
  ]),
  ['backupGlobals', toggle('BackupGlobals')],
  ['backupStaticAttributes', toggle('BackupStaticProperties')],
  ['backupStaticProperties', toggle('BackupStaticProperties')],
  ['covers', coverage('Covers')],
  ['coversDefaultClass', defaultClass],
  ['coversNothing', flag('CoversNothing')],
  ['dataProvider', { on: 'method', takes: 'word', toAttribute: dataProvider }],
  ['depends', { on: 'method', toAttribute: depends }],
  ['doesNotPerformAssertions', flag('DoesNotPerformAssertions')],
  ['excludeGlobalVariableFromBackup', text('ExcludeGlobalVariableFromBackup', 'method')],
  ['excludeStaticPropertyFromBackup', { on: 'method', toAttribute: excludedProperty }],
  ['group', group('Group')],
  ['preserveGlobalState', toggle('PreserveGlobalState')],
  ['requires', { toAttribute: requires }],
  ['runClassInSeparateProcess', flag('RunClassInSeparateProcess', 'class')],
  ['runTestsInSeparateProcesses', flag('RunTestsInSeparateProcesses', 'class')],
  ['testdox', text('TestDox')],
  ['testWith', { on: 'method', toAttribute: testWith }],
  ['ticket', group('Ticket')],
  ['uses', coverage('Uses')],
  ['usesDefaultClass', defaultClass],
]);
