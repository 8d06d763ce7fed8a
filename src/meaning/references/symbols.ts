// The things that code can refer to, and how users write them: `App\User::save($force)`.
import { AmbiguousError, InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { isQualifiedName, shortName, unrooted, type SymbolKind } from '../../language/names/scope.js';
import { WORD_PATTERN } from '../../language/syntax/characters.js';
import { isClassLike, type FunctionLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { Codebase } from '../codebase/codebase.js';
import {
  declarationsOf,
  type ClassInfo,
  type ConstantInfo,
  type FunctionInfo,
  type Member,
  type MemberKind,
} from '../codebase/declarations.js';
import { isPrivate } from '../codebase/members.js';
import type { Source } from '../codebase/library.js';

export type GlobalSymbol =
  { kind: 'class'; info: ClassInfo } | { kind: 'function'; info: FunctionInfo } | { kind: 'const'; info: ConstantInfo };

export interface MemberSymbol {
  kind: 'member';
  member: Member;
  /** A class that has it, and the name that it has there. That is not the member's own if a trait rule gives it. */
  holder: ClassInfo;
  name: string;
}

export interface ParameterSymbol {
  kind: 'parameter';
  node: NodeOf<'Param'>;
  source: Source;
}

export type PhpSymbol = GlobalSymbol | MemberSymbol | ParameterSymbol;

const NOTATION = new RegExp(
  `^(?<isConst>const +)?(?<name>[^:(]+)(?:::(?<dollar>\\$)?(?<member>${WORD_PATTERN}))?(?<call>\\((?:\\$(?<parameter>${WORD_PATTERN}))?\\))?$`,
);
const EXAMPLES =
  'App\\User, App\\User::save(), App\\User::$name, App\\User::ADMIN, App\\User::save($force), App\\helper() or const App\\LIMIT';

const written = (kind: MemberKind, name: string) =>
  ({ method: `${name}()`, property: `$${name}`, constant: name })[kind];
const writtenGlobal = (kind: SymbolKind, name: string) =>
  ({ class: name, function: `${name}()`, const: `const ${name}` })[kind];

/** A symbol in the notation that `parseSymbol` reads. */
export function describeSymbol(codebase: Codebase, symbol: PhpSymbol): string {
  if (symbol.kind === 'member')
    return `${symbol.holder.isAnonymous ? 'class@anonymous' : symbol.holder.name}::${written(symbol.member.kind, symbol.name)}`;
  if (symbol.kind !== 'parameter') return writtenGlobal(symbol.kind, symbol.info.name);
  const owner = symbolDeclaredBy(codebase, symbol.node.parent!, symbol.source);
  const variable = `$${symbol.node.var.name as string}`;
  return owner ? `${describeSymbol(codebase, owner).slice(0, -1)}${variable})` : variable;
}

/** The node that declares a symbol, if there is one, and its file. */
export function declarationOf(symbol: PhpSymbol): { node: Node | undefined; source: Source } {
  if (symbol.kind === 'member') return { node: symbol.member.node, source: symbol.member.owner.source };
  return symbol.kind === 'parameter' ? symbol : symbol.info;
}

/** The symbol that a node declares. A promoted parameter counts as a parameter. */
export function symbolDeclaredBy(codebase: Codebase, node: Node, source: Source): PhpSymbol | undefined {
  if (isClassLike(node)) return { kind: 'class', info: codebase.classOf(node, source) };
  if (node.kind === 'Param') return { kind: 'parameter', node, source };
  const declarations = declarationsOf(source);
  if (node.kind === 'Stmt_Function') return { kind: 'function', info: declarations.functionOf(node) };
  const constant = declarations.constants.find((info) => info.node === node);
  return constant ? { kind: 'const', info: constant } : memberDeclaredBy(codebase, node, source);
}

export function memberDeclaredBy(codebase: Codebase, node: Node, source: Source): MemberSymbol | undefined {
  const holder = codebase.classAround(node, source);
  const member = holder && [...holder.members.values()].find((one) => one.node === node);
  return member && { kind: 'member', member, holder, name: member.name };
}

/** The names of the project that are like one that is not there: in another namespace, of another kind, or mistyped. */
function similarNames(codebase: Codebase, kind: SymbolKind, name: string): string {
  const namesIn = (source: Source) => {
    const { classes, functions, constants } = declarationsOf(source);
    return [
      ...classes.map((info) => writtenGlobal('class', info.name)),
      ...functions.map((info) => writtenGlobal('function', info.name)),
      ...constants.map((info) => writtenGlobal('const', info.name)),
    ];
  };
  const word = shortName(name).toLowerCase();
  const namesakes = codebase
    .sourcesWith(word)
    .flatMap(namesIn)
    .filter((other) => shortName(other.replace(/^const |\(\)$/, '')).toLowerCase() === word);
  if (namesakes.length > 0) return ` Did you mean ${[...new Set(namesakes)].slice(0, 3).join(' or ')}?`;
  const neighbours = codebase.sourcesWith(name.split('\\').at(-2) ?? kind).flatMap(namesIn);
  const hint = suggest(writtenGlobal(kind, name), neighbours);
  return hint.startsWith(' Did') ? hint : '';
}

function globalNamed(codebase: Codebase, kind: SymbolKind, name: string): GlobalSymbol {
  const all = codebase.declarations(kind, name);
  const label = kind === 'const' ? 'constant' : kind;
  if (all.length === 0) throw new NotFoundError(`There is no ${label} ${name}.${similarNames(codebase, kind, name)}`);
  if (kind === 'class' && all.length > 1) {
    const paths = [...new Set(all.map(({ source }) => source.path))].join(' and ');
    throw new AmbiguousError(
      `The class ${name} is declared more than once, in ${paths}. Give a handle of the one that you mean.`,
    );
  }
  return { kind, info: all[0] } as GlobalSymbol;
}

/** The member of a class by its name: a real one, else one that a docblock declares. */
export function memberNamed(
  codebase: Codebase,
  info: ClassInfo,
  kind: MemberKind,
  name: string,
): MemberSymbol | undefined {
  const held = codebase.members.find(info, kind, name) ?? codebase.members.findDocumented(info, kind, name);
  return (
    held && { kind: 'member', member: held.member, holder: held.holder, name: held.isAlias ? name : held.member.name }
  );
}

function requireMember(codebase: Codebase, info: ClassInfo, kind: MemberKind, name: string): MemberSymbol {
  const found = memberNamed(codebase, info, kind, name);
  if (found) return found;
  const names = [info, ...codebase.hierarchy.ancestryOf(info).classes]
    .flatMap(({ members, docMembers }) => [...members.values(), ...docMembers.values()])
    .filter((member) => member.owner === info || member.owner.kind === 'trait' || !isPrivate(member))
    .filter((member) => member.kind === kind || member.name.toLowerCase() === name.toLowerCase())
    .map((member) => written(member.kind, member.name));
  throw new NotFoundError(`${info.name} has no ${kind} ${written(kind, name)}.${suggest(written(kind, name), names)}`);
}

function requireParameter(codebase: Codebase, owner: PhpSymbol, name: string): ParameterSymbol {
  const { node: callable, source } = declarationOf(owner);
  const params = (callable as FunctionLike | undefined)?.params ?? [];
  const node = params.find((parameter) => parameter.var.name === name);
  if (node) return { kind: 'parameter', node, source };
  const names = params.map((parameter) => `$${parameter.var.name as string}`);
  throw new NotFoundError(`${describeSymbol(codebase, owner)} has no parameter $${name}.${suggest(`$${name}`, names)}`);
}

/** Throws `InvalidCodeError` for a text that is no symbol, and `NotFoundError` for one that the codebase does not have. */
export function parseSymbol(codebase: Codebase, text: string): PhpSymbol {
  const { isConst, name, dollar, member, call, parameter } =
    (typeof text === 'string' && NOTATION.exec(text)?.groups) || {};
  if (!isQualifiedName(name) || (isConst && (member ?? call)) || (dollar && call))
    throw new InvalidCodeError(`${JSON.stringify(text)} is not a symbol. Write it as ${EXAMPLES}.`);
  const global = globalNamed(codebase, isConst ? 'const' : call && !member ? 'function' : 'class', unrooted(name));
  const kind = call ? 'method' : dollar ? 'property' : 'constant';
  const symbol = member && global.kind === 'class' ? requireMember(codebase, global.info, kind, member) : global;
  return parameter ? requireParameter(codebase, symbol, parameter) : symbol;
}
