// Walks statements forwards. Environments are joined after branches, and a loop is walked until they stop growing.
import { isExpr, type Expr, type Node, type NodeOf, type Stmt } from '../../language/syntax/nodes.js';
import { childrenOf } from '../../language/syntax/walk.js';
import { itemsOf, withItem } from './arrays.js';
import { assignTo, shareTarget, unsetTarget, walkTarget } from './assignments.js';
import type { Walk } from './context.js';
import { Environment, pathOf } from './environment.js';
import { isTrueLiteral } from './expressions.js';
import { caseCondition } from './narrowing.js';
import { ARRAY_KEY, MIXED, NEVER, NULL, classType, join, union, type Type } from './type.js';
import { applyVarTags, assignedIn, varTagsOf, writtenVariables, type VarTags } from './var-tags.js';

type Point = Environment | undefined;

/** A loop or a switch, and the environments that jump to its end and to its next round. */
interface Jumps {
  breaks: Point;
  continues: Point;
}

/** All that may hold when a `try` around the present point is left early. */
interface Catcher {
  env: Point;
}

/** After this many rounds whatever still changes is unknown. Inner loops get fewer, since the rounds multiply. */
const ROUNDS = [3, 3, 2, 1];

export class Statements {
  returns: Type = NEVER;
  private readonly jumps: Jumps[] = [];
  private readonly catchers: Catcher[] = [];

  constructor(private readonly walk: Walk) {}

  mayThrow(): void {
    for (const catcher of this.catchers) {
      this.walk.countStep();
      catcher.env = Environment.join(catcher.env, this.walk.env);
    }
  }

  /** Gives the environment after the statements, or `undefined` if that is not reached. */
  run(statements: readonly Stmt[], start: Point): Point {
    let env = start;
    for (const statement of statements) {
      // A jump may come from anywhere, and code that seems dead may only seem so.
      const isReached = env !== undefined || statement.kind === 'Stmt_Label';
      this.walk.env = env ?? this.walk.unknownEnvironment();
      this.walk.isDead = false;
      this.walk.countStep();
      const { returns } = this;
      const after = this.documented(statement);
      if (!isReached && !hasLabel(statement)) this.returns = returns;
      env = isReached || hasLabel(statement) ? after : undefined;
    }
    return env;
  }

  /** The environment at the present point, unless the last expression does not end. */
  private get here(): Point {
    return this.walk.isDead ? undefined : this.walk.env;
  }

  private documented(statement: Stmt): Point {
    const found = varTagsOf(this.walk, statement);
    if (found.size === 0) return this.statement(statement, found);
    const tags = new Map(found);
    const written = new Set(writtenVariables(statement));
    if (tags.has('') && written.size > 0) tags.set([...written].at(-1)!, tags.get('')!);
    applyVarTags(this.walk, tags, (path) => !written.has(path));
    const after = this.statement(statement, tags);
    if (after && statement.kind === 'Stmt_Expression') applyVarTags(this.walk, tags, (path) => written.has(path));
    if (after && /^Stmt_(Global|Static)$/.test(statement.kind)) applyVarTags(this.walk, tags);
    return after;
  }

