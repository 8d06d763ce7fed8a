// One running function, and the objects that stand for the app's own code.
import type { ClassDefinition, FileCodebase } from 'php-morph';
import type { Node } from 'php-morph/ast';
import { PhpObject, UNKNOWN, type Call, type Value } from './values.js';

export interface Scope {
  codebase: FileCodebase;
  /** The path of the file, unless it is that of a class which was looked up. */
  path?: string;
  /** What `$this`, `self` and `static` mean. */
  object?: PhpObject;
  self?: ClassDefinition;
  staticClass?: ClassDefinition;
}

export class Frame {
  /** Two names that are references to each other share a cell. */
  readonly cells = new Map<string, { value: Value }>();

  constructor(readonly scope: Scope) {}

  cell(name: string): { value: Value } {
    if (!this.cells.has(name)) this.cells.set(name, { value: null });
    return this.cells.get(name)!;
  }

  get(name: string): Value {
    if (name === 'this') return this.scope.object ?? UNKNOWN;
    return this.cells.has(name) ? this.cell(name).value : UNKNOWN;
  }
}

/** An object of a class whose source is at hand. The interpreter runs its methods. */
export class Instance extends PhpObject {
  readonly properties = new Map<string, Value>();

  constructor(readonly definition: ClassDefinition) {
    super();
  }

  call(): undefined {}
}

/** What the interpreter leaves to the framework. Each gives `undefined` for what it does not know. */
export interface Framework {
  callFunction(call: Call): Value | undefined;
  callStatic(className: string, call: Call): Value | undefined;
  /** A method that an object has from a class of the framework. */
  callInherited(object: Instance, call: Call): Value | undefined;
  /** Takes what is assigned to a static property of a class. */
  assignStatic(className: string, name: string, value: Value): void;
  inheritedProperty(name: string): Value | undefined;
  /** An object whose class is not to be interpreted. */
  construct(className: string): Value | undefined;
}

export const rootOf = (node: Node): Node => (node.parent ? rootOf(node.parent) : node);
