// The names that `@see`, `@covers`, `@dataProvider` and their kin point to.
import type { DocName } from './doc-nodes.js';
import type { DocReader } from './doc-reader.js';
import type { ReferenceList } from './type-references.js';

/** What shows that a word is the start of a path or an address. */
const PATH_GOES_ON = /[./]\w|\/|:[^: \t\r\n]/y;
const NEXT_TARGET = /(?:\([^()\r\n]*\))?[ \t]*[,|][ \t]*/y;

export const looksLikeClass = ({ name }: DocName): boolean => /^[A-Z_]|\\/.test(name);

function addMember(reader: DocReader, list: ReferenceList, owner: DocName | undefined, isArrow: boolean): void {
  const isProperty = reader.take('$', reader.at);
  const name = reader.takeIdentifier(reader.at);
  if (!name || name.name === 'class') return;
  if (reader.text[reader.at] === '(') return list.add('method', name, owner);
  if (isProperty || isArrow) return list.add('property', name, owner);
  if (owner && name.name === name.name.toUpperCase()) return list.add('constant', name, owner);
  // The parentheses of a method are often left out, and an enum's case has small letters too.
  if (owner) list.doubtful.add('constant', name, owner);
  list.doubtful.add('method', name, owner);
}

function addTarget(reader: DocReader, list: ReferenceList): void {
  const start = reader.nextOnLine;
  if (reader.take('$this->', start)) return addMember(reader, list, undefined, true);
  if (reader.take('::', start) || reader.text[start] === '$') {
    reader.at = Math.max(reader.at, start);
    return addMember(reader, list.doubtful, undefined, false);
  }
  const name = reader.takeName(start);
  if (!name || name.name.includes('-') || reader.sees(PATH_GOES_ON, reader.at)) return;
  const separator = reader.takeMatch(/::|->|#(?=\w+\()/y, reader.at);
  if (separator) {
    list.doubtful.addClass(name);
    addMember(reader, list, name, separator === '->');
  } else if (reader.text[reader.at] === '(') {
    if (!name.name.includes('\\')) list.doubtful.add('method', name);
    list.doubtful.add('function', name);
  } else if (looksLikeClass(name)) list.doubtful.addClass(name);
  else list.doubtful.add('function', name);
}

/** Adds the target of a link, or each of a list of them. */
export function addLinkTargets(reader: DocReader, list: ReferenceList): void {
  do addTarget(reader, list);
  while (reader.takeMatch(NEXT_TARGET, reader.at) !== undefined);
}

/** Adds the method that a tag of PHPUnit names. */
export function addTestMethod(reader: DocReader, list: ReferenceList): void {
  reader.takeMatch(/!?(?:clone|shallowClone)[ \t]/y, reader.nextOnLine);
  const first = reader.takeName(reader.nextOnLine);
  if (!first) return;
  if (!reader.take('::', reader.at)) return list.add('method', first);
  // PHPUnit itself knows nothing of imports, so the class is no sure use of one.
  list.doubtful.addClass(first);
  const method = reader.takeIdentifier(reader.at);
  if (method && method.name !== 'class') list.add('method', method, first);
}
