// Works out expressions, with `Unknown` for whatever depends on the running app.
import { dirname } from 'node:path';
import { InvalidCodeError, type PhpValue } from 'php-morph';
import { b, evaluate, findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { Instance, type Frame } from './frame.js';
import { entriesIn } from './functions.js';
import type { Interpreter } from './interpreter.js';
import { startOf } from './sql.js';
import {
  Call,
  EnumCase,
  Failure,
  MAX_SIZE,
  PhpObject,
  UNKNOWN,
  Unknowable,
  Unknown,
  fromPlain,
  keyOf,
  listOf,
  merged,
  nextKeyOf,
  textOf,
  toPlain,
  truthOf,
  withItem,
  type PhpArray,
  type Value,
} from './values.js';

const WORDS = new Map<string, Value>(
  Object.entries({ true: true, false: false, null: null, DIRECTORY_SEPARATOR: '/' }),
);

/** Leaves an operator to the library, which has PHP's rules. */
function compute(kind: string, operands: Value[], build: (...nodes: Expr[]) => Expr): Value {
  const plain = operands.map((operand) => toPlain(operand));
  if (plain.includes(undefined)) return UNKNOWN;
  try {
    const holes: Expr[] = plain.map(() => b.variable('operand'));
    const result: PhpValue = evaluate(Object.assign(build(...holes), { kind }), (hole) => plain[holes.indexOf(hole)]);
    return fromPlain(result);
  } catch (error) {
    if (error instanceof InvalidCodeError) return UNKNOWN;
    throw error;
  }
}

/** A binary operator, by the last word of its kind. */
export function operate(name: string, left: Value, right: Value): Value {
  if (left instanceof Unknown || right instanceof Unknown) {
    if (name !== 'Concat') return UNKNOWN;
    const start = startOf(left) + (typeof left === 'string' ? startOf(right) : '');
    return new Unknown({ start: start.slice(0, MAX_SIZE) });
  }
  if ((left instanceof PhpObject || right instanceof PhpObject) && name.endsWith('Identical'))
    return (left === right) === (name === 'Identical');
  return compute(`Expr_BinaryOp_${name}`, [left, right], (one, other) => b.plus({ left: one, right: other }));
}

const hasCall = (nodes: Node[]) => findFirst(nodes, ({ kind }) => /(Method|Static)Call$/.test(kind)) !== undefined;
const negated = (truth: boolean | undefined) => (truth === undefined ? UNKNOWN : !truth);

export class Expressions {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly frame: Frame,
  ) {}

  private of(node: Expr): Value {
    return this.interpreter.evaluate(node, this.frame);
  }

  value(node: Expr): Value {
    const { interpreter, frame } = this;
    switch (node.kind) {
      case 'Scalar_String':
      case 'Scalar_Int':
      case 'Scalar_Float':
        return node.value;
      case 'Scalar_InterpolatedString':
        return node.parts.reduce<Value>(
          (text, part) => operate('Concat', text, part.kind === 'InterpolatedStringPart' ? part.value : this.of(part)),
          '',
        );
      case 'Scalar_MagicConst_Dir':
        return frame.scope.path ? dirname(frame.scope.path) : UNKNOWN;
      case 'Scalar_MagicConst_File':
        return frame.scope.path ?? UNKNOWN;
      case 'Expr_ConstFetch':
        return WORDS.has(node.name.name) ? WORDS.get(node.name.name)! : this.constant(node);
      case 'Scalar_MagicConst_Class':
        return this.constant(node);
      case 'Expr_ClassConstFetch':
        return this.classConstant(node);
      case 'Expr_Variable': {
        const name = this.variableName(node);
        return name === undefined ? UNKNOWN : frame.get(name);
      }
      case 'Expr_Array':
        return this.array(node);
      case 'Expr_ArrayDimFetch': {
        const [array, key] = [this.of(node.var), node.dim ? keyOf(this.of(node.dim)) : undefined];
        if (array === null) return null;
        if (array instanceof PhpObject && !array.reachesSchema && key !== undefined)
          return array.call(new Call('offsetGet', listOf([key]))) ?? UNKNOWN;
        return array instanceof Map && key !== undefined ? (array.get(key) ?? null) : UNKNOWN;
      }
      case 'Expr_PropertyFetch':
      case 'Expr_NullsafePropertyFetch':
      case 'Expr_StaticPropertyFetch': {
        const [object, name] = [this.holderOf(node), this.nameOf(node.name)];
        if (object instanceof EnumCase && (name === 'name' || name === 'value')) return object[name];
        return object instanceof Instance && name ? interpreter.property(object, name, frame.scope) : UNKNOWN;
      }
      case 'Expr_Assign': {
        const value = this.of(node.expr);
        this.assign(node.var, value);
        return value;
      }
      case 'Expr_PreInc':
      case 'Expr_PreDec':
      case 'Expr_PostInc':
      case 'Expr_PostDec': {
        const before = this.of(node.var);
        const after = typeof before === 'number' ? before + (node.kind.endsWith('Inc') ? 1 : -1) : UNKNOWN;
        this.assign(node.var, after);
        return node.kind.includes('Pre') ? after : before;
      }
      case 'Expr_BooleanNot':
      case 'Expr_Empty':
        return negated(truthOf(this.of(node.expr)));
      case 'Expr_Isset': {
        const values = node.vars.map((one) => this.of(one));
        return !values.includes(null) && (values.some((value) => value instanceof Unknown) ? UNKNOWN : true);
      }
      case 'Expr_ErrorSuppress':
        return this.of(node.expr);
      case 'Expr_Ternary':
        return this.ternary(node);
      case 'Expr_Match':
        return this.match(node);
      case 'Expr_Throw':
        throw new Failure('an exception is thrown');
      case 'Expr_AssignRef':
        this.assign(node.expr, UNKNOWN);
        throw new Unknowable('a reference is not followed');
    }
    if ('left' in node) return this.binary(node.kind.slice('Expr_BinaryOp_'.length), node.left, node.right);
    if (node.kind.startsWith('Expr_AssignOp_') && 'var' in node && 'expr' in node) {
      const value = this.binary(node.kind.slice('Expr_AssignOp_'.length), node.var, node.expr);
      this.assign(node.var, value);
      return value;
    }
    if (/^Expr_(Cast|Unary|BitwiseNot)/.test(node.kind) && 'expr' in node && node.expr)
      return compute(node.kind, [this.of(node.expr)], (operand) => b.unaryMinus({ expr: operand }));
    return new Unknown({ skipped: 'the statement' });
  }

  nameOf(name: Expr | NodeOf<'Identifier' | 'VarLikeIdentifier'>): string | undefined {
    return name.kind === 'Identifier' || name.kind === 'VarLikeIdentifier' ? name.name : textOf(this.of(name));
  }

  /** Without a value, it unsets. */
  assign(target: Expr, value: Value | undefined): void {
    if (target.kind === 'Expr_Variable') {
      const name = this.variableName(target);
      if (name !== undefined) this.frame.cell(name).value = value ?? null;
      else for (const cell of this.frame.cells.values()) cell.value = UNKNOWN;
    } else if (target.kind === 'Expr_PropertyFetch' || target.kind === 'Expr_StaticPropertyFetch') {
      const [object, name] = [this.holderOf(target), this.nameOf(target.name)];
      if (target.kind === 'Expr_StaticPropertyFetch' && name) {
        const { name: className = '' } = this.interpreter.classAt(target.class, this.frame);
        this.guarded(target, () => this.interpreter.framework.assignStatic(className, name, value ?? null));
      }
      if (object instanceof Instance && name) object.properties.set(name, value ?? null);
      else if (object instanceof PhpObject) this.setOn(object, name, value, target);
    } else if (target.kind === 'Expr_ArrayDimFetch') {
      const isNew =
        target.var.kind === 'Expr_Variable' &&
        typeof target.var.name === 'string' &&
        !this.frame.cells.has(target.var.name);
      const old = (isNew ? null : this.of(target.var)) ?? new Map<never, never>();
      const key = target.dim ? keyOf(this.of(target.dim)) : old instanceof Map ? nextKeyOf(old) : undefined;
      if (old instanceof PhpObject && old.set) return this.setOn(old, key?.toString(), value, target);
      // An object stays the same one, whatever is put into it.
      if (old instanceof PhpObject && !(old instanceof Instance) && !entriesIn(old)) return;
      this.assign(target.var, old instanceof Map && key !== undefined ? withItem(old, key, value) : UNKNOWN);
    } else if (target.kind === 'Expr_List' || target.kind === 'Expr_Array') {
      for (const [i, item] of target.items.entries()) {
        const key = item?.key ? keyOf(this.of(item.key)) : i;
        if (item)
          this.assign(item.value, value instanceof Map && key !== undefined ? (value.get(key) ?? null) : UNKNOWN);
      }
    }
  }

  private variableName({ name }: NodeOf<'Expr_Variable'>): string | undefined {
    return typeof name === 'string' ? name : textOf(this.of(name));
  }

  private guarded(place: Node, work: () => void): void {
    this.interpreter.attempt(place, work, () => undefined);
  }

  private setOn(object: PhpObject, name: string | undefined, value: Value | undefined, place: Node): void {
    this.guarded(place, () => {
      if (name === undefined) throw new Unknowable('the name of the property is computed');
      object.set?.(name, value ?? null);
    });
  }

  private holderOf(
    node: NodeOf<'Expr_PropertyFetch' | 'Expr_NullsafePropertyFetch' | 'Expr_StaticPropertyFetch'>,
  ): Value {
    if (node.kind !== 'Expr_StaticPropertyFetch') return this.of(node.var);
    const { definition } = this.interpreter.classAt(node.class, this.frame);
    return definition ? this.interpreter.staticsOf(definition) : UNKNOWN;
  }

  private constant(node: Expr): Value {
    const { codebase, staticClass } = this.frame.scope;
    return fromPlain(codebase.evaluate(node, { staticClass }));
  }

  private classConstant(node: NodeOf<'Expr_ClassConstFetch'>): Value {
    const name = this.nameOf(node.name);
    if (name?.toLowerCase() === 'class' && isName(node.class)) return this.constant(node);
    const { definition } = this.interpreter.classAt(node.class, this.frame);
    return definition && name ? this.interpreter.constant(definition, name, this.frame.scope) : UNKNOWN;
  }

  private array(node: NodeOf<'Expr_Array'>): Value {
    let array: PhpArray = new Map();
    let next = 0;
    for (const item of node.items) {
      const key = item.key ? keyOf(this.of(item.key)) : next;
      const value = this.of(item.value);
      if (key === undefined) return UNKNOWN;
      if (item.unpack) {
        if (!(value instanceof Map) || value.size > MAX_SIZE) return UNKNOWN;
        array = merged([array, value]);
        next = nextKeyOf(array);
      } else {
        array.set(key, value);
        if (typeof key === 'number') next = Math.max(next, key + 1);
      }
    }
    return array;
  }

  private binary(name: string, leftNode: Expr, rightNode: Expr): Value {
    const left = this.of(leftNode);
    if (name === 'Coalesce') return left ?? this.of(rightNode);
    if (!/^(Boolean|Logical)(And|Or)$/.test(name)) return operate(name, left, this.of(rightNode));
    const decisive = name.endsWith('Or');
    const isStatement = leftNode.parent?.parent?.kind === 'Stmt_Expression';
    const first = truthOf(left) ?? (isStatement ? this.interpreter.assume(!decisive) : undefined);
    if (first === decisive) return decisive;
    const right = this.of(rightNode);
    if (isStatement) return right;
    const second = truthOf(right);
    return second === decisive ? decisive : first === undefined || second === undefined ? UNKNOWN : second;
  }

  private ternary(node: NodeOf<'Expr_Ternary'>): Value {
    const condition = this.of(node.cond);
    const holds = truthOf(condition);
    if (holds === undefined && !(node.if && hasCall([node.if, node.else])))
      return condition instanceof Unknown && !node.if ? condition : UNKNOWN;
    if (!(holds ?? this.interpreter.assume(true))) return this.of(node.else);
    return node.if ? this.of(node.if) : condition;
  }

  private match({ cond, arms }: NodeOf<'Expr_Match'>): Value {
    const subject = this.of(cond);
    for (const { conds, body } of arms) {
      const fits = (conds ?? []).map((one) => truthOf(operate('Identical', subject, this.of(one))));
      if (fits.includes(true)) return this.of(body);
      if (!fits.includes(undefined)) continue;
      if (!hasCall(arms.map((arm) => arm.body))) return UNKNOWN;
      this.interpreter.note('the case is known only at run time, and the first that may fit is taken');
      return this.of(body);
    }
    const fallback = arms.find(({ conds }) => !conds);
    return fallback ? this.of(fallback.body) : UNKNOWN;
  }
}
