import { relative } from 'node:path';
import { Project, type PhpFile, type ProjectOptions } from '../../core.js';
import { joinName } from '../../language/names/scope.js';
import { codebaseOf, type Codebase } from '../../meaning/codebase/codebase.js';
import type { Source } from '../../meaning/codebase/library.js';
import { findAll, findAncestor, type Node } from 'php-morph/ast';
import type { ApiIndex, IndexedFile, IndexedFunction } from './api-index.js';
import { Callees, type Callee } from './callees.js';
import { DeclarationReader, docOf, lineOf } from './declarations.js';
import { HookCollector } from './hooks.js';

class Indexer {
  readonly index: ApiIndex = { files: [], classes: [], functions: [], hooks: [] };
  private readonly hooks = new HookCollector();
  private readonly sources = new Map<Source, IndexedFile>();
  private readonly byNode = new Map<Node, IndexedFunction>();

  /** In lower case. */
  private readonly methodNames = new Set<string>();

  add(file: PhpFile, path: string): void {
    const { index } = this;
    const { doc } = file.host;
    const reader = new DeclarationReader(file, path);
    const entry: IndexedFile = { path, doc: docOf(file.docblock), calls: [] };
    index.files.push(entry);
    this.sources.set(doc, entry);
    for (const handle of file.getFunctions()) {
      const name = joinName(doc.scopeAt(handle.node).namespace, handle.name);
      index.functions.push(reader.callable(handle, name, name));
      this.byNode.set(handle.node, index.functions.at(-1)!);
    }
    for (const handle of file.getClasses()) {
      const found = reader.class(handle, handle.fullName || `class@${path}`);
      index.classes.push(found);
      for (const { name } of found.methods) this.methodNames.add(name.toLowerCase());
      for (const member of handle.node.stmts)
        for (const rule of member.kind === 'Stmt_TraitUse' ? member.adaptations : [])
          if ('newName' in rule && rule.newName) this.methodNames.add(rule.newName.name.toLowerCase());
      handle.getMethods().forEach((method, i) => this.byNode.set(method.node, found.methods[i]!));
    }
  }

  /** Of several declarations of one name, the first that the index has. */
  private indexed(callee: Callee | undefined): IndexedFunction | undefined {
    return callee?.declarations.map((node) => this.byNode.get(node)).find(Boolean);
  }

  /** Such a call needs no inference of its receiver. */
  private callsUnindexedMethod(call: Node): boolean {
    if (call.kind !== 'Expr_MethodCall' && call.kind !== 'Expr_NullsafeMethodCall') return false;
    return call.name.kind === 'Identifier' && !this.methodNames.has(call.name.name.toLowerCase());
  }

  private addCalls(codebase: Codebase, source: Source, file: IndexedFile): void {
    const callees = new Callees(codebase, source);
    const idOf = (callback: Node) => {
      const callee = callees.ofCallback(callback);
      return this.indexed(callee)?.id ?? callee?.name;
    };
    for (const call of findAll(source.root, (node) => 'args' in node && node.kind !== 'Attribute')) {
      if (this.callsUnindexedMethod(call)) continue;
      const caller = this.byNode.get(findAncestor(call, (above) => this.byNode.has(above))!);
      const callee = this.indexed(callees.ofCall(call));
      const { calls } = caller ?? file;
      if (callee && !calls.includes(callee.id)) {
        calls.push(callee.id);
        callee.calledBy.push(caller?.id ?? file.path);
      }
      if (call.kind === 'Expr_FuncCall')
        this.hooks.addCall(call, { file: file.path, line: lineOf(call) }, caller?.id ?? null, idOf);
    }
  }

  finish(codebase: Codebase): ApiIndex {
    for (const [source, file] of this.sources) this.addCalls(codebase, source, file);
    this.index.hooks = this.hooks.finish();
    return this.index;
  }
}

/**
 * Lists the classes, functions and WordPress hooks below folders or globs, with the calls between them that can be
 * resolved without running anything. A file that cannot be read is in `files` with its `error`.
 */
export function buildIndex(paths: string | readonly string[] = '.', options: ProjectOptions = {}): ApiIndex {
  const project = Project.open(options.root, { ...options, lazy: false });
  const { root } = project.options;
  const shown = (path: string | undefined) => relative(root, path ?? root).replaceAll('\\', '/');
  const indexer = new Indexer();
  const files = project.in(paths, {
    onError: ({ path, message }) =>
      indexer.index.files.push({ path: shown(path), doc: null, calls: [], error: message }),
  });
  for (const file of files) indexer.add(file, shown(file.path));
  return indexer.finish(codebaseOf(project.library));
}
