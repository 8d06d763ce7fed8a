// Follows the `up()` of migrations without running them.
import { PhpExpression, type PhpFile } from 'php-morph';
import { findFirst, isName, positionOf, type Expr, type Node, type NodeOf, type Stmt } from 'php-morph/ast';
import {
  Unknowable,
  argument,
  columnsOf,
  droppedBy,
  modifiersIn,
  type Call,
  type Columns,
  type Conventions,
} from './blueprint.js';

type CallNode = NodeOf<'Expr_MethodCall' | 'Expr_StaticCall'>;
type Link = Call & { node: CallNode };

const NO_EFFECT_ON_COLUMNS =
  /^((drop|rename|raw|spatial)?(index|unique|primary|foreign|fullText|spatialIndex|foreignIdFor)|comment|engine|innoDb|charset|collation|temporary)$/i;

/** The tables of a database, each with its columns in order. */
export type Tables = Map<string, Columns>;

/** The table that a closure works on, and the variable that stands for it. */
interface Blueprint {
  table: string;
  variable: unknown;
  /** Inside `$table->after(…)`: the column that the next one follows. */
  after?: string;
}

export class Replay {
  constructor(
    private readonly file: PhpFile,
    private readonly tables: Tables,
    private readonly conventions: Conventions,
    private readonly log: (line: number | undefined, message: string) => void,
  ) {}

  private readonly variables = new Map<unknown, Expr>();

  run(statements: readonly Stmt[], blueprint?: Blueprint): 'returned' | undefined {
    for (const statement of statements) {
      const note = (message: string) => this.log(positionOf(statement)?.start.line, message);
      try {
        if (
          statement.kind === 'Stmt_Return' ||
          (statement.kind === 'Stmt_If' && this.branch(statement, blueprint, note))
        )
          return 'returned';
        if (statement.kind === 'Stmt_Expression') this.expression(statement.expr, blueprint, note);
        else if (!/^Stmt_(If|Nop)$/.test(statement.kind))
          throw new Unknowable(`a ${statement.kind.slice(5).toLowerCase()} statement is not followed`);
      } catch (error) {
        if (!(error instanceof Unknowable)) throw error;
        note(error.message);
      }
    }
    return undefined;
  }

  private branch(
    node: NodeOf<'Stmt_If'>,
    blueprint: Blueprint | undefined,
    note: (message: string) => void,
  ): 'returned' | undefined {
    for (const { cond, stmts } of [node, ...node.elseifs]) {
      const holds = this.condition(cond);
      const isGuard =
        findFirst(stmts, (inner) => inner.kind === 'Stmt_Return' || inner.kind === 'Expr_Throw') !== undefined;
      if (holds === undefined) note(`the condition is known only at run time, and is taken as ${!isGuard}`);
      if (holds ?? !isGuard) return this.run(stmts, blueprint);
    }
    return this.run(node.else?.stmts ?? [], blueprint);
  }

  private condition(node: Expr): boolean | undefined {
    if (node.kind === 'Expr_BooleanNot')
      return [this.condition(node.expr)].map((inner) => (inner === undefined ? undefined : !inner))[0];
    const call = this.chainOf(node).links.at(-1);
    const [table, column] = [call?.args[0], call?.args[1]];
    if (typeof table !== 'string') return undefined;
    if (call!.name === 'hasColumn' && typeof column === 'string')
      return this.tables.get(table)?.some(([name]) => name === column) ?? false;
    return call!.name === 'hasTable' ? this.tables.has(table) : undefined;
  }

  /** Looks through a local variable, a constant or a property of the migration to what it was given. */
  private known(node: Expr): Node {
    const name =
      'name' in node && typeof node.name === 'object' && node.name.kind === 'Identifier' ? node.name.name : '';
    const constant =
      node.kind === 'Expr_ClassConstFetch' && isName(node.class) && /^(self|static)$/.test(node.class.name)
        ? this.file.findConstant(name)?.node.consts[0]!.value
        : undefined;
    const property =
      node.kind === 'Expr_PropertyFetch' && node.var.kind === 'Expr_Variable' && node.var.name === 'this'
        ? this.file.findProperty(name)?.node
        : undefined;
    return (
      (node.kind === 'Expr_Variable' ? this.variables.get(node.name) : undefined) ??
      constant ??
      (property?.kind === 'Stmt_Property' ? property.props[0]!.default : undefined) ??
      node
    );
  }

  private chainOf(top: Expr): { base: Node; links: Link[] } {
    const links: Link[] = [];
    let base: Node = top;
    while ((base.kind === 'Expr_MethodCall' || base.kind === 'Expr_StaticCall') && base.name.kind === 'Identifier') {
      const args = base.args
        .filter((given) => given.kind === 'Arg')
        .map((given, i) => [given.name?.name ?? i, this.file.astQuery(this.known(given.value)).evaluate()[0]]);
      links.unshift({ name: base.name.name, args: Object.fromEntries(args) as Call['args'], node: base });
      base = base.kind === 'Expr_MethodCall' ? base.var : base.class;
    }
    return { base, links };
  }

