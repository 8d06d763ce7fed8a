// Reads the annotations of a test class or method as PHPUnit does, and gives the attributes that say the same.
import { shortName, type DocTag } from 'php-morph';
import { hasTwins, type Attribute, type Conversion, type Documented } from './attribute-conversion.js';
import { refuse } from './obstacle.js';
import { ATTRIBUTES, TAG_RULES, type TagContext } from './phpunit-tags.js';

/** PHPUnit takes the first `@word` of each line, wherever it stands, and the rest of that line for its value. */
const ANNOTATION = /@([A-Za-z_-]+)(?:[ \t]+(.*?))?[ \t]*\r?$/gm;
const REPEATABLE =
  /^(?:Covers(?!Nothing)|Uses|DataProvider|Depends|Exclude|Group|Ticket|TestWith|Requires(?:Function|Method|PhpExtension|Setting))/;
const NOT_IN_PHPUNIT_10 = /^(?:Covers|Uses)(?:Method|Trait)$/;

const isReadAt = (level: TagContext['level'], name: string) =>
  TAG_RULES.has(name) && (TAG_RULES.get(name)!.on ?? level) === level;

/** The annotations that PHPUnit finds in a docblock. */
export const annotationsIn = (comment: string, level: TagContext['level']): { name: string; value: string }[] =>
  [...comment.slice(3, -2).matchAll(ANNOTATION)]
    .map(([, name = '', value = '']) => ({ name, value }))
    .filter(({ name }) => isReadAt(level, name));

const linesOf = (tag: DocTag) =>
  tag.text
    .slice(tag.name.length + 1)
    .split('\n')
    .map((line) => line.replace(/^[ \t]+|[ \t\r]+$/g, ''));

/** The values in a tag, each of which makes an attribute, and the prose after them. */
function partsOf(tag: DocTag): { values: string[]; prose: string[] } {
  const lines = linesOf(tag);
  const [first = '', ...rest] = lines;
  if (tag.name === 'testWith') {
    const rows = first === '' ? rest : lines;
    const count = [...rows, ''].findIndex((row) => !row.startsWith('['));
    return count > 0 ? { values: rows.slice(0, count), prose: rows.slice(count) } : refuse('@testWith has no rows');
  }
  const { takes } = TAG_RULES.get(tag.name)!;
  if (takes === 'nothing') return { values: [''], prose: lines };
  const [word = '', ...words] = first.split(' ');
  return takes === 'word' ? { values: [word], prose: [words.join(' '), ...rest] } : { values: [first], prose: rest };
}

function checkAttributes(attributes: readonly Attribute[], { codebase }: TagContext): void {
  const names = attributes.map(({ name }) => shortName(name));
  const isInstalled = codebase.findClass(`${ATTRIBUTES}Test`) !== undefined;
  for (const [i, name] of names.entries()) {
    if (isInstalled && !codebase.findClass(ATTRIBUTES + name)) refuse(`the installed PHPUnit has no attribute ${name}`);
    if (!isInstalled && NOT_IN_PHPUNIT_10.test(name))
      refuse(`the attribute ${name} needs PHPUnit 11, which vendor does not show`);
    if (!REPEATABLE.test(name) && names.indexOf(name) < i) refuse(`the attribute ${name} cannot be repeated`);
  }
  const data = attributes.filter(({ name }) => /^(?:TestWith|DataProvider|Depends)/.test(shortName(name)));
  if (hasTwins(data)) refuse('a row, a data provider or a dependency is there twice');
  if (names.some((name) => name.startsWith('TestWith')) && names.some((name) => name.startsWith('DataProvider')))
    refuse('versions of PHPUnit disagree on @testWith beside @dataProvider');
}

/** Throws an `Obstacle` unless every annotation has an attribute: PHPUnit reads none once there is one attribute. */
export function testConversion(declaration: Documented, context: TagContext): Conversion | undefined {
  const { docblock } = declaration;
  const seen = annotationsIn(docblock.text, context.level);
  if (seen.length === 0) return undefined;
  if (declaration.getAttributes().some(({ name }) => name.startsWith(ATTRIBUTES)))
    refuse('PHPUnit ignores these annotations beside its attributes, and would obey them as attributes');
  const tags = docblock.getTags().filter(({ name }) => isReadAt(context.level, name));
  const isReadAlike = (tag: DocTag, i: number) => tag.name === seen[i]?.name && linesOf(tag)[0] === seen[i].value;
  if (tags.length !== seen.length || !tags.every(isReadAlike))
    refuse('an annotation shares its line with other text; give it a line of its own');
  if (tags.filter(({ name }) => name === 'testWith').length > 1) refuse('PHPUnit reads only the first @testWith');

  const parts = tags.map((tag) => ({ tag, ...partsOf(tag) }));
  const attributes = parts.flatMap(({ tag, values }) =>
    values.map((value) => TAG_RULES.get(tag.name)!.toAttribute(value, context)),
  );
  checkAttributes(attributes, context);
  const remarkOf = (prose: string[]) => prose.join('\n').replace(/^[ \n]+|\n+$/g, '');
  return { declaration, attributes, tags: parts.map(({ tag, prose }) => ({ tag, remark: remarkOf(prose) })) };
}
