// What a write does to the environment.
import type { Expr, NodeOf } from '../../language/syntax/nodes.js';
import { itemAt, thinned, withItem } from './arrays.js';
import { classTypeOf } from './calls.js';
import type { Walk } from './context.js';
import { pathOf } from './environment.js';
import { isProperty, keepsType, propertyName, type PropertyFetch } from './property-writes.js';
import { EMPTY_ARRAY, MIXED, NEVER, NULL, isMixed, mapAtoms, pruned, type Type } from './type.js';

const isArrayOrNull = (type: Type) => type.every(({ kind }) => kind === 'array' || kind === 'null');

/** The type that an expression had when it was read, which the parts of a target have been before the write. */
const typeRead = (walk: Walk, node: Expr) => walk.types.get(node) ?? MIXED;

/** Walks the parts of something that is about to be written: its object, its keys and its computed names. */
export function walkTarget(walk: Walk, target: Expr): void {
  if (target.kind !== 'Expr_List') walk.evaluate(target);
  else
    for (const item of target.items) {
      if (item?.key) walk.evaluate(item.key);
      if (item) walkTarget(walk, item.value);
    }
}

function forgetProperty(walk: Walk, name: string): void {
  walk.env.forgetShared();
  walk.env.forgetPaths((path) => path.includes(name === '*' ? '->' : `->${name}`) || path.includes(`->$${name}`));
}

function assignProperty(walk: Walk, target: PropertyFetch, type: Type, written: Type): void {
  const name = propertyName(target);
  const path = pathOf(target);
  forgetProperty(walk, name);
  if (walk.typing.isStrict || !keepsType(target)) walk.noteWrite(name, name === '*' ? MIXED : written);
  if (!path || isMixed(type)) return;
  const owner = 'var' in target ? typeRead(walk, target.var) : classTypeOf(walk, target.class);
  if (!walk.members.isPlainProperty(walk.self, owner, name)) return;
  const isEmpty = type.every((atom) => atom.kind === 'array' && atom.value.length === 0);
  const declared = walk.members.property(walk.self, owner, name, isEmpty);
  // A typed property converts a scalar, so only a value that fits as it is says more than the declaration.
  if (walk.relations.isSubtype(type, declared) && (!isEmpty || isMixed(declared))) walk.env.narrow(path, pruned(type));
}

function assignVariable(walk: Walk, target: NodeOf<'Expr_Variable'>, type: Type): void {
  const path = pathOf(target);
  if (!path) walk.env.forgetAll();
  else if (path === '$GLOBALS') walk.forgetGlobals();
  else if (path !== '$this') walk.env.assign(path, type);
}

function assignItem(walk: Walk, target: NodeOf<'Expr_ArrayDimFetch'>, type: Type, written: Type): void {
  const key = target.dim ? typeRead(walk, target.dim) : undefined;
  const base = pathOf(target.var);
  const container = target.var.kind === 'Expr_Variable' && base ? walk.env.variable(base) : typeRead(walk, target.var);
  // The item may be a reference.
  if (key) walk.env.forgetShared();

  const isObject = container.length > 0 && container.every(({ kind }) => kind === 'class');
  if (isObject) walk.env.forgetPaths((path) => path.startsWith(`${base}[`));
  else {
    const addedItems = mapAtoms(withItem(EMPTY_ARRAY, key, written), thinned);
    assignTo(walk, target.var, withItem(container, key, type), addedItems);
  }

  const path = pathOf(target);
  if (path && !isMixed(type) && isArrayOrNull(container)) walk.env.narrow(path, pruned(type));
}

function destructure(walk: Walk, target: NodeOf<'Expr_List'>, type: Type): void {
  // Unlike `$text[0]`, destructuring takes nothing out of a string.
  const container = mapAtoms(type, (atom) => (atom.kind === 'string' ? NULL : [atom]));
  target.items.forEach((item, i) => {
    if (!item) return;
    const key: Type = item.key ? typeRead(walk, item.key) : [{ kind: 'int', value: i }];
    const value = itemAt(walk, container, key);
    walk.types.set(item.value, value);
    assignTo(walk, item.value, value);
    if (item.byRef) shareTarget(walk, item.value);
  });
}

/** `written` is what the write adds to all that a property has ever held. */
export function assignTo(walk: Walk, target: Expr, type: Type, written = type): void {
  if (target.kind === 'Expr_Variable') assignVariable(walk, target, type);
  else if (isProperty(target)) assignProperty(walk, target, type, written);
  else if (target.kind === 'Expr_ArrayDimFetch') assignItem(walk, target, type, written);
  else if (target.kind === 'Expr_List') destructure(walk, target, type);
  walk.mayThrow();
}

/** Whether a second read surely gives what the first did, as opposed to what `__get`, a hook or `offsetGet` makes up. */
function isStored(walk: Walk, node: Expr): boolean {
  if (node.kind === 'Expr_ArrayDimFetch') return isArrayOrNull(typeRead(walk, node.var)) && isStored(walk, node.var);
  if (!isProperty(node) || !('var' in node)) return true;
  const isPlain = walk.members.isPlainProperty(walk.self, typeRead(walk, node.var), propertyName(node));
  return isPlain && isStored(walk, node.var);
}

/** The path under which what a test shows of an expression is remembered, if it is. */
export const rememberedPathOf = (walk: Walk, node: Expr): string | undefined =>
  walk.typing.isStrict && !isStored(walk, node) ? undefined : pathOf(node);

/** What a reference is taken to may from now on be written through that. */
export function shareTarget(walk: Walk, target: Expr): void {
  const path = pathOf(target);
  // `$this` cannot be written, not even through a reference.
  if (path === '$this') return;
  if (target.kind === 'Expr_Variable') return path ? walk.env.share(path) : walk.env.forgetAll();
  if (target.kind !== 'Expr_ArrayDimFetch')
    return isProperty(target) ? assignProperty(walk, target, MIXED, MIXED) : undefined;
  assignTo(walk, target, MIXED);
  shareTarget(walk, target.var);
}

export function unsetTarget(walk: Walk, target: Expr): void {
  walk.evaluate(target);
  if (target.kind === 'Expr_Variable') {
    const path = pathOf(target);
    if (path) walk.env.unset(path);
    else walk.env.forgetAll();
  } else if (isProperty(target)) {
    forgetProperty(walk, propertyName(target));
    walk.noteWrite(propertyName(target), NULL);
  } else if (target.kind === 'Expr_ArrayDimFetch') {
    assignTo(walk, target.var, mapAtoms(typeRead(walk, target.var), thinned), NEVER);
  }
  walk.mayThrow();
}
