// What the class of an attribute accepts.
import type { ClassDefinition, FileCodebase } from 'php-morph';
import { findAll, isName, sourceOf, type Node, type NodeOf } from 'php-morph/ast';

export interface Parameter {
  name: string;
  /** The names in its type, in lower case and without `null`. Empty if it takes anything. */
  types: string[];
  isRequired?: boolean;
}

function typesOf({ type }: NodeOf<'Param'>): string[] {
  const names = type ? findAll([type], (node) => node.kind === 'Identifier' || isName(node)) : [];
  const types = names.map((name) => sourceOf(name)!.toLowerCase()).filter((name) => name !== 'null');
  return types.includes('mixed') ? [] : types;
}

export function constructorParametersOf(definition: ClassDefinition): Parameter[] {
  const node = definition.findMethod('__construct')?.node;
  return (node?.kind === 'Stmt_ClassMethod' ? node.params : []).map((parameter) => ({
    name: parameter.var.name as string,
    types: typesOf(parameter),
    isRequired: !parameter.default && !parameter.variadic,
  }));
}

/** Reads parameters from a list such as `'name:string length:int default'`. */
export const parametersFrom = (list: string): Parameter[] =>
  (list.match(/[^ ]+/g) ?? []).map((entry) => {
    const [name = '', ...types] = entry.split(':');
    return { name, types };
  });

/** The flags in a class's `#[Attribute]`, such as `TARGET_METHOD`. `undefined` if it is no attribute, which is not inherited. */
export function attributeFlagsOf(codebase: FileCodebase, { node }: ClassDefinition): string[] | undefined {
  const marker = node.attrGroups
    .flatMap(({ attrs }) => attrs)
    .find(({ name }) => codebase.fullNameOf(name).toLowerCase() === 'attribute');
  if (!marker) return undefined;
  const isFetch = (part: Node): part is NodeOf<'Expr_ClassConstFetch'> => part.kind === 'Expr_ClassConstFetch';
  return marker.args.length === 0 ? ['TARGET_ALL'] : findAll(marker.args, isFetch).map(({ name }) => sourceOf(name)!);
}
