// What a move changes about which files are loaded, and about when a class is declared.
import { basename, dirname } from 'node:path';
import { sameName } from '../../../language/names/scope.js';
import { isClassLike, isFunctionLike, isName, type Node } from '../../../language/syntax/nodes.js';
import { findAncestor, findFirst } from '../../../language/syntax/walk.js';
import type { ClassInfo } from '../../../meaning/codebase/declarations.js';
import type { Source } from '../../../meaning/codebase/library.js';
import type { Search } from '../../../meaning/references/search.js';
import { Packages, isInClassMap } from '../moves/packages.js';
import type { MemberMove } from './plan.js';

const ONLY_DECLARES = /^Stmt_(Class|Interface|Trait|Enum|Function|Use|GroupUse|Declare|Nop|InlineHTML|HaltCompiler)$/;

/** The statements that run when a file is loaded. */
const runningCode = ({ root }: Source): Node[] =>
  root.stmts
    .flatMap((node): Node[] => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]))
    .filter(({ kind }) => !ONLY_DECLARES.test(kind));

function isRequiredByHand(search: Search, { source }: ClassInfo): boolean {
  const file = basename(source.path!);
  const namesFile = (node: Node) => node.kind === 'Scalar_String' && basename(node.value) === file;
  const stem = file.split('.')[0]!;
  return search
    .sourcesWith(stem)
    .some((other) => search.nodesIn(other, (node) => node.kind === 'Expr_Include' && !!findFirst(node, namesFile))[0]);
}

function isLoadedByComposer({ codebase: { library } }: Search, { name, source }: ClassInfo): boolean {
  const path = source.path!;
  if (library.classFiles(name).includes(path) || library.alwaysLoadedFiles().includes(path)) return true;
  return !library.isExcludedFromClassMap(path) && isInClassMap(new Packages().around(dirname(path)), path);
}

/** An autoloader of the project's own is trusted with a file that bears its class's name, unless files are required by hand. */
function isAutoloaded(search: Search, info: ClassInfo): boolean {
  if (isLoadedByComposer(search, info)) return true;
  const stem = basename(info.source.path!).split('.')[0]!.toLowerCase();
  return (
    info.name.toLowerCase().endsWith(stem) &&
    search.codebase.filesWith('spl_autoload_register').length > 0 &&
    !isRequiredByHand(search, info)
  );
}

/** PHP declares a class with a trait only when it comes to it, and so the classes that extend it. */
function noteEarlyUses({ refactoring, from, label }: MemberMove): void {
  const { search } = refactoring;
  const { source } = from;
  const below = search.codebase.hierarchy.descendantsOf(from.name).filter((info) => info.source === source);
  for (const { name, node: declaration, scope } of [from, ...below]) {
    const runsAbove = runningCode(source).some(({ end }) => end <= declaration.start);
    const mayBeEarly = (node: Node) =>
      findAncestor(node, isFunctionLike)
        ? runsAbove && findAncestor(node, isClassLike) !== declaration
        : node.start < declaration.start;
    const namesIt = (node: Node) => isName(node) && sameName(scope.resolveNode(node), name);
    for (const node of search.nodesIn(source, (one) => namesIt(one) && mayBeEarly(one)))
      refactoring.doubtAt(
        source,
        node,
        label,
        `with a trait, ${name} is declared only when PHP comes to it, and this may run before`,
      );
  }
}

export function noteLoading(move: MemberMove): void {
  const { refactoring, from, to, relation, needsTraitUse, label } = move;
  const { search } = refactoring;
  const doubt = (source: Source, node: Node, reason: string) => refactoring.doubtAt(source, node, label, reason);
  if (relation !== 'other' && !needsTraitUse) return;
  if (needsTraitUse && from.traits.length === 0) noteEarlyUses(move);

  const isSameFile = from.source === to.source;
  const comesAlong = isSameFile && (needsTraitUse || !isAutoloaded(search, from));
  if (!comesAlong && !isAutoloaded(search, to))
    doubt(to.source, to.node.name ?? to.node, 'no autoloader is known to load this class, which the users now need');

  const [first] = relation === 'other' && !isSameFile ? runningCode(from.source) : [];
  if (first) doubt(from.source, first, 'a use of the member no longer loads this file, so this code may not have run');
}
