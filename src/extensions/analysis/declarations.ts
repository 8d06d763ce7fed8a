import { unrooted } from '../../language/names/scope.js';
import type { ClassHandle, Docblock, FunctionHandle, MethodHandle, PhpFile } from '../../core.js';
import { positionOf, type Node } from 'php-morph/ast';
import type { IndexedClass, IndexedDoc, IndexedFunction, IndexedMember } from './api-index.js';

export const docOf = (doc: Docblock): IndexedDoc | null =>
  doc.exists
    ? { summary: doc.summary, description: doc.description, tags: doc.getTags().map(({ text }) => text) }
    : null;

export const lineOf = (node: Node): number => positionOf(node)!.start.line;

const MAX_SIGNATURE = 400;

interface Declared {
  name: string;
  node: Node & { attrGroups: Node[] };
  docblock: Docblock;
}

/** No name in the index has a leading backslash. */
const unrootedType = (type: string | undefined) => type?.replace(/(^|[?|&(\s])\\/g, '$1') ?? null;

/** Reads the declarations of one file. */
export class DeclarationReader {
  constructor(
    private readonly file: PhpFile,
    private readonly path: string,
  ) {}

  private member({ name, node, docblock }: Declared): IndexedMember {
    const source = this.file.toString();
    const start = node.attrGroups.at(-1)?.end ?? node.start;
    const lastOfHead =
      'params' in node ? (('returnType' in node ? node.returnType : null) ?? node.params.at(-1))?.end : undefined;
    const end = 'stmts' in node && source[node.end - 1] === '}' ? source.indexOf('{', lastOfHead ?? start) : node.end;
    const text = source
      .slice(start, Math.min(end, start + 20 * MAX_SIGNATURE))
      .replace(/\s+/g, ' ')
      .replace(/^ | $|;$/g, '');
    return {
      name,
      signature: text.length > MAX_SIGNATURE ? `${text.slice(0, MAX_SIGNATURE)}…` : text,
      doc: docOf(docblock),
      file: this.path,
      line: lineOf(node),
    };
  }

  callable(handle: FunctionHandle | MethodHandle, id: string, name = handle.name): IndexedFunction {
    const parameters = handle
      .getParameters()
      .map((parameter) => ({ name: parameter.name, type: unrootedType(parameter.getType()) }));
    return {
      id,
      ...this.member(handle),
      name,
      parameters,
      returns: unrootedType(handle.getReturnType()),
      calls: [],
      calledBy: [],
    };
  }

  class(handle: ClassHandle, name: string): IndexedClass {
    return {
      ...this.member(handle),
      name,
      kind: handle.kind,
      extends: handle.kind === 'class' ? unrootedType(handle.getExtends()) : null,
      implements: handle.getImplements().map(unrooted),
      traits: handle.getTraits().map(unrooted),
      constants: [...handle.getCases(), ...handle.getConstants()].map((member) => this.member(member)),
      properties: handle.getProperties().map((member) => this.member(member)),
      methods: handle.getMethods().map((method) => this.callable(method, `${name}::${method.name}`)),
    };
  }
}
