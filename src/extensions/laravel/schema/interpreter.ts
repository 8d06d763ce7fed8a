// A small interpreter for the PHP of migrations and providers. It only computes values: nothing of the app runs.
import { resolve } from 'node:path';
import type { ClassDefinition, PhpFile } from 'php-morph';
import { isName, positionOf, type Expr, type Name, type Node, type NodeOf } from 'php-morph/ast';
import { Calls, isFollowed } from './calls.js';
import { Expressions } from './expressions.js';
import { Frame, Instance, rootOf, type Framework, type Scope } from './frame.js';
import { Statements } from './statements.js';
import { Call, EnumCase, Failure, MAX_SIZE, UNKNOWN, Unknowable, Unknown, listOf, type Value } from './values.js';

export type Note = (path: string | undefined, line: number | undefined, message: string) => void;

const MAX_STEPS = 200_000;
const MAX_CALL_DEPTH = 30;
const MAX_NESTING = 400;
/** Skipped calls that are not logged if their result is assigned: functions, `new`, and Laravel's helper classes. */
const ONLY_COMPUTES = /^(new |\w+\(\)$|(.*\\)?(Carbon\w*|Date|Str|Arr|Hash)::)/;

/** Ends the whole file, where an `Unknowable` ends one statement. */
class Exhausted extends Error {}

export class Interpreter {
  readonly framework: Framework;
  /** The statements that are running, outermost first. */
  private places: Node[] = [];
  private steps = 0;
  private callDepth = 0;
  private nesting = 0;
  private openCatches = 0;
  private readonly statics = new Map<ClassDefinition, Instance>();
  private readonly constants = new Map<Node, Value>();
  private readonly frame: Frame;
  /** The calls and assignments that have been reached. */
  readonly reached = new Set<Node>();
  readonly root: Node;

  constructor(
    readonly file: PhpFile,
    frameworkFor: (interpreter: Interpreter) => Framework,
    private readonly log: Note,
  ) {
    this.framework = frameworkFor(this);
    this.frame = new Frame({ codebase: file.codebase, path: this.absolutePath });
    this.root = file.astQuery().first()!;
  }

  /** Does some work on the file, within the bounds. */
  withinBounds(work: () => void): void {
    try {
      this.attempt(this.root, work, () => undefined);
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      this.log(this.file.path, undefined, `the rest is skipped, as it takes more than ${MAX_STEPS} steps`);
    }
  }

  /** What the file returns. */
  runFile(): Value {
    const jump = new Statements(this, this.frame).run((this.root as NodeOf<'File'>).stmts);
    return jump?.kind === 'return' ? jump.value : null;
  }

  instantiate(definition: ClassDefinition): Instance {
    return new Calls(this, this.frame).instantiate(definition, listOf([]));
  }

  /** The result of a method without arguments, or `undefined` if the object has none that is known. */
  callMethod(object: Instance, name: string): Value | undefined {
    const declaration = object.definition.findMethod(name)?.node ?? object.definition.node;
    const call = () => new Calls(this, this.frame).method(object, new Call(name, listOf([])));
    return this.attempt(declaration, call, () => UNKNOWN);
  }

  evaluate(node: Expr, frame = this.frame): Value {
    if (this.nesting >= MAX_NESTING) throw new Unknowable('the expression is nested too deeply');
    this.step();
    this.nesting++;
    if (node.kind.endsWith('Call') || node.kind === 'Expr_Assign') this.reached.add(node);
    try {
      const called = new Calls(this, frame).value(node);
      const value = called === undefined ? new Expressions(this, frame).value(node) : called;
      const size = value instanceof Map ? value.size : typeof value === 'string' ? value.length : 0;
      return size > MAX_SIZE ? UNKNOWN : value;
    } finally {
      this.nesting--;
    }
  }

  assign(target: Expr, value: Value | undefined, frame: Frame): void {
    this.step();
    new Expressions(this, frame).assign(target, value);
  }

  /** Runs one statement. If it cannot be followed, that is noted and `otherwise` stands in. */
  attempt<T>(place: Node, work: () => T, otherwise: () => T): T {
    this.step();
    this.places.push(place);
    try {
      if (this.places.length > MAX_NESTING) throw new Unknowable('the statement is nested too deeply');
      return work();
    } catch (error) {
      if (!(error instanceof Unknowable) || (error instanceof Failure && this.isCatching)) throw error;
      this.note(error.message);
      return otherwise();
    } finally {
      this.places.pop();
    }
  }

  /** Gives a way to do work later as if at the present statement, as a Blueprint does with its commands. */
  bookmark(): (work: () => void) => void {
    const marked = [...this.places];
    return (work) => {
      const { places } = this;
      this.places = marked;
      try {
        this.attempt(marked.at(-1)!, work, () => undefined);
      } finally {
        this.places = places;
      }
    };
  }

