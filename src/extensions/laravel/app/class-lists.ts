// Lists of classes, which may name them as `Name::class`, as strings or through constants.
import type { PhpFile } from 'php-morph';
import { isName, resolveName, type Expr, type NodeOf } from 'php-morph/ast';
import { foldName, unrooted } from '../class-names.js';

export type List = NodeOf<'Expr_Array'>;

/** The class or other string that an expression stands for, if that is known. */
export function stringOf(file: PhpFile, node: Expr | null | undefined): string | undefined {
  if (!node) return undefined;
  if (node.kind === 'Scalar_String') return node.value;
  if (node.kind === 'Expr_ClassConstFetch' && isName(node.class) && node.name.kind === 'Identifier')
    if (node.name.name.toLowerCase() === 'class') return resolveName(node.class);
  const value = file.codebase.evaluate(node);
  return typeof value === 'string' ? value : undefined;
}

/** The class that a caller's name means in a file. */
export const fullNameIn = (file: PhpFile, name: string): string =>
  name.includes('\\') ? unrooted(name) : file.resolveName(name);

export function standsFor(file: PhpFile, node: Expr | null | undefined, name: string): boolean {
  const written = stringOf(file, node);
  return written !== undefined && foldName(written) === foldName(name);
}

/** Whether a value is the name, or a literal list that has it. */
export function lists(file: PhpFile, node: Expr | undefined, name: string): boolean {
  if (node?.kind !== 'Expr_Array') return standsFor(file, node, name);
  return node.items.some((item) => (item.unpack ? lists : standsFor)(file, item.value, name));
}