  private statement(node: Stmt, tags: VarTags): Point {
    const { walk } = this;
    switch (node.kind) {
      case 'Stmt_Return': {
        const type = node.expr ? walk.evaluate(node.expr) : NULL;
        this.returns = join(this.returns, tags.get('') ?? type);
        if (node.expr && walk.returnsReference) shareTarget(walk, node.expr);
        this.mayThrow();
        return undefined;
      }
      case 'Stmt_If':
        return this.branches(node);
      case 'Stmt_Switch':
        return this.switch(node);
      case 'Stmt_While':
        return this.loop(() => this.tested([node.cond], tags), node.stmts);
      case 'Stmt_Do':
        return this.loop(
          () => [walk.env, undefined],
          node.stmts,
          () => this.tested([node.cond], tags),
        );
      case 'Stmt_For':
        for (const part of node.init) walk.evaluate(part);
        return this.loop(
          () => this.tested(node.cond, tags),
          node.stmts,
          () => {
            for (const part of node.loop) walk.evaluate(part);
            return [walk.env, undefined];
          },
        );
      case 'Stmt_Foreach':
        return this.foreach(node, tags);
      case 'Stmt_Break':
      case 'Stmt_Continue': {
        const target = this.jumps.at(node.num?.kind === 'Scalar_Int' ? -Number(node.num.value) : -1);
        const side = node.kind === 'Stmt_Break' ? 'breaks' : 'continues';
        if (target) target[side] = Environment.join(target[side], walk.env);
        return undefined;
      }
      case 'Stmt_TryCatch':
        return this.try(node);
      case 'Stmt_Block':
      case 'Stmt_Declare':
      case 'Stmt_Namespace':
        return this.run(node.stmts ?? [], walk.env);
      case 'Stmt_Unset':
        for (const target of node.vars) unsetTarget(walk, target);
        return this.here;
      case 'Stmt_Global':
      case 'Stmt_Static':
        for (const item of node.vars) {
          const variable = item.kind === 'StaticVar' ? item.var : item;
          if (item.kind === 'StaticVar' && item.default) walk.evaluate(item.default);
          assignTo(walk, variable, MIXED);
          shareTarget(walk, variable);
        }
        return this.here;
      case 'Stmt_Label':
        walk.env.forgetAll();
        return walk.env;
      case 'Stmt_Goto':
      case 'Stmt_HaltCompiler':
        return undefined;
      case 'Stmt_Const':
        for (const { value } of node.consts) walk.evaluate(value);
        return this.here;
      default:
        if (node.kind === 'Stmt_Expression' || node.kind === 'Stmt_Echo')
          for (const child of childrenOf(node)) if (isExpr(child)) walk.evaluate(child);
        return this.here;
    }
  }

  /** The outcomes of the last of some expressions. Without any, only the first can happen. */
  private tested(conditions: readonly Expr[], tags: VarTags): [Point, Point] {
    const { walk } = this;
    for (const part of conditions.slice(0, -1)) walk.evaluate(part);
    const branches =
      conditions.length > 0 ? walk.condition(conditions.at(-1)!) : ([walk.env, undefined] as [Point, Point]);
    if (branches[0] && tags.size > 0) {
      walk.env = branches[0];
      applyVarTags(this.walk, tags, (path) => conditions.some((part) => assignedIn(part).includes(path)));
    }
    return branches;
  }

  private branches(node: NodeOf<'Stmt_If'>): Point {
    const { walk } = this;
    let after: Point;
    let rest: Point = walk.env;
    for (const { cond, stmts } of [node, ...node.elseifs]) {
      walk.env = rest ?? walk.unknownEnvironment();
      const [yes, no] = this.tested([cond], varTagsOf(this.walk, node));
      after = Environment.join(after, this.run(stmts, rest && yes));
      rest &&= no;
    }
    return Environment.join(after, node.else ? this.run(node.else.stmts, rest) : rest);
  }

  private switch(node: NodeOf<'Stmt_Switch'>): Point {
    const { walk } = this;
    walk.evaluate(node.cond);
    const entries = node.cases.map(({ cond }) => {
      if (!cond) return undefined;
      const before = walk.env.copy();
      const [yes, no] = isTrueLiteral(node.cond) ? walk.condition(cond) : caseCondition(walk, node.cond, cond, false);
      walk.env = no ?? before;
      return yes;
    });
    const unmatched = walk.env;
    const jumps: Jumps = { breaks: undefined, continues: undefined };
    this.jumps.push(jumps);
    let fallen: Point;
    for (const [i, { cond, stmts }] of node.cases.entries())
      fallen = this.run(stmts, Environment.join(fallen, cond ? entries[i] : unmatched));
    this.jumps.pop();
    const ends = [fallen, jumps.breaks, jumps.continues, node.cases.every(({ cond }) => cond) ? unmatched : undefined];
    return ends.reduce((a, b) => Environment.join(a, b));
  }

