// The second names that the project gives to classes with `class_alias`, where both names are written out.
import { scopeAt, unrooted } from '../../language/names/scope.js';
import { isName, type Node } from '../../language/syntax/nodes.js';
import { findAll } from '../../language/syntax/walk.js';
import type { Codebase } from './codebase.js';
import { declarationsOf } from './declarations.js';
import type { Source } from './library.js';
import { unlessUnparsable } from './unparsable.js';
import { factOf } from './word-index.js';

export interface ClassAlias {
  original: string;
  alias: string;
}

function textOf(node: Node | undefined, source: Source): string | undefined {
  if (!node) return undefined;
  if (node.kind === 'Scalar_String') return node.value;
  if (node.kind === 'Scalar_MagicConst_Namespace') return scopeAt(source.scopes, node).namespace;
  if (node.kind === 'Expr_BinaryOp_Concat') {
    const parts = [textOf(node.left, source), textOf(node.right, source)];
    return parts.includes(undefined) ? undefined : parts.join('');
  }
  const ownName = () =>
    declarationsOf(source).allClasses.findLast((one) => one.node.start < node.start && node.end < one.node.end)?.name;
  if (node.kind === 'Scalar_MagicConst_Class') return ownName();
  if (node.kind !== 'Expr_ClassConstFetch' || !isName(node.class)) return undefined;
  if (node.name.kind !== 'Identifier' || node.name.name.toLowerCase() !== 'class') return undefined;
  return /^(self|static)$/i.test(node.class.name) ? ownName() : scopeAt(source.scopes, node).resolveNode(node.class);
}

function aliasesIn(source: Source | undefined): ClassAlias[] {
  const search = () =>
    findAll(source?.root ?? [], (node) => node.kind === 'Expr_FuncCall').flatMap((call) => {
      if (!isName(call.name) || call.name.name.toLowerCase() !== 'class_alias') return [];
      const args = call.args.filter((argument) => argument.kind === 'Arg');
      const [original, alias] = ['class', 'alias'].map((name, i) =>
        textOf(args.find((argument, at) => (argument.name ? argument.name.name === name : at === i))?.value, source!),
      );
      return original && alias ? [{ original: unrooted(original), alias: unrooted(alias) }] : [];
    });
  return unlessUnparsable(search, []);
}

export const classAliasesOf = (codebase: Codebase): ClassAlias[] => [
  ...codebase.sourcesAt([]).flatMap(aliasesIn),
  ...codebase.filesWith('class_alias').flatMap((path) => factOf(codebase.library, path, aliasesIn)),
];
