// What the `Schema` and `DB` facades stand for: a connection, and its schema builder.
import { Blueprint, type BlueprintContext } from './blueprint.js';
import type { KeyType } from './column-types.js';
import { Table, type Database } from './database.js';
import type { Interpreter } from './interpreter.js';
import { isAboutRows, startOf } from './sql.js';
import { Failure, PhpObject, UNKNOWN, Unknown, listOf, type Call, type Value } from './values.js';

export interface BuilderContext extends BlueprintContext {
  interpreter: Interpreter;
  /** The database of a connection. Without a name, that of the running migration. */
  databaseOf(connection: Value | undefined): Database;
}

const RUNS_SQL = /^(select(one|resultsets|fromwriteconnection)?|scalar|cursor|insert|update|delete)$/;
const GIVES_DATA = /^(table|query|get(drivername|databasename|tableprefix|name|config))$/;
const WITHOUT_EFFECT =
  /^(begintransaction|commit|(en|dis)ablequerylog|(en|dis)ableforeignkeyconstraints|dropall(views|types)|ensure\w*extensionexists|registercustomdoctrinetype)$/;

export class Connection extends PhpObject {
  override readonly reachesSchema = true;

  constructor(
    private readonly context: BuilderContext,
    private readonly database: Database,
  ) {
    super();
  }

  call(call: Call): Value | undefined {
    const { context } = this;
    switch (call.key) {
      case 'connection':
        return new Connection(context, context.databaseOf(call.at(0, 'name')));
      case 'schema':
      case 'getschemabuilder':
        return new SchemaBuilder(
          context,
          call.args.size > 0 ? context.databaseOf(call.at(0, 'connection')) : this.database,
        );
      case 'transaction': {
        const result = call.callback(0).invoke(listOf([this]));
        context.interpreter.discard(result);
        return result instanceof Unknown ? UNKNOWN : result;
      }
      case 'statement':
      case 'unprepared':
      case 'affectingstatement':
        context.interpreter.note(`DB::${call.name}() may change the schema, and is not followed`);
        return UNKNOWN;
    }
    if (call.key === 'raw') return new Unknown({ isData: true, start: startOf(call.at(0, 'value')) });
    if (!RUNS_SQL.test(call.key) && !GIVES_DATA.test(call.key)) return WITHOUT_EFFECT.test(call.key) ? null : undefined;
    if (RUNS_SQL.test(call.key) && !isAboutRows(call.at(0, 'query')))
      context.interpreter.note(`DB::${call.name}() may change the schema, and is not followed`);
    return new Unknown({ isData: true });
  }
}

export class SchemaBuilder extends PhpObject {
  override readonly reachesSchema = true;

  constructor(
    private readonly context: BuilderContext,
    private readonly database: Database,
  ) {
    super();
  }

  call(call: Call): Value | undefined {
    const { context, database } = this;
    const name = () => call.text(0, 'table');
    switch (call.key) {
      case 'connection':
        return new SchemaBuilder(context, context.databaseOf(call.at(0, 'name')));
      case 'getconnection':
        return new Connection(context, database);
      case 'create':
        return this.create(name(), call);
      case 'table':
        return this.alter(database.table(name()), call, 1);
      case 'drop':
        return database.tables.delete(database.table(name()).name);
      case 'dropifexists':
        return database.tables.delete(name());
      case 'dropalltables':
        database.tables.clear();
        return null;
      case 'dropcolumns':
        for (const column of call.texts(1, 'columns')) database.table(name()).dropColumn(column);
        return null;
      case 'rename':
        database.renameTable(call.text(0, 'from'), call.text(1, 'to'));
        return null;
      case 'withoutforeignkeyconstraints':
        return call.callback(0).invoke(listOf([]));
      case 'whentablehascolumn':
      case 'whentabledoesnthavecolumn':
      case 'whentablehasindex':
      case 'whentabledoesnthaveindex': {
        const has = call.key.endsWith('column') ? this.hasColumns(call, 'column') : this.hasIndex(call, 3);
        return has === call.key.includes('tablehas') ? this.alter(database.table(name()), call, 2) : null;
      }
    }
    if (WITHOUT_EFFECT.test(call.key) || this.configure(call)) return null;
    return this.inspect(call);
  }

  private inspect(call: Call): Value | undefined {
    const table = () => this.database.tables.get(call.text(0, 'table'));
    switch (call.key) {
      case 'hastable':
        return table() !== undefined;
      case 'hascolumn':
      case 'hascolumns':
        return this.hasColumns(call, call.key.slice('has'.length));
      case 'hasindex':
        return this.hasIndex(call, 2);
      case 'hasforeignkey': {
        const wanted = call.texts(1, 'foreignKey').join();
        const byColumns = call.at(1, 'foreignKey') instanceof Map;
        return table()?.foreignKeys.some((key) => wanted === (byColumns ? key.columns.join() : key.name)) ?? false;
      }
      case 'getcolumnlisting':
        return listOf(table()?.columns.map(([name]) => name) ?? []);
      case 'getindexlisting':
        return listOf(table()?.indexes.map(({ name }) => name) ?? []);
    }
    return /^(get|has)/.test(call.key) ? new Unknown({ isData: true }) : undefined;
  }

  /** Applies a static setting, and says whether the call is one. */
  private configure(call: Call): boolean {
    const { conventions } = this.context;
    if (call.key === 'defaultstringlength') conventions.stringLength = Number(call.text(0, 'length'));
    else if (call.key === 'defaulttimeprecision')
      conventions.timePrecision = call.at(0, 'precision') === null ? null : Number(call.text(0, 'precision'));
    else if (call.key === 'morphusinguuids') conventions.morphKeyType = 'uuid';
    else if (call.key === 'morphusingulids') conventions.morphKeyType = 'ulid';
    else if (call.key === 'defaultmorphkeytype') {
      const type = call.text(0, 'type');
      if (!/^(int|uuid|ulid)$/.test(type)) throw new Failure(`${type} is no type of a morph key`);
      conventions.morphKeyType = type as KeyType;
    } else return false;
    return true;
  }

  private hasColumns(call: Call, label: string): boolean {
    const table = this.database.tables.get(call.text(0, 'table'));
    return table !== undefined && call.texts(1, label).every((name) => table.positionOf(name) >= 0);
  }

  private hasIndex(call: Call, typePosition: number): boolean {
    const wanted = call.texts(1, 'index').join();
    const byColumns = call.at(1, 'index') instanceof Map;
    const type = call.text(typePosition, 'type', '').toLowerCase();
    const indexes = this.database.tables.get(call.text(0, 'table'))?.indexes ?? [];
    return indexes.some(
      (index) =>
        wanted === (byColumns ? index.columns.join() : index.name) &&
        (!type || type === index.type || (type === 'unique' && index.type === 'primary')),
    );
  }

  private create(name: string, call: Call): null {
    const { interpreter } = this.context;
    if (this.database.tables.has(name)) {
      if (interpreter.isCatching) throw new Failure(`the table ${name} already exists`);
      interpreter.note(`the table ${name} already exists, and is replaced`);
    }
    const table = new Table(name);
    try {
      return this.alter(table, call, 1);
    } finally {
      if (table.name === name) this.database.tables.set(name, table);
    }
  }

  private alter(table: Table, call: Call, callbackPosition: number): null {
    const { context, database } = this;
    const isCreating = call.key === 'create';
    const blueprint = new Blueprint(context.interpreter, context, database, table, isCreating);
    context.interpreter.discard(call.callback(callbackPosition).invoke(listOf([blueprint])));
    if (isCreating) database.tables.set(table.name, table);
    blueprint.build();
    return null;
  }
}
