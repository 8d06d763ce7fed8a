// From a use of a symbol to the symbol.
import { symbolKindOf } from '../../language/names/scope.js';
import { isClassNameFetch } from '../../language/syntax/node-tests.js';
import { isFunctionLike, isName, type FunctionLike, type Name, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import type { Source } from '../codebase/library.js';
import { partsOf } from '../types/relations.js';
import { accessOf, isUsedAsCallable, pairOf, type Access } from './callables.js';
import { usesOfVariable } from './parameter-references.js';
import { receiverType } from './receivers.js';
import type { Search } from './search.js';
import {
  declarationOf,
  memberNamed,
  symbolDeclaredBy,
  type GlobalSymbol,
  type MemberSymbol,
  type PhpSymbol,
} from './symbols.js';

function ofName(search: Search, node: Name, source: Source): GlobalSymbol | undefined {
  const { codebase, typing } = search;
  const imported = source.scopes.flatMap((scope) => scope.imports).find(({ item }) => item === node.parent);
  const kind = imported?.kind ?? symbolKindOf(node);
  if (!kind) return undefined;
  const [atom] = kind === 'class' && !imported ? receiverType(search, node, source, true) : [];
  const name = imported?.name ?? (kind === 'class' ? undefined : codebase.resolveName(kind, node, source));
  const info =
    name === undefined ? atom?.kind === 'class' && typing.relations.infoOf(atom) : codebase.find(kind, name, source);
  return info ? ({ kind, info } as GlobalSymbol) : undefined;
}

/** The member, if all classes that the receiver may be of have the same one. */
function ofAccess(
  search: Search,
  { kind, receiver, takesNames, name }: Access,
  source: Source,
): MemberSymbol | undefined {
  const { codebase, typing } = search;
  if (name === undefined) return undefined;
  const caller = codebase.classAround(receiver, source);
  const found = receiverType(search, receiver, source, takesNames).map((atom) => {
    const classes = atom.kind === 'class' ? partsOf(atom).flatMap((part) => typing.relations.infoOf(part) ?? []) : [];
    return classes
      .map((info) =>
        memberNamed(codebase, codebase.members.findFrom(caller, info, kind, name)?.holder ?? info, kind, name),
      )
      .find(Boolean);
  });
  return found.every((one) => one?.member === found[0]?.member) ? found[0] : undefined;
}

function parameterNamed(callable: PhpSymbol | undefined, name: string): PhpSymbol | undefined {
  const { node: owner, source } = callable ? declarationOf(callable) : {};
  const node =
    owner && isFunctionLike(owner) ? owner.params.find((parameter) => parameter.var.name === name) : undefined;
  return node && { kind: 'parameter', node, source: source! };
}

function ofVariable(variable: Node, name: string, source: Source): PhpSymbol | undefined {
  for (
    let owner = findAncestor(variable, isFunctionLike);
    owner;
    owner = findAncestor<FunctionLike>(owner, isFunctionLike)
  ) {
    const node = owner.params.find((parameter) => parameter.var.name === name);
    if (node) return usesOfVariable(owner, name).includes(variable) ? { kind: 'parameter', node, source } : undefined;
  }
  return undefined;
}

/** What a name, a call, a fetch, a `new`, a variable or a named argument refers to, or what a declaration declares. */
export function symbolAt(search: Search, node: Node, source: Source): PhpSymbol | undefined {
  const of = (other: Node) => symbolAt(search, other, source);
  if (isName(node)) return ofName(search, node, source);
  const access = accessOf(node);
  switch (node.kind) {
    case 'Identifier':
    case 'VarLikeIdentifier':
      return 'name' in node.parent! && node.parent.name === node ? of(node.parent) : undefined;
    case 'Expr_FuncCall':
    case 'Expr_ConstFetch':
    case 'UseItem':
    case 'Attribute':
      return isName(node.name) ? of(node.name) : undefined;
    case 'Expr_New':
      return isName(node.class) || node.class.kind === 'Stmt_Class' ? of(node.class) : undefined;
    case 'Expr_ClassConstFetch':
      return isClassNameFetch(node) && isName(node.class) ? of(node.class) : ofAccess(search, access!, source);
    case 'Stmt_Expression':
      return of(node.expr);
    case 'Expr_Variable':
      return typeof node.name === 'string' ? ofVariable(node, node.name, source) : undefined;
    case 'Arg': {
      const call = accessOf(node.parent!);
      return node.name
        ? parameterNamed(call ? ofAccess(search, call, source) : of(node.parent!), node.name.name)
        : of(node.value);
    }
    case 'Expr_Array': {
      const name = node.items[1]?.value;
      const pair = name?.kind === 'Scalar_String' && isUsedAsCallable(search, node, source) !== false && pairOf(name);
      return pair
        ? ofAccess(search, { kind: 'method', receiver: pair.first, takesNames: true, name: name.value }, source)
        : undefined;
    }
    default:
      return access ? ofAccess(search, access, source) : symbolDeclaredBy(search.codebase, node, source);
  }
}
