// WordPress's actions and filters.
import { PhpFile } from '../../core.js';
import { isName, isStmt, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import type { Hook, IndexedDoc, SourcePlace } from './api-index.js';
import { docOf } from './declarations.js';

const FIRES = /^(do_action|apply_filters)(_ref_array|_deprecated)?$/;
const LISTENS = /^add_(action|filter)$/;
const DEFAULT_PRIORITY = 10;

/** `null` unless the integer is written out. */
function integerOf(node: Node): number | null {
  if (node.kind === 'Scalar_Int') return Number(node.value);
  return node.kind === 'Expr_UnaryMinus' && node.expr.kind === 'Scalar_Int' ? -Number(node.expr.value) : null;
}

/** A name as a PHP string would interpolate it. */
function nameOf(node: Node): string {
  if (node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart') return node.value;
  if (node.kind === 'Scalar_InterpolatedString') return node.parts.map(nameOf).join('');
  return node.kind === 'Expr_BinaryOp_Concat' ? nameOf(node.left) + nameOf(node.right) : `{${sourceOf(node)}}`;
}

/** The docblock before a call or its statement, unless it only points to the one that documents the hook. */
function docAbove(call: Node): IndexedDoc | null {
  for (let node: Node | null = call; node; node = isStmt(node) ? null : node.parent) {
    const comment = node.comments?.findLast(({ kind }) => kind === 'Comment_Doc');
    if (comment)
      return /is documented in/.test(comment.text)
        ? null
        : docOf(PhpFile.fromString(`<?php\n${comment.text}\n`).docblock);
  }
  return null;
}

const literalPart = (name: string) => name.replace(/\{.*?\}/g, '');

export class HookCollector {
  private readonly hooks = new Map<string, Hook>();

  /** `idOf` names the function or method that a callback stands for. */
  addCall(
    call: NodeOf<'Expr_FuncCall'>,
    place: SourcePlace,
    caller: string | null,
    idOf: (callback: Node) => string | undefined,
  ): void {
    const called = isName(call.name) ? call.name.name.toLowerCase() : '';
    const [first, callback, priority] = call.args.map((argument) =>
      argument.kind === 'Arg' ? argument.value : undefined,
    );
    if (!first || !(FIRES.test(called) || (LISTENS.test(called) && callback))) return;
    const [name, kind] = [nameOf(first), called.includes('action') ? 'action' : 'filter'] as const;
    // `do_action($hook)` only passes on a name that is given elsewhere.
    if (literalPart(name) === '') return;
    const hook = this.hooks.get(name) ?? { name, kind, doc: null, firedBy: [], listeners: [] };
    this.hooks.set(name, hook);
    if (FIRES.test(called)) {
      if (hook.firedBy.length === 0) hook.kind = kind;
      hook.firedBy.push({ ...place, caller });
      hook.doc ??= docAbove(call);
      return;
    }
    const source = /Closure|ArrowFunction/.test(callback!.kind) ? '{closure}' : sourceOf(callback!)!;
    hook.listeners.push({
      ...place,
      callback: idOf(callback!) ?? source,
      priority: priority ? integerOf(priority) : DEFAULT_PRIORITY,
    });
  }

  /** A listener of `save_page` is also one of `save_{$type}`, where nothing fires `save_page` by that name. */
  finish(): Hook[] {
    const all = [...this.hooks.values()];
    const dynamic = all.filter(
      ({ name, firedBy }) => name.includes('{') && firedBy.length > 0 && literalPart(name).length > 2,
    );
    const patterns = dynamic
      .sort((a, b) => literalPart(b.name).length - literalPart(a.name).length)
      .map((hook) => {
        const parts = hook.name.split(/\{.*?\}/).map((part) => part.replace(/\W/g, '\\$&'));
        return { hook, pattern: new RegExp(`^${parts.join('.+')}$`) };
      });
    for (const { name, listeners } of all.filter(({ firedBy }) => firedBy.length === 0))
      patterns.find(({ pattern }) => pattern.test(name))?.hook.listeners.push(...listeners);
    return all.sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}
