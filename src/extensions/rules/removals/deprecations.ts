import { findAll, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { callsPhp, writtenName } from '../proofs/calls.js';
import { calledName, isCallback } from './old-calls.js';
import { RETIRED_FORMS } from './retired-forms.js';
import {
  RETIRED_CALLBACKS,
  RETIRED_CONSTANTS,
  RETIRED_FUNCTIONS,
  RETIRED_METHODS,
  type Retirement,
} from './retired-names.js';
import { isGuarded } from './version-guards.js';

function noteOn({ targets }: RuleTools, table: readonly Retirement[], name: string, label: string): string | undefined {
  const [, deprecated, removed, advice] = table.find(([names]) => names.test(name)) ?? [];
  if (deprecated === undefined || !targets(deprecated)) return undefined;
  const state = removed && targets(removed) ? `gone since PHP ${removed}` : `deprecated since PHP ${deprecated}`;
  return `${label} is ${state}; ${advice}`;
}

/** The name that a node uses and what there is to say of it, if PHP has given it up and the codebase has no polyfill. */
function retiredName(tools: RuleTools, node: Node): { name: string; note: string } | undefined {
  const { codebase } = tools;
  if (node.kind === 'Expr_FuncCall') {
    const name = writtenName(node);
    const note = noteOn(tools, RETIRED_FUNCTIONS, name, `${name}()`);
    return note && callsPhp(tools, node) && !codebase.hasPolyfill(name) ? { name, note } : undefined;
  }
  if (node.kind === 'Scalar_String') {
    if (node.parent?.kind !== 'Arg') return undefined;
    const name = calledName(node);
    const note = noteOn(tools, RETIRED_CALLBACKS, name, `${name}()`);
    return note && isCallback(tools, node) ? { name, note } : undefined;
  }
  if (node.kind === 'Expr_ConstFetch') {
    const { name } = node.name;
    const note = noteOn(tools, RETIRED_CONSTANTS, name, name);
    return note && (codebase.definitionOf(node)?.origin ?? 'php') === 'php' ? { name, note } : undefined;
  }
  if (node.kind !== 'Expr_MethodCall' || node.name.kind !== 'Identifier') return undefined;
  const { name } = node.name;
  const [owner, deprecated, advice] = RETIRED_METHODS.get(name.toLowerCase()) ?? [];
  // Such names are common, and types are costly: only a file that speaks of the class's kind is looked into.
  const mayBeMeant =
    deprecated && tools.targets(deprecated) && /Reflection|mysqli|ObjectStorage/i.test(tools.file.toString());
  const callee = mayBeMeant ? codebase.definitionOf(node) : undefined;
  if (callee?.kind !== 'method' || callee.owner.name !== owner) return undefined;
  return { name, note: `${owner}::${callee.name}() is deprecated since PHP ${deprecated}; ${advice}` };
}

export const deprecations = defineRule({
  about: 'Reports what the target has deprecated or removed, where no edit is sure to do the same.',
  since: '5.4',
  due: '7.0',
  limits:
    'It is silent where the codebase has a polyfill, or a test of the version or `function_exists` guards the code. It does not find what depends on values, such as null for a string parameter or a dynamic property.',
  sample: { before: "$link = mysql_connect('localhost');" },
  run(tools) {
    const forms = RETIRED_FORMS.filter(({ due }) => tools.targets(due));
    const kinds = new Set([
      'Expr_FuncCall',
      'Expr_ConstFetch',
      'Expr_MethodCall',
      'Scalar_String',
      ...forms.flatMap((form) => form.kinds),
    ]);
    for (const node of findAll(tools.file.statements, ({ kind }) => kinds.has(kind))) {
      const retired = retiredName(tools, node);
      if (retired && !isGuarded(node, retired.name)) tools.leave(node, retired.note);
      for (const form of forms)
        if (form.kinds.includes(node.kind) && form.isUsedBy(node, tools) && !isGuarded(node, ''))
          tools.leave(node, form.note);
    }
  },
});
