// Follows control flow as far as it can be decided.
import { findAll, findByKind, findFirst, type Expr, type Node, type NodeOf, type Stmt } from 'php-morph/ast';
import { isWrite } from '../node-tests.js';
import { operate } from './expressions.js';
import type { Frame } from './frame.js';
import { entriesIn } from './functions.js';
import type { Interpreter } from './interpreter.js';
import { Failure, UNKNOWN, Unknowable, Unknown, truthOf, type Value } from './values.js';

/** How statements end, if not by reaching their end. */
type Jump = { kind: 'return'; value: Value } | { kind: 'break' | 'continue'; levels: number };

const MAX_ROUNDS = 1000;
const WITHOUT_EFFECT = /^Stmt_(Nop|Use|GroupUse|Class|Trait|Interface|Enum|Function|Const|InlineHTML)$/;

/** Whether a branch gives up, so that what follows it is the usual way. */
const isGuard = (statements: readonly Stmt[]) =>
  statements.some((statement) =>
    /^(Stmt_(Return|Continue|Break)|Expr_(Throw|Exit))$/.test(
      (statement.kind === 'Stmt_Expression' ? statement.expr : statement).kind,
    ),
  );

/** What is left of a jump outside the loop or switch that it leaves. */
function outside(jump: Jump): Jump | undefined {
  if (jump.kind === 'return') return jump;
  return jump.levels > 1 ? { ...jump, levels: jump.levels - 1 } : undefined;
}

const endsLoop = (jump: Jump | undefined): jump is Jump =>
  jump !== undefined && (jump.kind !== 'continue' || jump.levels > 1);

export class Statements {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly frame: Frame,
  ) {}

  run(statements: readonly Stmt[]): Jump | undefined {
    for (const statement of statements) {
      const jump = this.interpreter.attempt(
        statement,
        () => this.statement(statement),
        () => {
          this.forget(statement);
          return statement.kind === 'Stmt_Return' ? ({ kind: 'return', value: UNKNOWN } as const) : undefined;
        },
      );
      if (jump) return jump;
    }
    return undefined;
  }

  private value(node: Expr): Value {
    return this.interpreter.evaluate(node, this.frame);
  }

  /** What skipped code assigns is not known afterwards. */
  forget(skipped: Node): void {
    for (const node of findAll(skipped, isWrite)) {
      let target = (node as NodeOf<'Expr_Assign'>).var;
      while (target.kind === 'Expr_ArrayDimFetch') target = target.var;
      if (!findFirst(target, ({ kind }) => kind.endsWith('Call'))) this.interpreter.assign(target, UNKNOWN, this.frame);
    }
  }

  private statement(node: Stmt): Jump | undefined {
    switch (node.kind) {
      case 'Stmt_Expression':
        return void this.interpreter.discard(this.value(node.expr), node.expr);
      case 'Stmt_Echo':
        for (const part of node.exprs) this.interpreter.discard(this.value(part), node);
        return undefined;
      case 'Stmt_Return': {
        const value = node.expr ? this.value(node.expr) : null;
        if (!(value instanceof Unknown) || !value.facts.skipped) return { kind: 'return', value };
        return { kind: 'return', value: new Unknown({ ...value.facts, atReturn: this.interpreter.bookmark() }) };
      }
      case 'Stmt_Break':
      case 'Stmt_Continue':
        return {
          kind: node.kind === 'Stmt_Break' ? 'break' : 'continue',
          levels: node.num?.kind === 'Scalar_Int' ? Number(node.num.value) : 1,
        };
      case 'Stmt_Block':
      case 'Stmt_Namespace':
      case 'Stmt_Declare':
        return this.run(node.stmts ?? []);
      case 'Stmt_If':
        return this.branch(node);
      case 'Stmt_Switch':
        return this.choose(node);
      case 'Stmt_Foreach':
        return this.each(node);
      case 'Stmt_For':
        for (const start of node.init) this.value(start);
        return this.repeat(node, node.cond, node.loop);
      case 'Stmt_While':
      case 'Stmt_Do':
        return this.repeat(node, [node.cond], []);
      case 'Stmt_TryCatch':
        return this.tryCatch(node);
      case 'Stmt_Unset':
        for (const target of node.vars) this.interpreter.assign(target, undefined, this.frame);
        return undefined;
    }
    if (WITHOUT_EFFECT.test(node.kind)) return undefined;
    throw new Unknowable(`a ${node.kind.slice('Stmt_'.length).toLowerCase()} statement is not followed`);
  }

  private branch(node: NodeOf<'Stmt_If'>): Jump | undefined {
    for (const { cond, stmts } of [node, ...node.elseifs]) {
      const condition = this.interpreter.attempt(
        cond,
        () => this.value(cond),
        () => UNKNOWN,
      );
      if (truthOf(condition) ?? this.interpreter.assume(!isGuard(stmts))) return this.run(stmts);
    }
    return this.run(node.else?.stmts ?? []);
  }

  private choose({ cond, cases }: NodeOf<'Stmt_Switch'>): Jump | undefined {
    const subject = this.value(cond);
    const fits = cases.map((one) => (one.cond ? truthOf(operate('Equal', subject, this.value(one.cond))) : false));
    const fallback = cases.findIndex((one) => !one.cond);
    let start = fits.findIndex((fit) => fit !== false);
    if (start < 0) start = fallback;
    else if (!fits[start])
      this.interpreter.note('the case is known only at run time, and the first that may fit is taken');
    const jump = start < 0 ? undefined : this.run(cases.slice(start).flatMap(({ stmts }) => stmts));
    return jump && outside(jump);
  }

  private each(node: NodeOf<'Stmt_Foreach'>): Jump | undefined {
    const entries = entriesIn(this.value(node.expr));
    if (!entries) throw new Unknowable('a foreach over values that are known only at run time is not followed');
    if (node.byRef)
      for (const list of findByKind(node.expr, 'Expr_Variable').slice(0, 1))
        this.interpreter.assign(list, UNKNOWN, this.frame);
    for (const [key, item] of entries) {
      if (node.keyVar) this.interpreter.assign(node.keyVar, key, this.frame);
      this.interpreter.assign(node.valueVar, item, this.frame);
      const jump = this.run(node.stmts);
      if (endsLoop(jump)) return outside(jump);
    }
    return undefined;
  }

  private repeat(
    node: NodeOf<'Stmt_For' | 'Stmt_While' | 'Stmt_Do'>,
    tests: readonly Expr[],
    steps: readonly Expr[],
  ): Jump | undefined {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const isTested = tests.length > 0 && (round > 0 || node.kind !== 'Stmt_Do');
      const holds = !isTested || tests.map((test) => truthOf(this.value(test))).at(-1);
      if (holds === undefined) throw new Unknowable('a loop whose end is known only at run time is not followed');
      if (!holds) return undefined;
      const jump = this.run(node.stmts);
      if (endsLoop(jump)) return outside(jump);
      for (const step of steps) this.value(step);
    }
    throw new Unknowable(`the loop is left after ${MAX_ROUNDS} rounds`);
  }

  private tryCatch(node: NodeOf<'Stmt_TryCatch'>): Jump | undefined {
    const [handler] = node.catches;
    let jump: Jump | undefined;
    try {
      jump = handler ? this.interpreter.catching(() => this.run(node.stmts)) : this.run(node.stmts);
    } catch (error) {
      if (!(error instanceof Failure) || !handler) throw error;
      this.interpreter.note(`${error.message}, so the catch is taken`);
      jump = this.run(handler.stmts);
    }
    return this.run(node.finally?.stmts ?? []) ?? jump;
  }
}
