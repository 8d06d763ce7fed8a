// What is known of the variables at one point of a function.
import type { Node } from '../../language/syntax/nodes.js';
import { sameType } from './describe.js';
import { MIXED, NULL, join, pruned, type Type } from './type.js';

/** A key for a variable, or for a property or item that is reached from one by fixed names, such as `$a->b['c']`. */
export function pathOf(node: Node): string | undefined {
  switch (node.kind) {
    case 'Expr_Variable':
      return typeof node.name === 'string' ? `$${node.name}` : undefined;
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch': {
      const base = node.name.kind === 'Identifier' ? pathOf(node.var) : undefined;
      return base && `${base}->${(node.name as { name: string }).name}`;
    }
    case 'Expr_StaticPropertyFetch': {
      const isOwn = node.class.kind === 'Name' && /^(self|static)$/i.test(node.class.name);
      return isOwn && node.name.kind === 'VarLikeIdentifier' ? `$this->$${node.name.name}` : undefined;
    }
    case 'Expr_ArrayDimFetch': {
      const { dim } = node;
      const key =
        dim?.kind === 'Scalar_String' || dim?.kind === 'Scalar_Int'
          ? JSON.stringify(String(dim.value))
          : dim?.kind === 'Expr_Variable'
            ? pathOf(dim)
            : undefined;
      const base = key && pathOf(node.var);
      return base && `${base}[${key}]`;
    }
    default:
      return undefined;
  }
}

/** Whether a path has another at its start or as a key. */
function goesThrough(path: string, part: string): boolean {
  const at = path.indexOf(part);
  return at >= 0 && (!/[\w\x80-\uffff]/.test(path[at + part.length] ?? '') || goesThrough(path.slice(at + 1), part));
}

export class Environment {
  private readonly variables = new Map<string, Type>();
  /** What tests and assignments have shown of properties and items, beyond what is declared. */
  private readonly paths = new Map<string, Type>();
  /** Variables that share their value with something else, through a reference. */
  private readonly shared = new Set<string>();

  /** `isOpen` says whether a variable that is not listed may exist all the same, as at the top of a file. */
  constructor(private isOpen: boolean) {}

  get size(): number {
    return this.variables.size + this.paths.size;
  }

  copy(): Environment {
    const copy = new Environment(this.isOpen);
    // Quicker than the constructors, which go through an iterator and a pair for each entry.
    this.variables.forEach((type, name) => copy.variables.set(name, type));
    this.paths.forEach((type, path) => copy.paths.set(path, type));
    this.shared.forEach((name) => copy.shared.add(name));
    return copy;
  }

  variable(path: string): Type {
    return this.variables.get(path) ?? (this.isOpen ? MIXED : NULL);
  }

  known(path: string): Type | undefined {
    return this.paths.get(path);
  }

  /** Notes what a test has shown. Nothing has been written. */
  narrow(path: string, type: Type): void {
    (/^\$[^-[]+$/.test(path) ? this.variables : this.paths).set(path, type);
  }

  assign(variable: string, type: Type): void {
    if (this.shared.has(variable)) {
      this.forgetShared();
      this.forgetPaths((path) => path.includes('->'));
    }
    this.forgetPaths((path) => goesThrough(path, variable));
    this.variables.set(variable, pruned(type));
  }

  unset(variable: string): void {
    this.shared.delete(variable);
    this.assign(variable, NULL);
  }

  share(variable: string): void {
    this.shared.add(variable);
  }

  forgetPaths(isStale: (path: string) => boolean): void {
    for (const path of this.paths.keys()) if (isStale(path)) this.paths.delete(path);
  }

  /** After anything that may write through a reference. */
  forgetShared(): void {
    for (const variable of this.shared) {
      this.variables.set(variable, MIXED);
      this.forgetPaths((path) => goesThrough(path, variable));
    }
  }

  /** After anything that may write any variable, such as `extract`. */
  forgetAll(): void {
    for (const variable of this.variables.keys()) if (variable !== '$this') this.variables.delete(variable);
    this.paths.clear();
    this.isOpen = true;
  }

  /** What holds after either of two ways. `undefined` is a point that cannot be reached. */
  static join(a: Environment | undefined, b: Environment | undefined): Environment | undefined {
    if (!a || !b) return (a ?? b)?.copy();
    const joined = new Environment(a.isOpen || b.isOpen);
    a.variables.forEach((type, name) => joined.variables.set(name, join(type, b.variable(name))));
    b.variables.forEach((type, name) => {
      if (!a.variables.has(name)) joined.variables.set(name, join(a.variable(name), type));
    });
    a.paths.forEach((type, path) => {
      if (b.paths.has(path)) joined.paths.set(path, join(type, b.paths.get(path)!));
    });
    for (const { shared } of [a, b]) shared.forEach((name) => joined.shared.add(name));
    return joined;
  }

  /** Whether a join has added nothing to an earlier environment. With `widens`, what it has added becomes unknown. */
  hasSettled(earlier: Environment, widens: boolean): boolean {
    let isSame =
      this.isOpen === earlier.isOpen &&
      this.shared.size === earlier.shared.size &&
      this.paths.size === earlier.paths.size;
    for (const [name, type] of this.variables) {
      if (sameType(type, earlier.variable(name))) continue;
      isSame = false;
      if (widens) this.variables.set(name, MIXED);
    }
    for (const [path, type] of this.paths) {
      if (sameType(type, earlier.paths.get(path)!)) continue;
      isSame = false;
      if (widens) this.paths.delete(path);
    }
    return isSame;
  }
}