  /** `head` and `foot` each give where the loop goes on and where it ends. */
  private loop(head: () => [Point, Point], body: readonly Stmt[], foot?: () => [Point, Point]): Point {
    const { walk } = this;
    const rounds = ROUNDS[this.jumps.length] ?? 0;
    let start = walk.env;
    if (rounds === 0) start.forgetAll();
    for (let round = 1; ; round++) {
      const jumps: Jumps = { breaks: undefined, continues: undefined };
      walk.env = start.copy();
      walk.isDead = false;
      const [entered, left] = head();
      this.jumps.push(jumps);
      const ended = Environment.join(this.run(body, entered), jumps.continues);
      this.jumps.pop();
      walk.env = ended ?? walk.unknownEnvironment();
      const [again, leftAtFoot] = foot?.() ?? [ended, undefined];
      const next = Environment.join(start, ended && again)!;
      if (next.hasSettled(start, round >= rounds))
        return [left, ended && leftAtFoot, jumps.breaks].reduce((a, b) => Environment.join(a, b));
      start = next;
    }
  }

  private foreach(node: NodeOf<'Stmt_Foreach'>, tags: VarTags): Point {
    const { walk } = this;
    const container = walk.evaluate(node.expr);
    const [key, value] = itemsOf(walk, container);
    const takesReferences =
      node.byRef || (node.valueVar.kind === 'Expr_List' && node.valueVar.items.some((item) => item?.byRef));
    if (takesReferences && pathOf(node.expr) === '$this') walk.noteWrite('*', MIXED);
    else if (takesReferences) assignTo(walk, node.expr, withItem(container, ARRAY_KEY, MIXED));
    const enter = (): [Point, Point] => {
      // An iterator's methods run before each round.
      if (!container.every(({ kind }) => kind === 'array')) walk.env.forgetShared();
      const left = walk.env.copy();
      for (const [target, type] of [
        [node.keyVar, key],
        [node.valueVar, value],
      ] as const) {
        if (!target) continue;
        const path = takesReferences && target.kind === 'Expr_Variable' ? pathOf(target) : undefined;
        if (path) walk.env.unset(path);
        walkTarget(walk, target);
        assignTo(walk, target, type);
        walk.types.set(target, type);
      }
      if (node.byRef) shareTarget(walk, node.valueVar);
      const written = writtenVariables(node);
      applyVarTags(this.walk, tags, (path) => written.includes(path));
      return [walk.env, left];
    };
    return this.loop(enter, node.stmts);
  }

  private try(node: NodeOf<'Stmt_TryCatch'>): Point {
    const { walk } = this;
    const inTry: Catcher = { env: walk.env.copy() };
    const inTryOrCatch: Catcher = { env: walk.env.copy() };
    this.catchers.push(inTryOrCatch, inTry);
    let after = this.run(node.stmts, walk.env);
    this.catchers.pop();
    for (const { types, var: variable, stmts } of node.catches) {
      walk.env = inTry.env!.copy();
      const caught = union(
        types.map((name) =>
          walk.relations.intersect(walk.typing.reader.native(name, walk.siteOf(name)), classType('Throwable')),
        ),
      );
      if (variable) {
        assignTo(walk, variable, caught);
        walk.types.set(variable, caught);
      }
      after = Environment.join(after, this.run(stmts, walk.env));
    }
    this.catchers.pop();
    if (!node.finally) return after;
    const normal = after && this.run(node.finally.stmts, after.copy());
    // Walked last for every way into it, so that those are the types that stay. Jumps through it see what it writes.
    const any = this.run(node.finally.stmts, Environment.join(after, inTryOrCatch.env));
    for (const jumps of this.jumps)
      for (const side of ['breaks', 'continues'] as const) jumps[side] &&= Environment.join(jumps[side], any);
    return normal;
  }
}

function hasLabel(statement: Node): boolean {
  return (
    statement.kind === 'Stmt_Label' ||
    childrenOf(statement).some((child) => child.kind.startsWith('Stmt_') && !('attrGroups' in child) && hasLabel(child))
  );
}
