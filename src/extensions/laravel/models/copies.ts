// An inherited item as a model can repeat it: as it was written, with names that mean the same in the model's file.
import { php, type PhpExpression, type PhpFile, type PhpValue } from 'php-morph';
import { findAll, findByKind, isName, sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { nameOf } from '../calls.js';
import { isRelativeClass } from '../node-tests.js';
import type { Declared, Lineage } from './lineage.js';

const dependsOnPlace = ({ kind }: Node) => kind === 'Expr_ConstFetch' || kind.startsWith('Scalar_MagicConst');

/** A name without a namespace is written as it is given, so it may need a backslash. */
export const rooted = (file: PhpFile, name: string): string =>
  name.includes('\\') || file.resolveName(name) === name ? name : `\\${name}`;

/** `undefined` if the model cannot reach the constant. */
function constantIn(
  file: PhpFile,
  lineage: Lineage,
  { owner, node }: Declared<NodeOf<'Expr_ClassConstFetch'>>,
): PhpExpression | undefined {
  const name = nameOf(node);
  if (!name || !isName(node.class)) return undefined;
  if (name.toLowerCase() === 'class') {
    const value = lineage.evaluate(node);
    return typeof value === 'string' ? php.classRef(rooted(file, value)) : undefined;
  }
  const word = node.class.name.toLowerCase();
  const isRelative = isRelativeClass(node.class);
  const { codebase, model } = lineage;
  const relative = word === 'parent' ? owner.parent : word === 'self' ? owner : model;
  const holder = isRelative ? relative : codebase.findClass(codebase.fullNameOf(node.class));
  const constant = holder?.findConstant(name);
  const visibility = constant?.modifiers.visibility;
  if (!holder || holder.kind === 'trait' || visibility === 'private') return undefined;
  if (visibility === 'protected' && !lineage.classes.includes(holder)) return undefined;
  if (isRelative && constant && model.findConstant(name)?.node === constant.node)
    return php.code(`${word === 'static' ? word : 'self'}::${name}`);
  return php.constant(`${rooted(file, holder.name)}::${name}`);
}

/** The code of an item, or `value` where that has no names or they cannot keep their meaning. */
export function copyOf(file: PhpFile, lineage: Lineage, { owner, node }: Declared<Expr>, value: PhpValue): PhpValue {
  if (node.kind === 'Expr_ClassConstFetch') return constantIn(file, lineage, { owner, node }) ?? value;
  const fetches = findByKind(node, 'Expr_ClassConstFetch');
  const holes = fetches.flatMap((fetch) => constantIn(file, lineage, { owner, node: fetch }) ?? []);
  if (holes.length === 0 || holes.length < fetches.length || findAll(node, dependsOnPlace).length > 0) return value;
  let rest = sourceOf(node)!;
  if (/[\n\r`$]/.test(rest)) return value;
  const raw: string[] = [];
  let offset = node.start;
  for (const { start, end } of fetches) {
    raw.push(rest.slice(0, start - offset));
    rest = rest.slice(end - offset);
    offset = end;
  }
  raw.push(rest);
  return php(Object.assign([...raw], { raw }), ...holes);
}