  private expression(node: Expr, blueprint: Blueprint | undefined, note: (message: string) => void): void {
    if (node.kind === 'Expr_Assign') {
      if (node.var.kind === 'Expr_Variable') this.variables.set(node.var.name, node.expr);
      return node.expr.kind === 'Expr_MethodCall' && blueprint
        ? this.expression(node.expr, blueprint, note)
        : undefined;
    }
    const { base, links } = this.chainOf(node);
    const subject = this.file.astQuery(base).texts()[0]!;
    if (blueprint && base.kind === 'Expr_Variable' && base.name === blueprint.variable)
      return this.change(blueprint, links, note);
    if (/schema$/i.test(subject) || links.some(({ name }) => /^(schema|getSchemaBuilder)$/.test(name)))
      return this.schema(links.at(-1)!);
    if (/(^|\\)DB$/.test(subject) && links.some(({ name }) => /^(table|insert|update|delete)$/.test(name))) return;
    throw new Unknowable(
      `${links[0] ? `${subject}${isName(base) ? '::' : '->'}${links[0].name}()` : 'the statement'} may change the schema, and is not followed`,
    );
  }

  private columns(table: string): Columns {
    const columns = this.tables.get(table);
    if (columns) return columns;
    throw new Unknowable(`no earlier migration creates the table ${table}`);
  }

  private inside(call: Link, blueprint: Omit<Blueprint, 'variable'>): void {
    const last = call.node.args.at(-1);
    const closure = last?.kind === 'Arg' ? this.known(last.value) : undefined;
    if (closure?.kind !== 'Expr_Closure' && closure?.kind !== 'Expr_ArrowFunction')
      throw new Unknowable(`the callback of ${call.name}() is not a closure`);
    const statements = 'stmts' in closure ? closure.stmts : [{ ...closure, kind: 'Stmt_Expression' } as Stmt];
    this.run(statements, { ...blueprint, variable: closure.params[0]?.var.name });
  }

  private schema(call: Link): void {
    const { tables } = this;
    if (/ForeignKeyConstraints$|^defaultStringLength$/.test(call.name) && !call.name.startsWith('without')) return;
    if (call.name === 'dropAllTables') return tables.clear();
    if (call.name === 'withoutForeignKeyConstraints') return this.inside(call, { table: '' });
    const table = argument<string>(call, 0, call.name === 'rename' ? 'from' : 'table');
    if (call.name === 'create') tables.set(table, []);
    if (call.name === 'create' || (call.name === 'table' && this.columns(table))) this.inside(call, { table });
    else if (call.name === 'drop' || call.name === 'dropIfExists') tables.delete(table);
    else if (call.name === 'rename') tables.set(argument(call, 1, 'to'), this.columns(table)).delete(table);
    else if (call.name === 'dropColumns') this.drop(table, [argument<string[]>(call, 1, 'columns')].flat());
    else throw new Unknowable(`Schema::${call.name}() is not followed`);
  }

  private drop(table: string, names: string[]): void {
    this.tables.set(
      table,
      this.columns(table).filter(([name]) => !names.includes(name)),
    );
  }

  private change(blueprint: Blueprint, [call, ...chain]: Link[], note: (message: string) => void): void {
    if (!call) return;
    const { table } = blueprint;
    const [dropped, added] = [droppedBy(call), columnsOf(call, this.conventions)];
    if (dropped) this.drop(table, dropped);
    else if (added) this.add(blueprint, added, chain, note);
    else if (call.name === 'after') this.inside(call, { table, after: argument<string>(call, 0, 'column') });
    else if (call.name === 'rename') this.schema({ ...call, args: { 0: table, 1: argument(call, 0, 'to') } });
    else if (call.name === 'renameColumn') this.entry(table, argument(call, 0, 'from'))[0] = argument(call, 1, 'to');
    else if (!NO_EFFECT_ON_COLUMNS.test(call.name))
      throw new Unknowable(`${call.name}() is not a call of Blueprint that is known, and may be a macro`);
  }

  private entry(table: string, name: string): Columns[number] {
    const entry = this.columns(table).find(([other]) => other === name);
    if (entry) return entry;
    throw new Unknowable(`the table ${table} has no column ${name}`);
  }

  private add(blueprint: Blueprint, added: Columns, chain: Call[], note: (message: string) => void): void {
    const columns = this.columns(blueprint.table);
    const link = (name: string) => chain.find((call) => call.name === name);
    const modifiers = modifiersIn(chain, note);
    for (const [name, fresh] of added) {
      const old = link('change') ? this.entry(blueprint.table, name) : columns.find(([other]) => other === name);
      // Before Laravel 11, a changed column kept the modifiers that the change did not mention.
      const kept =
        old && link('change') && this.conventions.version < 11
          ? { nullable: old[1].nullable, default: old[1].default, comment: old[1].comment }
          : {};
      const wanted = link('after')?.args[0] ?? blueprint.after;
      const index = old ? columns.indexOf(old) : columns.length;
      if (old) columns.splice(index, 1);
      const anchor = wanted instanceof PhpExpression ? -1 : columns.findIndex(([other]) => other === wanted);
      columns.splice(link('first') ? 0 : anchor >= 0 ? anchor + 1 : index, 0, [
        name,
        { ...fresh, ...kept, ...modifiers },
      ]);
      if (blueprint.after) blueprint.after = name;
    }
  }
}
