// Paths such as `var.name` or `args->0->value`: checked against the node table, and followed through nodes.
import type { Document } from '../edit/document.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { isCaseSensitive, isCode } from '../../language/syntax/equality.js';
import { KINDS, fieldsOfKind, fitsItem } from '../../language/syntax/fields.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { fieldsOf, isExpr, isName, isNode, type Kind, type Node } from '../../language/syntax/nodes.js';
import { fromRuntime, tryEvaluate } from '../../language/values/evaluate.js';
import type { Candidate, Subject } from './conditions.js';

export const segmentsOf = (path: string): string[] => String(path).split(/\.|->/);

/** The kinds that a field of some kinds can hold. Throws `InvalidCodeError` if none of them has the field. */
export function kindsAfter(kinds: readonly Kind[], name: string): Kind[] {
  const fields = kinds.flatMap(fieldsOfKind);
  const matching = [
    ...new Map(
      fields.filter((field) => field.name === name).map((field) => [field.alternatives.join(), field]),
    ).values(),
  ];
  if (matching.length === 0) {
    const subject =
      kinds.length === 0 ? 'A plain value has no' : kinds.length === 1 ? `A ${kinds[0]} has no` : 'No node here has a';
    throw new InvalidCodeError(
      `${subject} field "${name}".${suggest(
        name,
        fields.map((field) => field.name),
      )}`,
    );
  }
  const holds = (kind: Kind) =>
    matching.some(
      (field) => fitsItem(field, { kind, start: 0 }) || (field.name === 'body' && kind.startsWith('Stmt_')),
    );
  return KINDS.filter(holds);
}

export function checkPath(kinds: readonly Kind[], segments: string[]): void {
  segments.reduce(
    (before, segment) => (/^\d+$/.test(segment) ? before : segment === 'kind' ? [] : kindsAfter(before, segment)),
    kinds,
  );
}

export function candidateOf(doc: Document, value: unknown): Candidate {
  if (!isNode(value)) return { forms: [value] };
  if (isName(value))
    return {
      forms: [value.name, doc.scopeAt(value).resolveNode(value)],
      isName: true,
      ignoresCase: !isCaseSensitive(value),
    };
  if (value.kind === 'Identifier') return { forms: [value.name], ignoresCase: !isCaseSensitive(value) };
  if ((value.kind === 'Expr_Variable' || value.kind === 'VarLikeIdentifier') && typeof value.name === 'string')
    return { forms: [value.name, `$${value.name}`] };
  if (value.kind === 'Arg' || value.kind === 'ArrayItem') return candidateOf(doc, value.value);
  const constant = isExpr(value) && value.kind !== 'Expr_Array' ? tryEvaluate(value) : undefined;
  if (constant !== undefined) return { forms: [fromRuntime(constant)] };
  const isClassName = value.kind === 'Expr_ClassConstFetch' && writtenName(value.name)?.toLowerCase() === 'class';
  return isClassName
    ? { ...candidateOf(doc, value.class), forms: [...candidateOf(doc, value.class).forms, doc.textOf(value)] }
    : { forms: [doc.textOf(value)] };
}

/** The values in a field. A list gives its items; null and a missing field give none. */
export function valuesIn(node: unknown, name: string): unknown[] {
  if (!isNode(node) || (name !== 'kind' && !fieldsOfKind(node.kind).some((field) => field.name === name))) return [];
  return [fieldsOf(node)[name]].flat().filter((value) => value !== null && (!isNode(value) || isCode(value)));
}

/** What a path leads to from some values. A path that cannot go on leads to nothing. */
export function follow(doc: Document, start: unknown[], segments: string[], startsAsList = false): Subject {
  let values = start;
  let isList = startsAsList;
  segments.forEach((segment, i) => {
    const isIndex = /^\d+$/.test(segment);
    isList = !isIndex && (isList || values.some((value) => isNode(value) && Array.isArray(fieldsOf(value)[segment])));
    // The text of a name is compared as the name is: with its case rules, and resolved.
    const staysAtName = (value: unknown) =>
      segment === 'name' && i === segments.length - 1 && isNode(value) && writtenName(value) !== undefined;
    values = isIndex
      ? values.slice(Number(segment), Number(segment) + 1)
      : values.flatMap((value) => (staysAtName(value) ? [value] : valuesIn(value, segment)));
  });
  return { candidates: values.map((value) => candidateOf(doc, value)), isList };
}

/** The nodes that hold what a node is called. */
export function namesOf(node: Node): Node[] {
  if (writtenName(node) !== undefined || node.kind === 'Expr_Variable') return [node];
  if (node.kind === 'Stmt_Expression') return namesOf(node.expr);
  const fields = fieldsOf(node);
  const items = (fields.props ??
    fields.consts ??
    fields.traits ??
    (node.kind.endsWith('Use') ? fields.uses : undefined)) as Node[] | undefined;
  if (items) return items.flatMap(namesOf);
  const name =
    node.kind === 'Expr_New'
      ? node.class
      : /^(Param|StaticVar|ClosureUse)$/.test(node.kind)
        ? fields.var
        : node.kind === 'ArrayItem'
          ? node.key
          : fields.name;
  return isNode(name) ? [name] : [];
}
