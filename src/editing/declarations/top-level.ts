// The classes and functions of a file.
import { declarationsAt, declarationsNamed } from '../edit/declared-names.js';
import type { Document } from '../edit/document.js';
import type { Host } from '../edit/host.js';
import { indexOfPosition, itemAround } from '../edit/position.js';
import { closingIndex, openingIndex } from '../edit/statements.js';
import { AmbiguousError } from '../../language/errors/errors.js';
import { declaredIn } from '../../language/names/references.js';
import { matchesName, shortName, type Scope } from '../../language/names/scope.js';
import { checkSpec } from '../specs/check-spec.js';
import { isSource, type AddOptions, type ClassSpec, type FunctionSpec, type Source } from '../specs/specs.js';
import { isClassLike, returnedClass, type ClassLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { addImportSpec } from '../edit/imports.js';
import { addDeclaration } from './add-declaration.js';
import { ClassHandle } from './class-handle.js';
import { soleScope } from './file-head.js';
import { FunctionHandle } from './function-handles.js';
import { fullNameOf } from './rename.js';

type FunctionNode = NodeOf<'Stmt_Function'>;

/** The named classes outside function bodies, and the anonymous one that the file returns. */
export function classesOf(doc: Document): ClassLike[] {
  const found = declaredIn(doc.root, (node): node is Node => isClassLike(node) || returnedClass(node) !== undefined);
  return found.map((node) => returnedClass(node) ?? (node as ClassLike));
}

const isFunction = (node: Node): node is FunctionNode => node.kind === 'Stmt_Function';

export const functionsOf = (doc: Document): FunctionNode[] => declaredIn(doc.root, isFunction);

/** Those with a name, given in full or without the namespace. */
function named<N extends ClassLike | FunctionNode>(doc: Document, nodes: N[], name: string): N[] {
  const short = shortName(String(name)).toLowerCase();
  return nodes.filter(
    (node) => (node.name?.name.toLowerCase() ?? '') === short && matchesName(fullNameOf(doc, node), name),
  );
}

/** The declarations in any namespace block that may have a name. Most others are not read. */
function candidatesFor(doc: Document, name: string, kind: 'class' | 'function'): Node[] {
  const within = (node: Scope['node']) => declarationsNamed({ node }, shortName(String(name)), kind);
  if (doc.scopes[0]!.node === doc.root) return within(doc.root);
  return doc.root.stmts.flatMap((node) => (node.kind === 'Stmt_Namespace' ? within(node) : declarationsAt(node)));
}

/** The classes of a short or full name. The anonymous one that the file returns has the name `''`. */
export const classesNamed = (doc: Document, name: string): ClassLike[] =>
  named(
    doc,
    shortName(String(name)) === '' ? classesOf(doc) : candidatesFor(doc, name, 'class').filter(isClassLike),
    name,
  );

/** The functions of a short or full name. */
export const functionsNamed = (doc: Document, name: string): FunctionNode[] =>
  named(doc, candidatesFor(doc, name, 'function').filter(isFunction), name);

/** The only one of some declarations, if there is any. */
export function single<N extends ClassLike | FunctionNode>(doc: Document, nodes: N[], advice: string): N | undefined {
  if (nodes.length < 2) return nodes[0];
  const names = nodes.map((node) => fullNameOf(doc, node) || '(anonymous)').join(', ');
  throw new AmbiguousError(
    `The file has ${nodes.length} ${nodes[0]!.kind === 'Stmt_Function' ? 'functions' : 'classes'}: ${names}. ${advice}`,
    doc.placeOf(nodes[1]),
  );
}

/** Finds a declaration again by its name and, where that is not enough, its namespace. */
function relocator<N extends ClassLike | FunctionNode>(
  doc: Document,
  node: N,
  findNamed: (doc: Document, name: string) => N[],
): (name: string) => N | undefined {
  const { namespace } = doc.scopeAt(node);
  return (name) => {
    const namesakes = findNamed(doc, name);
    return namesakes.length === 1 && doc.scopes.length === 1
      ? namesakes[0]
      : namesakes.find((other) => doc.scopeAt(other).namespace === namespace);
  };
}

export const classHandle = <F>(host: Host<F>, node: ClassLike): ClassHandle<F> =>
  new ClassHandle(host, node, relocator(host.doc, node, classesNamed));
export const functionHandle = <F>(host: Host<F>, node: FunctionNode): FunctionHandle<F> =>
  new FunctionHandle(host, node, relocator(host.doc, node, functionsNamed));

export interface TopLevelOptions extends AddOptions {
  /** The namespace block to add to, in a file with several. */
  namespace?: string;
}

export function addTopLevel<F>(
  host: Host<F>,
  kind: 'class' | 'function',
  input: ClassSpec | FunctionSpec | Source,
  { namespace, ...options }: TopLevelOptions = {},
): void {
  const { doc } = host;
  const owner = soleScope(doc, namespace).node;
  const find = (name: string, wanted = kind) => {
    const namesakes = declarationsNamed({ node: owner }, shortName(String(name)), wanted);
    return named(doc, namesakes as (ClassLike | FunctionNode)[], name)[0];
  };
  const isPeer = kind === 'class' ? isClassLike : isFunction;

  const indexFor = () => {
    const { position } = options;
    if (position === 'first') return openingIndex(owner.stmts);
    const anchor = (name: string) => itemAround(owner, find(name, 'class') ?? find(name, 'function'));
    if (typeof position === 'object') return indexOfPosition(position, owner.stmts, anchor, 'declaration')!;
    const last = position === undefined ? owner.stmts.findLastIndex((node) => declarationsAt(node).some(isPeer)) : -1;
    return last >= 0 ? last + 1 : closingIndex(owner.stmts);
  };
  const update = (name: string, spec: ClassSpec & FunctionSpec) => {
    const node = find(name)!;
    (node.kind === 'Stmt_Function' ? functionHandle(host, node) : classHandle(host, node)).update(spec);
  };
  if (!isSource(input)) checkSpec(input, kind);
  doc.edit(() => {
    const imports = kind === 'class' && !isSource(input) && !find(input.name) ? (input as ClassSpec).imports : [];
    for (const found of imports ?? []) addImportSpec(doc, soleScope(doc, namespace), found);
    addDeclaration(doc, kind, input, { owner, label: 'The file', find, indexFor, update }, options);
  });
}
