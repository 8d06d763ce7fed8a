import { NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import type { AddOptions, Source } from '../specs/specs.js';
import type { SpecOf } from '../specs/write-declaration.js';
import type { Node } from '../../language/syntax/nodes.js';
import { addDeclaration } from './add-declaration.js';
import { declaredName } from './declaration.js';
import { MethodHandle } from './function-handles.js';
import { memberContext } from './member-spacing.js';
import { findMember, findRival, membersOf, type MemberKind } from './members.js';
import { memberIndex } from './placement.js';
import { CaseHandle, ConstantHandle, PropertyHandle } from './value-handles.js';
import type { TargetClass } from './target-class.js';

interface HandleOf<F> {
  method: MethodHandle<F>;
  property: PropertyHandle<F>;
  constant: ConstantHandle<F>;
  case: CaseHandle<F>;
}

const HANDLES = { method: MethodHandle, property: PropertyHandle, constant: ConstantHandle, case: CaseHandle };

/** The methods, properties, constants or cases of a class, as handles. */
export class MemberList<F, K extends MemberKind> {
  constructor(
    private readonly owner: TargetClass<F>,
    private readonly kind: K,
  ) {}

  names(): string[] {
    return membersOf(this.owner.node, this.kind).map(declaredName);
  }

  all(): HandleOf<F>[K][] {
    return membersOf(this.owner.node, this.kind).map((node) => this.handleOf(node));
  }

  has(name: string): boolean {
    return this.nodeNamed(name) !== undefined;
  }

  find(name: string): HandleOf<F>[K] | undefined {
    const node = this.nodeNamed(name);
    return node && this.handleOf(node);
  }

  get(name: string): HandleOf<F>[K] {
    const found = this.find(name);
    if (found) return found;
    const { doc, node, label } = this.owner;
    throw new NotFoundError(
      `${label} has no ${this.kind} ${name}.${suggest(String(name), this.names())}`,
      doc.placeOf(node.name ?? node),
    );
  }

  add(input: SpecOf[K] | Source, options?: AddOptions): void {
    const { kind } = this;
    const { doc, node, label } = this.owner;
    addDeclaration(
      doc,
      kind,
      input,
      {
        owner: node,
        label,
        find: (name) => findRival(node, kind, name),
        indexFor: (name) => memberIndex(doc, node, kind, name, options?.position),
        contextAt: (index) => memberContext(doc, node, kind, index),
        update: (name, spec) => this.get(name).update(spec),
        free: (name) => this.prepareReplacement(name),
      },
      options,
    );
  }

  /** A promoted property stays as a plain parameter, and a member that shares a statement gets its own. */
  private prepareReplacement(name: string): void {
    const old = this.kind === 'method' ? undefined : this.find(name);
    if (old?.node.kind === 'Param')
      old.setModifiers({ visibility: null, setVisibility: null, readonly: false, final: false });
    else old?.isolate();
  }

  private nodeNamed(name: string): Node | undefined {
    return findMember(this.owner.node, this.kind, name);
  }

  handleOf(node: Node): HandleOf<F>[K] {
    return new HANDLES[this.kind](this.owner.host, node, (name) => this.nodeNamed(name)) as HandleOf<F>[K];
  }
}
