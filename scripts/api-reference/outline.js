// Decides which declarations get a heading, on which page, and in which order.
import { ReflectionKind } from 'typedoc';
import { membersOf, signaturesOf } from './declarations.js';
import { alphabetically, anchorMaker } from './markdown.js';

const { Accessor, Class, Constructor, Function: FunctionKind, Namespace, Reference, Variable } = ReflectionKind;

/** An optional function is a callback that the user gives, and a function of an interface is one that the user calls. */
const isCall = (member) => signaturesOf(member).length > 0 && !member.flags.isOptional;

/** A function with properties, such as `php`, is two reflections of one name. They become one entry. */
function entryOf(reflection, siblings) {
  const namespace = siblings.find((other) => other.kindOf(Namespace) && other.name === reflection.name);
  const all = [...membersOf(reflection), ...(namespace?.children ?? [])];
  const own = all.filter(({ flags }) => !flags.isInherited);
  const hasHeading = (member) => member.kindOf(Accessor) || isCall(member);
  const titleOf = (member) =>
    member.kindOf(Constructor)
      ? `new ${reflection.name}`
      : `${reflection.name}.${member.name}`.replace('.[', '[Symbol.');
  return {
    reflection,
    title: reflection.name,
    members: own.filter(hasHeading).map((member) => ({ reflection: member, title: titleOf(member) })),
    fields: own.filter((member) => !hasHeading(member)),
    inherited: all.filter(({ flags }) => flags.isInherited),
  };
}

function sectionTitleOf({ reflection, members }) {
  const target = reflection.kindOf(Reference) ? reflection.getTargetReflectionDeep() : reflection;
  if (target.kindOf([FunctionKind, Variable])) return 'Functions and values';
  if (target.kindOf(Class) && target.name.endsWith('Error')) return 'Errors';
  return target.kindOf(Class) || members.length > 0 ? 'Classes and objects' : 'Types';
}

const SECTIONS = ['Classes and objects', 'Functions and values', 'Errors', 'Types'];

/** The page of an entry point: its sections, their entries, and the members of those. Each of the last two has a `url`. */
export function outlineOf({ name, children }) {
  const specifier = name === 'index' ? 'php-morph' : `php-morph/${name}`;
  const file = `${name === 'index' ? 'php-morph' : name}.md`;
  const entries = children
    .filter((child) => !child.kindOf(Namespace))
    .map((child) => entryOf(child, children))
    .sort((a, b) => alphabetically(a.title, b.title));
  const sections = SECTIONS.map((title) => ({
    title,
    entries: entries.filter((entry) => sectionTitleOf(entry) === title),
  })).filter((section) => section.entries.length > 0);

  const anchorOf = anchorMaker();
  anchorOf(specifier);
  for (const section of sections) {
    anchorOf(section.title);
    for (const one of section.entries.flatMap((entry) => [entry, ...entry.members]))
      one.url = `${file}#${anchorOf(one.title)}`;
  }
  return { specifier, file, sections, entries };
}
