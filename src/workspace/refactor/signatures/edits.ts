// Writes new parameters and arguments. Those that stay keep their text and comments.
import type { FunctionHandle } from '../../../editing/declarations/function-handles.js';
import { CommaList } from '../../../editing/edit/comma-list.js';
import type { Document } from '../../../editing/edit/document.js';
import { removal } from '../../../editing/edit/lists.js';
import { writerAt } from '../../../editing/edit/refer.js';
import { deletion, insertion, overwrite } from '../../../editing/edit/splice.js';
import { reorderList } from '../../../editing/edit/reorder-list.js';
import type { Call } from '../../../editing/query/arguments.js';
import type { ParameterSpec } from '../../../editing/specs/specs.js';
import { parameterName } from '../../../language/check/declared-keys.js';
import { tokenAt } from '../../../language/syntax/lexer.js';
import { skipWhitespace } from '../../../language/syntax/lines.js';
import type { NodeOf } from '../../../language/syntax/nodes.js';
import { writeValue } from '../../../language/values/write-value.js';
import { docCommentOf, tagsIn } from '../../../meaning/codebase/declarations.js';
import type { Planned } from './arguments.js';
import type { Slot } from './plan.js';

export function changeArguments(doc: Document, call: Call, planned: readonly Planned[]): void {
  const kept = planned.filter(({ old }) => old);
  const dropped = call.args.filter((argument) => !kept.some(({ old }) => old === argument));
  const order = kept.map(({ old }) => call.args.filter((argument) => !dropped.includes(argument)).indexOf(old!));
  doc.edit(() => {
    // A list that gets empty forgets its layout, so it is emptied last.
    if (kept.length > 0 && dropped.length > 0) doc.apply(removal(doc, dropped));
    reorderList(doc, call, 'args', order);
    doc.apply(
      kept.flatMap(({ label }, i) => {
        const { name, start } = call.args[i] as NodeOf<'Arg'>;
        if (name) return label ? [] : [deletion(start, skipWhitespace(doc.text, tokenAt(doc.text, name.end).end))];
        return label ? [insertion(start, `${label}: `)] : [];
      }),
    );
    planned.forEach((one, index) => {
      if (one.old) return;
      const list = new CommaList(doc, call, 'args');
      const at = kept.length > 0 ? index : call.args.length;
      const code = writeValue(one.value, writerAt(doc, call.args.at(-1) ?? call, list.marginAt(at)), {
        inline: !list.isVertical(at),
      });
      doc.apply(list.insert(at, [one.label ? `${one.label}: ${code}` : code]));
    });
    if (kept.length === 0 && dropped.length > 0) doc.apply(removal(doc, call.args.slice(0, dropped.length)));
  });
}

/** Puts the `@param` tags in the order of the parameters, and so each tool's own. */
function reorderTags(
  doc: Document,
  node: NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>,
  names: readonly string[],
): void {
  const comment = docCommentOf(node);
  const tags = (comment ? tagsIn(comment) : []).flatMap((tag) => {
    const index = tag.kind === 'variable' && tag.tag === 'param' ? names.indexOf(tag.variable?.name ?? '') : -1;
    return index < 0
      ? []
      : [{ index, group: tag.written.name, start: comment!.start + tag.start, end: comment!.start + tag.end }];
  });
  const groups = [...new Set(tags.map(({ group }) => group))].map((group) => tags.filter((tag) => tag.group === group));
  doc.apply(
    groups.flatMap((group) =>
      group.toSorted((a, b) => a.index - b.index).map((tag, i) => overwrite(group[i]!, doc.textOf(tag))),
    ),
  );
}

export function changeParameters(doc: Document, handle: FunctionHandle, slots: readonly Slot[]): void {
  const old = handle.node.params.map(parameterName);
  const kept = slots.filter(({ from }) => from !== undefined).map(({ name }) => name);
  const keptPlaces = old.flatMap((name, i) => (kept.includes(name) ? [i] : []));
  const order = old.map((_, i) => (keptPlaces.includes(i) ? old.indexOf(kept[keptPlaces.indexOf(i)]!) : i));
  doc.edit(() => {
    reorderList(doc, handle.node, 'params', order);
    if (order.some((from, i) => from !== i)) reorderTags(doc, handle.node, kept);
    slots.forEach(({ spec, from }, i) => {
      const position = i === 0 ? 'first' : { after: slots[i - 1]!.name };
      if (from === undefined) handle.addParameter(withoutArgument(spec), { position });
    });
    // The old ones go last, since the new ones and their tags are laid out as those were.
    for (const name of old.filter((other) => !kept.includes(other))) handle.removeParameter(name);
  });
}

export const withoutArgument = (spec: ParameterSpec): ParameterSpec =>
  Object.fromEntries(Object.entries(spec).filter(([key]) => key !== 'argument')) as unknown as ParameterSpec;
