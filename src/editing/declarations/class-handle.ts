import { addImportSpec } from '../edit/imports.js';
import { removal } from '../edit/lists.js';
import { shortName, type SymbolKind } from '../../language/names/scope.js';
import type { ClassSpec, ImportSpec } from '../specs/specs.js';
import type { ClassLike } from '../../language/syntax/nodes.js';
import { Declaration } from './declaration.js';
import { fullNameOf } from './rename.js';
import { ownedStart } from '../edit/ownership.js';
import { ClassCalls } from './class-calls.js';
import { addParts } from './class-merge.js';
import { TargetClass } from './target-class.js';

/** A class, interface, trait or enum. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class ClassHandle<F = unknown> extends Declaration<F, ClassLike, ClassSpec> {
  /** @internal */
  targetClass(): TargetClass<F> {
    return new TargetClass(this.host, this);
  }

  /** The name with its namespace. An anonymous class has `''`. */
  get fullName(): string {
    return fullNameOf(this.doc, this.node);
  }

  /** Imports a name into the namespace block that holds this class. */
  addImport(name: string, options: { alias?: string; kind?: SymbolKind } = {}): this {
    addImportSpec(this.doc, this.doc.scopeAt(this.node), { name, ...options });
    return this;
  }

  /** A spec that builds the class again. */
  toSpec(): ClassSpec {
    const { doc, node } = this;
    const start = ownedStart(doc.root, node);
    const inside = doc.references().filter((reference) => reference.start >= start && reference.end <= node.end);
    const used = new Set(inside.map(({ scope, written, kind }) => scope.importBehind(written, kind)));
    const imports = doc.scopeAt(node).imports.filter((found) => used.has(found));
    const toSpec = ({ name, alias, kind }: Required<ImportSpec>) =>
      kind === 'class' && alias === shortName(name) ? name : { name, alias, kind };
    return { ...this.specs.class(node), ...(imports.length > 0 && { imports: imports.map(toSpec) }) };
  }

  /** @internal Sets what a spec names. */
  update(spec: Partial<ClassSpec>): void {
    this.doc.edit(() => {
      this.updateCommon(spec);
      if (spec.extends !== undefined && this.kind === 'class') this.setExtends([spec.extends].flat()[0] ?? null);
      addParts(this.targetClass(), spec, 'update');
    });
  }

  /** @internal An anonymous class goes with the statement that returns it. */
  protected override erase(): void {
    const { node } = this;
    this.doc.apply(removal(this.doc, [node.name ? node : node.parent!.parent!]));
  }
}

// A handle is a declaration first, so it cannot inherit the calls that it shares with a file. They are copied in.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ClassHandle<F = unknown> extends ClassCalls<F, never> {}
for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(ClassCalls.prototype))) {
  if (name !== 'constructor') Object.defineProperty(ClassHandle.prototype, name, descriptor);
}
