// Finds out whether some of a file's hunks can stand without the others. Both whole versions are taken to be sound,
// so a fault is something that holds for the mixture and for neither of them.
import { isDeepStrictEqual } from 'node:util';
import { PhpMorphError } from '../../language/errors/errors.js';
import { referencesIn, resolveReference } from '../../language/names/references.js';
import { importsOf, scopesOf } from '../../language/names/scope.js';
import { isFunctionOrMethod } from '../../language/syntax/node-tests.js';
import { isImport, type Node } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import { findAll, findAncestor } from '../../language/syntax/walk.js';
import type { StoredFile } from '../../workspace/file/stored-file.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { openStored } from '../../workspace/project/php-file.js';
import { signaturesIn, type Signature } from './signatures.js';

type Versions<T> = Record<'before' | 'after' | 'partial', T>;
type Tally = Map<string, number>;

/** What one version of the file has. */
interface Inventory {
  /** What would be wrong if it were new, each as a sentence. */
  facts: Set<string>;
  signatures: Map<string, Signature>;
  declarations: Tally;
  uses: Tally;
  variables: Tally;
  lines: Tally;
}

const count = (tally: Tally, key: string) => tally.set(key, (tally.get(key) ?? 0) + 1);
const nameOf = (node: Node) => ('name' in node && typeof node.name === 'string' ? node.name : '');

function declaredBy(node: Node): string | undefined {
  switch (node.kind) {
    case 'Stmt_Function':
    case 'Stmt_ClassMethod':
      return `${node.name.name}()`;
    case 'PropertyItem':
      return `The property $${node.name.name}`;
    case 'Param':
      return node.flags ? `The property $${nameOf(node.var)}` : undefined;
    case 'Const':
    case 'Stmt_EnumCase':
    case 'Stmt_Class':
    case 'Stmt_Interface':
    case 'Stmt_Trait':
    case 'Stmt_Enum':
      return node.name?.name;
    default:
      return undefined;
  }
}

function usedBy(node: Node): string | undefined {
  switch (node.kind) {
    case 'Expr_FuncCall':
    case 'Expr_MethodCall':
    case 'Expr_NullsafeMethodCall':
    case 'Expr_StaticCall':
      return `${nameOf(node.name)}()`;
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch':
    case 'Expr_StaticPropertyFetch':
      return `The property $${nameOf(node.name)}`;
    case 'Expr_ClassConstFetch':
      return nameOf(node.name);
    case 'Name':
      return node.name;
    default:
      return undefined;
  }
}

const LACKS_IMPORT = 'for its import is in another hunk.';

function factsOfNames(file: StoredFile, nodes: readonly Node[]): string[] {
  const { root } = file.doc;
  const references = referencesIn(root, scopesOf(root), file.version());
  const firstWords = new Set(references.map(({ written }) => written.split('\\')[0]!.toLowerCase()));
  const imports = nodes.filter(isImport).flatMap(importsOf);
  return [
    ...references.map((one) => `${one.written} would mean ${resolveReference(one)}, ${LACKS_IMPORT}`),
    ...imports
      .filter(({ alias }) => !firstWords.has(alias.toLowerCase()))
      .map(({ name }) => `The import of ${name} would be unused.`),
  ];
}

function factsOfCalls(signatures: Inventory['signatures']): string[] {
  return [...signatures].flatMap(([callee, { declarations, calls }]) =>
    declarations.flatMap(({ length }) =>
      calls.map((args) => `${callee} would take ${length} and be given ${args.length} arguments.`),
    ),
  );
}

/** Where a parameter has another position, a signature goes only with the calls of its own version. */
function reasonOfParameterOrder({ before, after, partial }: Versions<Inventory>): string | undefined {
  for (const [callee, mixed] of partial.signatures) {
    const [old, fresh] = [before.signatures.get(callee), after.signatures.get(callee)];
    if (!old || !fresh) continue;
    const hasMovedParameter = old.declarations.some((names, i) =>
      names.some((name, position) => ![-1, position].includes(fresh.declarations[i]?.indexOf(name) ?? -1)),
    );
    if (hasMovedParameter && !isDeepStrictEqual(mixed, old) && !isDeepStrictEqual(mixed, fresh))
      return `${callee} would be given its arguments in another order than that of its parameters.`;
  }
  return undefined;
}

function inventoryOf(file: StoredFile): Inventory {
  const nodes = findAll(file.doc.root, () => true);
  const signatures = signaturesIn(nodes, file.doc.text);
  const facts = new Set([...factsOfNames(file, nodes), ...factsOfCalls(signatures)]);
  const found: Inventory = {
    facts,
    signatures,
    declarations: new Map(),
    uses: new Map(),
    variables: new Map(),
    lines: new Map(),
  };
  for (const node of nodes) {
    const declared = declaredBy(node);
    const used = usedBy(node);
    if (declared !== undefined) count(found.declarations, declared);
    if (used !== undefined) count(found.uses, used);
    if (node.kind !== 'Expr_Variable' || nameOf(node) === 'this') continue;
    const owner = findAncestor(node, isFunctionOrMethod);
    count(found.variables, `$${nameOf(node)}${owner ? ` in ${declaredBy(owner)}` : ''}`);
  }
  for (const line of file.doc.text.split('\n')) if (/\w/.test(line)) count(found.lines, trim(line));
  return found;
}

function reasonAgainst({ before, after, partial }: Versions<Inventory>): string | undefined {
  const fact = [...partial.facts].find((one) => !before.facts.has(one) && !after.facts.has(one));
  if (fact) return fact;
  const countsOf = (part: Exclude<keyof Inventory, 'facts' | 'signatures'>) =>
    [...new Set([...before[part].keys(), ...after[part].keys()])].map((key) => {
      const both = [before[part].get(key) ?? 0, after[part].get(key) ?? 0];
      return { key, least: Math.min(...both), most: Math.max(...both), now: partial[part].get(key) ?? 0 };
    });
  for (const { key, least, most, now } of countsOf('declarations')) {
    if (now > most) return `${key} would be declared twice.`;
    if (now < least) return `${key} would be lost.`;
    const usesWithout = (before.declarations.has(key) ? after : before).uses.get(key) ?? 0;
    if (now === 0 && (partial.uses.get(key) ?? 0) > usesWithout) return `${key} would be used and not declared.`;
  }
  for (const { key, least, most, now } of countsOf('variables'))
    if (least === 0 && now > 0 && now < most) return `${key} would be changed in only some of its places.`;
  for (const { key, least, most, now } of countsOf('lines'))
    if (now < least || now > most) return `A line that moves would be ${now < least ? 'lost' : 'there twice'}: ${key}`;
  return reasonOfParameterOrder({ before, after, partial });
}

export interface Fault {
  reason: string;
  parses: boolean;
  lacksImport?: boolean;
}

/** Why the partial version is not to be written as it is, if there is a reason. */
export function faultOfSplit(
  path: string,
  project: ProjectOptions,
  { before, after, partial }: Versions<Buffer>,
): Fault | undefined {
  const read = (bytes: Buffer) => inventoryOf(openStored(path, { ...project, lazy: false, oldSyntax: true }, bytes));
  try {
    const reason = reasonAgainst({ before: read(before), after: read(after), partial: read(partial) });
    return reason === undefined ? undefined : { reason, parses: true, lacksImport: reason.endsWith(LACKS_IMPORT) };
  } catch (error) {
    if (!(error instanceof PhpMorphError)) throw error;
    return { reason: `The file would not parse: ${error.reason}`, parses: false };
  }
}
