// What constructors, traits' initializers and overridden getters do to a model's arrays.
import { studlyCase } from 'php-morph';
import { findFirst, isExpr, isName, type Expr, type Node } from 'php-morph/ast';
import { EntryReader, joinEntries, type Entries } from './entries.js';
import { isThis, nameOf, nodesOf, type Declared, type Lineage } from './lineage.js';

/** The methods of `Model` that add to each array, and the one that replaces it. */
const METHODS = {
  fillable: { adders: ['mergeFillable'], setter: 'fillable' },
  guarded: { adders: ['mergeGuarded'], setter: 'guard' },
  hidden: { adders: ['mergeHidden', 'makeHidden'], setter: 'setHidden' },
  visible: { adders: ['mergeVisible'], setter: 'setVisible' },
  appends: { adders: ['mergeAppends', 'append'], setter: 'setAppends' },
  casts: { adders: ['mergeCasts'], setter: '' },
};

export interface RunTimeChanges extends Entries {
  /** The code that throws away what the model declares, if there is some. */
  replacement: Declared<Node> | undefined;
}

export function runTimeChanges(lineage: Lineage, name: keyof typeof METHODS): RunTimeChanges {
  const { adders, setter } = METHODS[name];
  const getterName = `get${studlyCase(name)}`;
  const isProperty = (node: Node) => node.kind === 'Expr_PropertyFetch' && isThis(node.var) && nameOf(node) === name;
  const isBase = (node: Node) =>
    isProperty(node) ||
    ((node.kind === 'Expr_StaticCall' || node.kind === 'Expr_MethodCall') && nameOf(node) === getterName);
  const reader = new EntryReader(lineage, isBase);
  let parts: Entries[] = [];
  let replacement: Declared<Node> | undefined;

  for (const method of lineage.initializers) {
    const { owner } = method;
    const add = (values: Expr[]) => parts.push(...values.map((value) => reader.of(owner, value, method)));
    const set = (node: Node, values: Expr[]) => {
      const readsOld = nodesOf(method.node).some(
        (one) => one.end <= node.end && isBase(one) && !(one.parent?.kind === 'Expr_Assign' && one.parent.var === one),
      );
      if (!readsOld) [parts, replacement] = [[], { owner, node }];
      add(values);
    };
    for (const node of nodesOf(method.node)) {
      const args =
        isExpr(node) && 'args' in node ? node.args.flatMap((arg) => (arg.kind === 'Arg' ? [arg.value] : [])) : [];
      if (node.kind === 'Expr_MethodCall' && isThis(node.var)) {
        if (adders.includes(nameOf(node) ?? '')) add(args);
        else if (nameOf(node) === setter) set(node, args);
      } else if (node.kind === 'Expr_FuncCall' && isName(node.name) && node.name.name === 'array_push') {
        if (args[0] && isProperty(args[0])) add(args.slice(1));
      } else if (node.kind === 'Expr_Assign') {
        if (isProperty(node.var)) set(node, [node.expr]);
        else if (node.var.kind === 'Expr_ArrayDimFetch' && isProperty(node.var.var))
          parts.push(reader.entry(owner, node.expr, undefined, node.var.dim));
      }
    }
  }
  const getter = lineage.method(getterName);
  if (getter && !findFirst(getter.node, isBase)) [parts, replacement] = [[], getter];
  if (getter) parts.push(reader.returnedBy(getter));
  return { ...joinEntries(parts), replacement };
}
