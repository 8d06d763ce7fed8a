// Which names in a class's docblocks mean Doctrine's mapping annotations.
import { shortName, type ClassHandle, type FileCodebase, type PhpFile } from 'php-morph';
import { declarationsOf, docCommentOf, type Library } from './annotation-reader.js';
import { namespaceOf } from './attribute-conversion.js';
import { knownKind, ORM } from './doctrine-arguments.js';

type Owner = ClassHandle<PhpFile>;

/** Tags that show a mapping even without an import, as Doctrine's simple reader allows it. `@Version` may be mere prose. */
const TELLTALE = /^(?:Entity|MappedSuperclass|Embeddable|Column|(?:One|Many)To(?:One|Many)|(?:Pre|Post)[A-Z]\w+)$/;

function isUnimported(codebase: FileCodebase, owner: Owner, name: string): boolean {
  const kind = shortName(name);
  if (name !== [namespaceOf(owner), kind].filter(Boolean).join('\\')) return false;
  if (!knownKind(kind) && !/^(?:Named(?:Native)?Quer|SqlResultSet)/.test(kind)) return false;
  // An entity beside it may well be called `Table`.
  const neighbour = codebase.findClass(name);
  return !neighbour || !docCommentOf(neighbour.node).includes('@Annotation');
}

/** Other libraries have a bare `@Column` too, so Doctrine must be installed. */
export const usesSimpleReader = (codebase: FileCodebase, owner: Owner): boolean =>
  declarationsOf(owner)
    .flatMap(({ docblock }) => docblock.getTags())
    .some((tag) => TELLTALE.test(tag.name) && tag.annotation && isUnimported(codebase, owner, tag.annotation.name)) &&
  codebase.findClass(`${ORM}Entity`) !== undefined;

export const mappingLibrary =
  (codebase: FileCodebase, owner: Owner, isSimple: boolean): Library =>
  (name) => {
    const kind = shortName(name);
    const isMapping =
      name.toLowerCase() === (ORM + kind).toLowerCase() || (isSimple && isUnimported(codebase, owner, name));
    return isMapping ? ORM + (knownKind(kind) ?? kind) : undefined;
  };