  get isCatching(): boolean {
    return this.openCatches > 0;
  }

  catching<T>(work: () => T): T {
    this.openCatches++;
    try {
      return work();
    } finally {
      this.openCatches--;
    }
  }

  nested(work: () => Value): Value {
    if (this.callDepth >= MAX_CALL_DEPTH)
      throw new Unknowable(`calls are not followed more than ${MAX_CALL_DEPTH} deep`);
    this.callDepth++;
    try {
      return work();
    } finally {
      this.callDepth--;
    }
  }

  /** Logs at the innermost statement of this file, and says where in another file that has led. */
  note(message: string): void {
    const lineOf = (node: Node | undefined) => (node && node !== this.root ? positionOf(node)?.start.line : undefined);
    const [own, innermost] = [this.places.findLast((place) => rootOf(place) === this.root), this.places.at(-1)];
    const owner =
      innermost && own !== innermost ? (this.file.codebase.classOf(innermost)?.name ?? 'another file') : undefined;
    this.log(this.file.path, lineOf(own), owner ? `${message} (in ${owner}, line ${lineOf(innermost)})` : message);
  }

  assume(truth: boolean): boolean {
    this.note(`the condition is known only at run time, and is taken as ${truth}`);
    return truth;
  }

  /** Takes a result that is not used. If it is that of a skipped call, the call was made for an effect that we miss. */
  discard(value: Value | undefined, node?: Node): void {
    const { skipped, atReturn } = value instanceof Unknown ? value.facts : {};
    const isUsed = node && /^(Expr_Assign|Stmt_Echo)/.test(node.kind);
    if (!skipped || (isUsed && ONLY_COMPUTES.test(skipped))) return;
    const note = () => this.note(`${skipped} may change the schema, and is not followed`);
    if (atReturn && this.places.at(-1) === this.root) atReturn(note);
    else note();
  }

  pathOf(root: Node): string | undefined {
    return root === this.root ? this.absolutePath : undefined;
  }

  classAt(node: Name | Expr | NodeOf<'Stmt_Class'>, frame: Frame): { name?: string; definition?: ClassDefinition } {
    const { codebase, self, staticClass } = frame.scope;
    if (node.kind === 'Stmt_Class') return { definition: codebase.classOf(node) };
    const word = isName(node) ? node.name.toLowerCase() : '';
    if (word === 'self' || word === 'static' || word === 'parent') {
      const definition = { self, static: staticClass, parent: self?.parent }[word];
      return { name: definition?.name, definition };
    }
    const named = isName(node) ? codebase.fullNameOf(node) : this.evaluate(node, frame);
    if (named instanceof Instance) return { name: named.definition.name, definition: named.definition };
    return typeof named === 'string' && named ? { name: named, definition: codebase.findClass(named) } : {};
  }

  /** What holds the static properties of a class. */
  staticsOf(definition: ClassDefinition): Instance {
    if (!this.statics.has(definition)) this.statics.set(definition, new Instance(definition));
    return this.statics.get(definition)!;
  }

  property(object: Instance, name: string, { codebase }: Scope = this.frame.scope): Value {
    if (object.properties.has(name)) return object.properties.get(name)!;
    const declared = object.definition.findProperty(name);
    if (declared?.node?.kind === 'PropertyItem' && declared.node.default && isFollowed(declared)) {
      const self = declared.owner.kind === 'trait' ? object.definition : declared.owner;
      return this.evaluate(declared.node.default, new Frame({ codebase, self, staticClass: object.definition }));
    }
    const inherited = this.framework.inheritedProperty(name);
    return inherited === undefined ? UNKNOWN : inherited;
  }

  /** A class constant or an enum case. */
  constant(definition: ClassDefinition, name: string, { codebase }: Scope): Value {
    const declared = definition.findConstant(name);
    const node = declared?.node;
    if (!declared || declared.origin === 'php' || (node?.kind !== 'Const' && node?.kind !== 'Stmt_EnumCase'))
      return UNKNOWN;
    if (!this.constants.has(node)) {
      // A constant that is defined by itself finds this.
      this.constants.set(node, UNKNOWN);
      const frame = new Frame({ codebase, self: declared.owner, staticClass: declared.owner });
      const value =
        node.kind === 'Const'
          ? this.evaluate(node.value, frame)
          : new EnumCase(name, node.expr ? this.evaluate(node.expr, frame) : name);
      this.constants.set(node, value);
    }
    return this.constants.get(node)!;
  }

  private get absolutePath(): string {
    return resolve(this.file.root ?? '', this.file.path ?? '');
  }

  private step(): void {
    if (++this.steps > MAX_STEPS) throw new Exhausted();
  }
}
