import type { Document } from '../edit/document.js';
import { readName } from '../edit/given-names.js';
import { itemInsertion, removal, wrapParameters } from '../edit/lists.js';
import { checkAddOptions, indexOfPosition } from '../edit/position.js';
import { writerAt } from '../edit/refer.js';
import { blockOver } from '../edit/replace.js';
import { sameCodeAt } from '../edit/values.js';
import { refersToClass } from '../../language/names/scope.js';
import type { AddOptions, AttributeSpec } from '../specs/specs.js';
import { writeAttribute } from '../specs/write-attributes.js';
import { isTooWide } from '../../language/style/style.js';
import { parseAttribute } from '../../language/syntax/fragments.js';
import { columnAt, lineEnd, marginAt } from '../../language/syntax/lines.js';
import type { Node, NodeOf } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';

export type Attributed = Extract<Node, { attrGroups: unknown }>;

/** An attribute as it is read. */
export interface AttributeInfo {
  /** In full, without a leading backslash. */
  name: string;
  /** An array if none has a name; else an object, in which those without one have their index as key. */
  args: PhpValue[] | Record<string, PhpValue>;
  node: NodeOf<'Attribute'>;
}

const attributesOf = (node: Attributed) => node.attrGroups.flatMap((group) => group.attrs);

export const attributesNamed = (doc: Document, node: Attributed, name: string): NodeOf<'Attribute'>[] =>
  attributesOf(node).filter((attribute) => refersToClass(doc.scopeAt(node), attribute.name, name));

export function readAttributes(doc: Document, node: Attributed): AttributeInfo[] {
  const scope = doc.scopeAt(node);
  return attributesOf(node).map((attribute) => {
    const args = attribute.args.filter((argument) => argument.kind === 'Arg');
    const values = args.map((argument) => readValue(argument.value, doc.text, scope));
    const named = () => Object.fromEntries(args.map((argument, i) => [argument.name?.name ?? i, values[i]!]));
    return {
      name: readName(doc, attribute.name),
      args: args.some((argument) => argument.name) ? named() : values,
      node: attribute,
    };
  });
}

function overflows(doc: Document, node: Node, added: number): boolean {
  const width = columnAt(doc.text, lineEnd(doc.text, node.start));
  return isTooWide(width + added, doc.styles.at(node));
}

export function addAttribute(doc: Document, node: Attributed, spec: AttributeSpec, options: AddOptions = {}): void {
  checkAddOptions(options);
  const write = (dry: boolean) => writeAttribute(spec, writerAt(doc, node, marginAt(doc.text, node.start), { dry }));
  const wanted = parseAttribute(write(true));
  const namesakes = attributesNamed(doc, node, `\\${doc.scopeAt(node).resolveNode(wanted.name)}`);
  if (
    namesakes.some((attribute) => sameCodeAt(doc, node, attribute, wanted)) ||
    (namesakes.length > 0 && options.ifExists === 'skip')
  )
    return;
  doc.edit(() => {
    let code = write(false);
    const replaced = options.ifExists && namesakes[0];
    const added = code.length + (replaced ? replaced.start - replaced.end : '#[] '.length);
    if (node.kind === 'Param' && (code.includes('\n') || overflows(doc, node, added))) {
      wrapParameters(doc, node);
      code = write(false);
    }
    if (replaced) return doc.apply([blockOver(doc, replaced, code)]);
    const groupOf = (name: string) => attributesNamed(doc, node, name)[0]?.parent ?? undefined;
    doc.apply(
      itemInsertion(
        doc,
        node,
        'attrGroups',
        indexOfPosition(options.position, node.attrGroups, groupOf, 'attribute') ?? node.attrGroups.length,
        [`#[${code}]`],
      ),
    );
  });
}

export const removeAttribute = (doc: Document, node: Attributed, name: string): void =>
  doc.apply(removal(doc, attributesNamed(doc, node, name)));
