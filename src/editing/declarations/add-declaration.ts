// Adding a named thing, and what happens when the name is taken.
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { ownedStart } from '../edit/ownership.js';
import { checkAddOptions } from '../edit/position.js';
import { writerAt } from '../edit/refer.js';
import { blockOver } from '../edit/replace.js';
import { sameCodeAt } from '../edit/values.js';
import { ConflictError } from '../../language/errors/errors.js';
import { checkedWord, withoutDollar } from '../../language/names/scope.js';
import { checkSpec } from '../specs/check-spec.js';
import { isSource, type AddOptions, type DeclarationKind, type Source } from '../specs/specs.js';
import { fitted } from '../specs/spec-names.js';
import { SpecReader } from '../specs/to-spec.js';
import { writeDeclaration, type SpecOf } from '../specs/write-declaration.js';
import type { MemberContext } from '../specs/write-members.js';
import { NODE_KINDS, parseDeclaration, sourceBlock } from '../specs/write-source.js';
import { marginAt } from '../../language/syntax/lines.js';
import { isClassLike, type Node, type Stmt } from '../../language/syntax/nodes.js';
import { Declaration, declaredName, statementOf } from './declaration.js';
import { spacingAt } from './member-spacing.js';

/** A list that takes declarations of one kind. */
export interface Destination<K extends DeclarationKind> {
  owner: Node;
  /** For messages, such as "class User". */
  label: string;
  /** The node that bears a name that is in the way. */
  find(name: string): Node | undefined;
  indexFor(name: string): number;
  contextAt?(index: number): MemberContext;
  /** Gives the declaration of a name a statement of its own, or removes it if it cannot have one. */
  free?(name: string): void;
  update(name: string, spec: SpecOf[K]): void;
}

const itemsOf = (statement: Node): Node[] =>
  statement.kind === 'Stmt_Property'
    ? statement.props
    : statement.kind === 'Stmt_ClassConst'
      ? statement.consts
      : [statement];

/** A statement as it would be if it declared only one of its names. */
function narrowed(named: Node): Node {
  const statement = statementOf(named);
  return (
    named.kind === 'PropertyItem'
      ? { ...statement, props: [named] }
      : named.kind === 'Const'
        ? { ...statement, consts: [named] }
        : statement
  ) as Node;
}

function specOfSource(node: Stmt, item: Node, source: string): SpecOf[DeclarationKind] {
  const reader = new SpecReader(source);
  if (node.kind === 'Stmt_Property' && item.kind === 'PropertyItem') return reader.property(node, item);
  if (node.kind === 'Stmt_ClassConst' && item.kind === 'Const') return reader.constant(node, item);
  if (node.kind === 'Stmt_ClassMethod' || node.kind === 'Stmt_Function')
    return { parameters: [], ...(node.kind === 'Stmt_Function' ? reader.function(node) : reader.method(node)) };
  return isClassLike(node) ? reader.class(node) : reader.case(node as Extract<Stmt, { kind: 'Stmt_EnumCase' }>);
}

/** Adds a declaration and gives its name. The same code again does nothing, and other code of that name needs `ifExists`. */
export function addDeclaration<K extends DeclarationKind>(
  doc: Document,
  kind: K,
  given: SpecOf[K] | Source,
  to: Destination<K>,
  options: AddOptions = {},
): string {
  checkAddOptions(options);
  const input = given instanceof Declaration ? given.source : given;
  const list = new LineList(doc, to.owner);
  // A draft imports nothing, so that finding the declaration there already changes nothing.
  const draft = () => writeDeclaration(kind, input, writerAt(doc, to.owner, '', { dry: true }), to.contextAt?.(0));
  if (!isSource(input)) checkSpec(input, kind);
  const source = typeof input === 'string' ? input : isSource(input) ? draft() : undefined;
  const parsed = source === undefined ? undefined : parseDeclaration(source, kind);
  const names = parsed
    ? itemsOf(parsed[0]).map(declaredName)
    : [checkedWord(withoutDollar((input as SpecOf[K]).name), `a ${kind}`)];
  const write = (near: Node, margin: string, index: number) => {
    const writer = writerAt(doc, near, margin, { declaring: kind === 'class' ? names[0] : undefined });
    return typeof input === 'string'
      ? sourceBlock(input, parsed!, writer, true)
      : writeDeclaration(kind, input, writer, to.contextAt?.(index));
  };
  const insert = () => {
    const near = list.neighbours(to.indexFor(names[0]!)).find(Boolean) ?? to.owner;
    const block = write(near, list.marginAt(to.indexFor(names[0]!)), to.indexFor(names[0]!));
    // Writing may have added imports to this very list.
    const index = to.indexFor(names[0]!);
    const statementKind = parsed?.[0].kind ?? NODE_KINDS[kind];
    const spacing = spacingAt(doc, list, index, statementKind, block);
    doc.apply(
      list.insert(
        index,
        block,
        isClassLike(to.owner)
          ? spacing
          : { above: spacing.above, below: Math.max(1, spacing.below ?? 0), belowComments: true },
      ),
    );
  };

  return doc.edit(() => {
    const taken = names.find((name) => to.find(name));
    if (taken === undefined) insert();
    else if (options.ifExists === 'update') {
      if (parsed) {
        // The draft has in full the names that were still to be imported.
        const text = typeof input === 'string' ? input : write(to.owner, '', 0);
        const [node] = parseDeclaration(text, kind);
        for (const item of itemsOf(node)) to.update(declaredName(item), specOfSource(node, item, text) as SpecOf[K]);
      } else to.update(taken, fitted(input as SpecOf[K], writerAt(doc, to.owner, '')));
    } else if (options.ifExists !== 'skip') {
      const wanted = itemsOf((parsed ?? parseDeclaration(draft(), kind))[0]);
      const isSame = wanted.every((item) => {
        const old = to.find(declaredName(item));
        return old && sameCodeAt(doc, old, narrowed(old), narrowed(item));
      });
      const bringsComment = statementOf(wanted[0]!).comments !== undefined;
      if (options.ifExists === 'replace') {
        if (!isSame || bringsComment) replace(doc, to, taken, write, insert);
      } else if (!isSame) {
        const advice = "Pass { ifExists: 'skip' }, 'replace' or 'update'.";
        throw new ConflictError(
          `${to.label} already has a ${kind} ${taken} with other code. ${advice}`,
          doc.placeOf(to.find(taken)),
        );
      }
    }
    return names[0]!;
  });
}

function replace<K extends DeclarationKind>(
  doc: Document,
  to: Destination<K>,
  name: string,
  write: (near: Node, margin: string, index: number) => string,
  insert: () => void,
): void {
  to.free?.(name);
  const named = to.find(name);
  if (!named) return insert();
  const old = statementOf(named);
  const block = write(old, marginAt(doc.text, old.start), 0);
  doc.apply([blockOver(doc, { start: ownedStart(doc.root, old), end: old.end }, block)]);
}
