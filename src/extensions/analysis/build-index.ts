import { relative } from 'node:path';
import { PhpFile, Project, type ProjectOptions } from '../../core.js';
import { findAll, findAncestor, type Node } from 'php-morph/ast';
import type { ApiIndex, IndexedClass, IndexedFile, IndexedFunction } from './api-index.js';
import { DeclarationReader, docOf, lineOf } from './declarations.js';
import { HookCollector } from './hooks.js';
import { namespaced, targetOfCall, type Target } from './targets.js';

class Indexer {
  readonly index: ApiIndex = { files: [], classes: [], functions: [], hooks: [] };
  private readonly hooks = new HookCollector();
  private readonly calls: [from: IndexedFunction | IndexedFile, Target][] = [];

  add(file: PhpFile, path: string): void {
    const { index } = this;
    const reader = new DeclarationReader(file, path);
    const entry: IndexedFile = { path, doc: docOf(file.docblock), calls: [] };
    const callers = new Map<Node, IndexedFunction>();
    index.files.push(entry);
    for (const handle of file.getFunctions()) {
      const name = namespaced(handle.node, handle.name);
      index.functions.push(reader.callable(handle, name, name));
      callers.set(handle.node, index.functions.at(-1)!);
    }
    for (const handle of file.getClasses()) {
      const found = reader.class(handle, handle.fullName || `class@${path}`);
      index.classes.push(found);
      handle.getMethods().forEach((method, i) => callers.set(method.node, found.methods[i]!));
    }
    for (const call of findAll(file.statements, (node) => 'args' in node && node.kind !== 'Attribute')) {
      const caller = callers.get(findAncestor(call, (above) => callers.has(above))!);
      const target = targetOfCall(call);
      if (target) this.calls.push([caller ?? entry, target]);
      if (call.kind === 'Expr_FuncCall') this.hooks.see(call, { file: path, line: lineOf(call) }, caller?.id ?? null);
    }
  }

  finish(): ApiIndex {
    const { index } = this;
    const byName = <T extends { name: string }>(items: T[]) =>
      new Map(items.toReversed().map((item) => [item.name.toLowerCase(), item]));
    const [functions, classes] = [byName(index.functions), byName(index.classes)];
    const resolve = (target: Target) =>
      'functions' in target
        ? target.functions.map((name) => functions.get(name.toLowerCase())).find(Boolean)
        : inherited(classes, target.owner, target.method);
    for (const [from, target] of this.calls) {
      const callee = resolve(target);
      if (!callee || from.calls.includes(callee.id)) continue;
      from.calls.push(callee.id);
      callee.calledBy.push('id' in from ? from.id : from.path);
    }
    index.hooks = this.hooks.finish(
      (target) =>
        resolve(target)?.id ?? ('functions' in target ? target.functions[0]! : `${target.owner}::${target.method}`),
    );
    return index;
  }
}

/** A method as PHP finds it: in the class, its traits, its parent, and last its interfaces. */
function inherited(
  classes: Map<string, IndexedClass>,
  owner: string,
  method: string,
  seen = new Set<IndexedClass>(),
): IndexedFunction | undefined {
  const found = classes.get(owner.toLowerCase());
  if (!found || seen.has(found)) return undefined;
  seen.add(found);
  const own = found.methods.find(({ name }) => name.toLowerCase() === method.toLowerCase());
  return [...found.traits, found.extends ?? '', ...found.implements].reduce(
    (result, name) => result ?? inherited(classes, name, method, seen),
    own,
  );
}

/**
 * Lists the classes, functions and WordPress hooks below folders or globs, with the calls between them that can be
 * resolved without running anything. A file that cannot be read is in `files` with its `error`.
 */
export function buildIndex(paths: string | readonly string[] = '.', options: ProjectOptions = {}): ApiIndex {
  const { root } = Project.open(options.root, options).options;
  const shown = (path: string | undefined) => relative(root, path ?? root).replaceAll('\\', '/');
  const indexer = new Indexer();
  const files = PhpFile.in(paths, {
    ...options,
    lazy: false,
    onError: ({ path, message }) =>
      indexer.index.files.push({ path: shown(path), doc: null, calls: [], error: message }),
  });
  for (const file of files) indexer.add(file, shown(file.path));
  return indexer.finish();
}
