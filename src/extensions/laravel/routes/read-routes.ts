// Follows a route file as PHP would run it, and passes its calls to a model of the router.
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { LimitError, PhpFile, PhpMorphError } from 'php-morph';
import {
  childrenOf,
  findAll,
  isExpr,
  isFunctionLike,
  isName,
  positionOf,
  resolveName,
  sourceOf,
  type Argument,
  type Expr,
  type FunctionLike,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import { isWrite } from '../node-tests.js';
import type { Origin } from './route.js';
import { Registrar, Router, type Caller } from './router.js';
import {
  Arguments,
  ArrayValue,
  ClosureValue,
  Receiver,
  fromConstant,
  isUnknown,
  textOf,
  unknown,
  type Call,
  type Value,
  type Variables,
} from './values.js';

export const FACADE = 'Illuminate\\Support\\Facades\\Route';
const ROUTERS = ['Illuminate\\Routing\\Router', 'Illuminate\\Contracts\\Routing\\Registrar'];
const MOST_STATEMENTS = 200_000;
const MOST_DEPTH = 200;
/** The `type` of an `include_once` and a `require_once` node. */
const ONCE_TYPES = [2, 4];

/** Code that may register routes which `getRoutes` cannot list. */
export interface RouteGap {
  path: string | undefined;
  line: number;
  column: number;
  reason: string;
}

export const isFacade = (node: Node): boolean =>
  isName(node) && [FACADE.toLowerCase(), 'route'].includes(resolveName(node).toLowerCase());

const lineOf = (node: Node) => positionOf(node)!.start.line;

/** How a statement ends: by going on to the next, or by leaving its loop, its round or its function. */
type Jump = 'Stmt_Break' | 'Stmt_Continue' | 'Stmt_Return' | undefined;

export class RouteReader implements Caller {
  readonly router = new Router(this);
  readonly gaps: RouteGap[] = [];
  /** The statements after which the rest of their block may not run. */
  readonly exits = new Set<Node>();
  private variables: Variables = new Map([['router', new Registrar(this.router)]]);
  private doubts: string[] = [];
  /** Jumps under a condition that have not reached their loop or function yet. */
  private possibleJumps: Node[] = [];
  private readonly statements: Node[] = [];
  private readonly files: PhpFile[];
  private readonly included = new Set<string>();
  private statementsRun = 0;

  constructor(file: PhpFile) {
    this.files = [file];
  }

  read(statements: readonly Node[] = this.file.statements): this {
    this.run(statements);
    return this;
  }

  originOf(call: Call): Origin {
    const jumps = this.possibleJumps.map((jump) => `line ${lineOf(jump)} may skip it`);
    const requiredPath = this.files.length > 1 ? this.file.path : undefined;
    return { call, requiredPath, statements: [...this.statements], doubts: [...this.doubts, ...jumps] };
  }

  runGroup(routes: Value, call: Call): void {
    const router = new Registrar(this.router);
    if (routes instanceof ClosureValue) this.runFunction(routes.node, routes.variables, [router]);
    else this.withVariables(new Map([['router', router]]), () => this.include(routes, call));
  }

  runUnknown({ call, all }: Arguments): void {
    const owner = call.kind === 'Expr_StaticCall' ? `${sourceOf(call.class)}::` : '';
    this.addGap(call, `${owner}${sourceOf(call.name)}() may register routes`);
    this.runPassedClosures(all, call);
  }

  private get file(): PhpFile {
    return this.files.at(-1)!;
  }

  private addGap(node: Node, reason: string): void {
    const { line, column } = positionOf(node)!.start;
    this.gaps.push({ path: this.file.path, line, column, reason });
  }

  private run(statements: readonly Node[]): Jump {
    for (const statement of statements) {
      if (++this.statementsRun > MOST_STATEMENTS || this.statements.length > MOST_DEPTH)
        throw new LimitError('The routes are too many or too deeply nested to follow.', { path: this.file.path });
      const jumpsBefore = this.possibleJumps.length;
      this.statements.push(statement);
      const jump = this.runStatement(statement);
      this.statements.pop();
      if (jump || this.possibleJumps.length > jumpsBefore) this.exits.add(statement);
      if (jump) return jump;
    }
    return undefined;
  }

  private runStatement(node: Node): Jump {
    switch (node.kind) {
      case 'Stmt_Expression':
        return void this.evaluate(node.expr);
      case 'Stmt_Return':
        if (node.expr) this.evaluate(node.expr);
        return node.kind;
      case 'Stmt_Break':
      case 'Stmt_Continue':
        return node.kind;
      case 'Stmt_Namespace':
      case 'Stmt_Block':
      case 'Stmt_Declare':
      case 'Stmt_Class':
      case 'Stmt_Trait':
        return this.run(node.stmts ?? []);
      case 'Stmt_Function':
      case 'Stmt_ClassMethod':
        return this.maybe(`it is registered only if ${node.name.name}() is called`, node, () =>
          this.runFunction(node, new Map(), []),
        );
      case 'Stmt_If':
        return this.runIf(node);
      case 'Stmt_Foreach':
        return this.runForeach(node);
      case 'Stmt_TryCatch': {
        const jump = this.run(node.stmts);
        for (const handler of node.catches) this.branch(handler, handler.stmts);
        return this.run(node.finally?.stmts ?? []) ?? jump;
      }
      case 'Stmt_Switch':
        for (const each of node.cases) this.branch(each, each.stmts);
        return this.endLoop(node);
      case 'Stmt_For':
      case 'Stmt_While':
      case 'Stmt_Do':
        return this.runUnknownLoop(node);
    }
    // The body of an arrow function is run as a statement.
    if (isExpr(node)) this.evaluate(node);
    return undefined;
  }

  private runIf(node: NodeOf<'Stmt_If'>): Jump {
    let isDecided = true;
    for (const branch of [node, ...node.elseifs, ...(node.else ? [node.else] : [])]) {
      const holds = 'cond' in branch ? this.truthOf(branch.cond) : true;
      if (holds && isDecided) return this.run(branch.stmts);
      if (holds === false) continue;
      isDecided = false;
      this.branch(branch, branch.stmts);
      if (holds) break;
    }
    return undefined;
  }

  private truthOf(condition: Expr): boolean | undefined {
    const value = this.evaluate(condition);
    if (isUnknown(value)) return undefined;
    return value instanceof ArrayValue ? value.entries.size > 0 : Boolean(value) && value !== '0';
  }

  private runForeach(node: NodeOf<'Stmt_Foreach'>): Jump {
    const items = this.evaluate(node.expr);
    if (!(items instanceof ArrayValue) || [...items.entries.keys()].some(isUnknown)) return this.runUnknownLoop(node);
    for (const [key, value] of items.entries) {
      if (node.keyVar) this.assign(node.keyVar, key);
      this.assign(node.valueVar, value);
      const jump = this.run(node.stmts);
      if (jump === 'Stmt_Return') return jump;
      if (jump === 'Stmt_Break') break;
    }
    return this.endLoop(node);
  }

  private runUnknownLoop(node: NodeOf<'Stmt_For' | 'Stmt_While' | 'Stmt_Do' | 'Stmt_Foreach'>): Jump {
    for (const child of childrenOf(node))
      if (node.kind === 'Stmt_Foreach' ? child === node.keyVar || child === node.valueVar : isExpr(child))
        this.forget(child);
    for (const write of findAll(node.stmts, isWrite)) if ('var' in write && write.var) this.forget(write.var);
    this.branch(node, node.stmts, 'loop');
    return this.endLoop(node);
  }

  private endLoop(loop: Node): Jump {
    const isOfLoop = (jump: Node) => jump.start >= loop.start && jump.end <= loop.end && !this.hasReturn(jump);
    this.possibleJumps = this.possibleJumps.filter((jump) => !isOfLoop(jump));
    return undefined;
  }

  private hasReturn(node: Node): boolean {
    return node.kind === 'Stmt_Return' || (!isFunctionLike(node) && childrenOf(node).some((n) => this.hasReturn(n)));
  }

  private branch(node: Node, statements: readonly Node[], kind = 'condition'): void {
    this.maybe(`it depends on the ${kind} in line ${lineOf(node)}`, node, () => this.run(statements));
  }

  /** Runs code that PHP may skip. What it assigns is unknown afterwards. */
  private maybe(doubt: string, node: Node, steps: () => Jump | void): undefined {
    const [doubts, before] = [this.doubts, new Map(this.variables)];
    this.doubts = [...doubts, doubt];
    if (steps()) this.possibleJumps.push(node);
    this.doubts = doubts;
    for (const [name, value] of this.variables) if (before.get(name) !== value) this.variables.delete(name);
    return undefined;
  }

  private withVariables(variables: Variables, steps: () => void): void {
    const [outer, jumps] = [this.variables, [...this.possibleJumps]];
    this.variables = variables;
    steps();
    this.variables = outer;
    this.possibleJumps = jumps;
  }

  private runFunction(node: FunctionLike, captured: Variables, args: Value[]): void {
    this.withVariables(new Map(captured), () => {
      for (const [index, { type, var: variable }] of node.params.entries()) {
        const isRouter = type && isName(type) && ROUTERS.includes(resolveName(type));
        this.assign(variable, args[index] ?? (isRouter ? new Registrar(this.router) : unknown(variable)));
      }
      if (node.kind === 'Expr_ArrowFunction') this.run([node.expr]);
      else if ('stmts' in node) this.run(node.stmts ?? []);
    });
  }

  private runPassedClosures(values: Value[], call: Node): void {
    for (const value of values)
      if (value instanceof ClosureValue)
        this.maybe(`it depends on the call in line ${lineOf(call)}`, call, () =>
          this.runFunction(value.node, value.variables, []),
        );
  }

  private include(target: Value, node: Node, isOnce = false): void {
    const path = textOf(target);
    const root = this.files[0]!.root;
    const from = this.pathOf(this.file);
    if (isUnknown(path) || !from) return this.addGap(node, 'the routes of this file cannot be read');
    const full = [resolve(root ?? '.', path), resolve(dirname(from), path)].find((each) => existsSync(each));
    if (!full) return this.addGap(node, `${relative(root ?? '.', path)} does not exist`);
    if ((isOnce && this.included.has(full)) || this.files.some((file) => this.pathOf(file) === full)) return;
    this.included.add(full);
    let file: PhpFile;
    try {
      file = PhpFile.load(relative(root ?? '.', full), { root });
    } catch (error) {
      if (!(error instanceof PhpMorphError)) throw error;
      return this.addGap(node, error.message);
    }
    this.files.push(file);
    this.withVariables(this.variables, () => this.run(file.statements));
    this.files.pop();
  }

  private pathOf(file: PhpFile): string | undefined {
    return file.path === undefined ? undefined : resolve(file.root ?? '.', file.path);
  }

  private forget(target: Node): void {
    for (const variable of findAll([target], (node) => node.kind === 'Expr_Variable'))
      if ('name' in variable && typeof variable.name === 'string') this.variables.delete(variable.name);
  }

  private assign(target: Expr, value: Value): void {
    if (target.kind === 'Expr_Variable' && typeof target.name === 'string') this.variables.set(target.name, value);
    else if (target.kind === 'Expr_List' && value instanceof ArrayValue) {
      for (const [index, item] of target.items.entries())
        if (item) {
          const key = item.key ? textOf(this.evaluate(item.key)) : String(index);
          this.assign(item.value, value.entries.get(key) ?? unknown(item.value));
        }
    } else if (target.kind === 'Expr_ArrayDimFetch') this.forget(target.var);
    else this.forget(target);
  }

  private evaluate(node: Expr): Value {
    switch (node.kind) {
      case 'Scalar_String':
        return node.value;
      case 'Expr_Variable': {
        const value = typeof node.name === 'string' ? this.variables.get(node.name) : undefined;
        return value === undefined ? unknown(node) : value;
      }
      case 'Expr_BinaryOp_Concat':
        return textOf(this.evaluate(node.left)) + textOf(this.evaluate(node.right));
      case 'Scalar_InterpolatedString':
        return node.parts.map((part) => (isExpr(part) ? textOf(this.evaluate(part)) : part.value)).join('');
      case 'Scalar_MagicConst_Dir': {
        const path = this.pathOf(this.file);
        return path ? dirname(path) : unknown(node);
      }
      case 'Expr_Array':
        return this.arrayOf(node.items);
      case 'Expr_ArrayDimFetch': {
        const [array, key] = [this.evaluate(node.var), node.dim && textOf(this.evaluate(node.dim))];
        return (array instanceof ArrayValue && key !== null ? array.entries.get(key) : undefined) ?? unknown(node);
      }
      case 'Expr_Closure':
      case 'Expr_ArrowFunction':
        return new ClosureValue(node, new Map(this.variables));
      case 'Expr_Assign': {
        const value = this.evaluate(node.expr);
        this.assign(node.var, value);
        return value;
      }
      case 'Expr_Include':
        this.include(this.evaluate(node.expr), node, ONCE_TYPES.includes(node.type));
        return unknown(node);
      case 'Expr_StaticCall':
      case 'Expr_MethodCall':
        return this.callMethod(node);
      case 'Expr_FuncCall':
        return this.callFunction(node);
    }
    return this.evaluateOther(node);
  }

  /** A constant expression, or else one whose operands may still register routes. */
  private evaluateOther(node: Expr): Value {
    if (isWrite(node) && 'var' in node) this.forget(node.var);
    const constant = this.file.codebase.evaluate(node, {
      fallback: (inner) => {
        const value = inner.kind === 'Expr_Variable' ? this.evaluate(inner) : undefined;
        // Numbers are kept as strings here, so only other strings compare as PHP's would.
        return typeof value === 'string' && !isUnknown(value) && Number.isNaN(Number(value)) ? value : undefined;
      },
    });
    if (constant !== undefined) return fromConstant(constant);
    this.maybe(`it depends on the condition in line ${lineOf(node)}`, node, () => {
      for (const child of childrenOf(node))
        for (const operand of child.kind === 'MatchArm' ? [child.body] : [child])
          if (isExpr(operand)) this.evaluate(operand);
    });
    return unknown(node);
  }

  private arrayOf(items: readonly (NodeOf<'ArrayItem'> | Argument)[]): ArrayValue {
    const array = new ArrayValue();
    for (const item of items) {
      if (!('value' in item)) continue;
      const key = item.kind === 'Arg' ? item.name?.name : item.key ? textOf(this.evaluate(item.key)) : undefined;
      const value = this.evaluate(item.value);
      if (!item.unpack) array.add(value, key, item.value);
      else if (value instanceof ArrayValue) array.merge(value);
      else array.add(value, item.kind === 'Arg' ? undefined : unknown(item));
    }
    return array;
  }

  private callMethod(call: Call): Value {
    let receiver: Value | undefined;
    if (call.kind === 'Expr_MethodCall') receiver = this.evaluate(call.var);
    else if (isFacade(call.class)) receiver = new Registrar(this.router);
    const name = call.name.kind === 'Identifier' ? call.name.name : textOf(this.evaluate(call.name));
    const args = new Arguments(call, this.arrayOf(call.args));
    if (receiver instanceof Receiver) return receiver.call(name.toLowerCase(), args);
    if (name === 'loadRoutesFrom') this.runGroup(args.all[0] ?? null, call);
    else if (call.kind === 'Expr_StaticCall' && /routes?$/i.test(name)) this.runUnknown(args);
    else this.runPassedClosures(args.all, call);
    return unknown(call);
  }

  private callFunction(call: NodeOf<'Expr_FuncCall'>): Value {
    const args = [...this.arrayOf(call.args).entries.values()];
    const callee = isName(call.name) ? call.name.name.toLowerCase() : this.evaluate(call.name);
    const root = this.files[0]!.root;
    if (callee instanceof ClosureValue) this.runFunction(callee.node, callee.variables, args);
    else if (callee === 'app' && args[0] === 'router') return new Registrar(this.router);
    else if (callee === 'base_path' && root !== undefined) return join(resolve(root), textOf(args[0]));
    else if (callee === 'dirname' && args.length === 1 && !isUnknown(args[0])) return dirname(textOf(args[0]));
    else if (callee === 'array_merge' && args.every((arg) => arg instanceof ArrayValue))
      return args.reduce((all, arg) => all.merge(arg), new ArrayValue());
    else this.runPassedClosures(args, call);
    return unknown(call);
  }
}
