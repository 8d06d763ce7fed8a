// Laravel's Blueprint: it collects commands, which reach the table only when the callback has ended.
import {
  ColumnArguments,
  DEFAULT_NAMES,
  column,
  columnOf,
  keyColumn,
  type Conventions,
  type KeyType,
} from './column-types.js';
import type { Column, Database, ForeignKey, Index, Table } from './database.js';
import { ColumnDefinition, Definition, ForeignKeyDefinition, INDEX_TYPES, type ModelKey } from './definitions.js';
import type { Interpreter } from './interpreter.js';
import { Call, Failure, PhpObject, Unknowable, listOf, truthOf, type Callback, type Value } from './values.js';

/** What a Blueprint needs to know of the app. */
export interface BlueprintContext {
  conventions: Conventions;
  macros: Map<string, Callback>;
  /** The model that a class name or an object stands for. */
  modelOf(value: Value | undefined): ModelKey | undefined;
}

/** Before Laravel 11, columns change first. The indexes that are chained to columns always come last. */
type Phase = 'early' | 'inOrder' | 'last';

const TABLE_OPTIONS = /^(comment|engine|innodb|charset|collation)$/;
const STAMP_TYPES = new Map(Object.entries({ '': 'timestamp', tz: 'timestampTz', datetime: 'dateTime' }));

export class Blueprint extends PhpObject {
  override readonly reachesSchema = true;
  private readonly commands: Record<Phase, (() => void)[]> = { early: [], inOrder: [], last: [] };
  private readonly removed = new Set<ColumnDefinition>();
  private readonly definitions: ColumnDefinition[] = [];
  /** Inside `after(…)`: the column that the next one follows. */
  private after: string | undefined;

  constructor(
    readonly interpreter: Interpreter,
    private readonly context: BlueprintContext,
    private readonly database: Database,
    private readonly table: Table,
    private readonly isCreating: boolean,
  ) {
    super();
  }

  get conventions(): Conventions {
    return this.context.conventions;
  }

  build(): void {
    const { early, inOrder, last } = this.commands;
    for (const command of [...early, ...inOrder, ...last]) command();
  }

  call(call: Call): Value {
    for (const handle of [this.addColumns, this.addKey, this.dropColumns, this.dropKey, this.other]) {
      const result = handle(call);
      if (result !== undefined) return result;
    }
    const macro = this.context.macros.get(call.name);
    if (macro) return macro.invoke(call.args, this);
    throw new Unknowable(`${call.name}() is not a call of Blueprint that is known, and may be a macro`);
  }

  override set(name: string, value: Value): void {
    if (name === 'temporary') {
      if (truthOf(value) ?? this.interpreter.assume(true)) this.makeTemporary();
    } else if (!TABLE_OPTIONS.test(name)) throw new Unknowable(`the property ${name} of Blueprint is not followed`);
  }

  private makeTemporary(): null {
    if (!this.isCreating) return null;
    this.table.isTemporary = true;
    this.interpreter.note(`the table ${this.table.name} is temporary, and is left out`);
    return null;
  }

  foreign(columns: string[], name: string): ForeignKeyDefinition {
    const key: ForeignKey = {
      name: name || this.indexName('foreign', columns),
      columns,
      on: '',
      references: [],
      onDelete: null,
      onUpdate: null,
    };
    this.queue(() => {
      if (!key.on || key.references.length === 0)
        throw new Unknowable(`what the foreign key ${key.name} refers to is not known`);
      this.table.foreignKeys = [...this.table.foreignKeys.filter((other) => other.name !== key.name), key];
    });
    return new ForeignKeyDefinition(this, key);
  }

  private queue(command: () => void, phase: Phase = 'inOrder'): Definition {
    const atThisStatement = this.interpreter.bookmark();
    this.commands[phase].push(() => atThisStatement(command));
    return new Definition(this);
  }

  private indexName(type: string, columns: string[]): string {
    return [this.table.name, ...columns, type]
      .join('_')
      .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
      .replace(/[-.]/g, '_');
  }

  private index(type: Index['type'], columns: string[], name: string): Definition {
    const index = { name: name || this.indexName(type, columns), type, columns };
    return this.queue(() => this.table.addIndex(index));
  }

  private model(call: Call): ModelKey {
    const model = this.context.modelOf(call.at(0, 'model'));
    return model ?? call.refuse('model');
  }

  private define(name: string, made: Column): ColumnDefinition {
    const definition = new ColumnDefinition(this, name, made);
    definition.after = this.after;
    if (this.after) this.after = name;
    this.definitions.push(definition);
    const isEarly = () => definition.isChange && this.conventions.version < 11;
    this.queue(() => isEarly() && this.place(definition), 'early');
    this.queue(() => isEarly() || this.place(definition));
    this.queue(() => this.indexColumn(definition), 'last');
    return definition;
  }

  private place(definition: ColumnDefinition): void {
    if (this.removed.has(definition)) return;
    const { table } = this;
    const { name, isChange } = definition;
    const old = isChange ? table.entry(name)[1] : undefined;
    let position = table.positionOf(name);
    if (!old && position >= 0) {
      const message = `the table ${table.name} already has a column ${name}`;
      if (this.interpreter.isCatching) throw new Failure(message);
      this.interpreter.note(`${message}, which is replaced`);
    }
    // Before Laravel 11, a changed column kept the modifiers that the change did not mention.
    const kept =
      old && this.conventions.version < 11
        ? { nullable: old.nullable || definition.column.nullable, default: old.default, comment: old.comment }
        : {};
    if (position < 0) position = table.columns.length;
    else table.columns.splice(position, 1);
    const anchor = definition.after === undefined ? -1 : table.positionOf(definition.after);
    const made = { ...definition.column, ...kept, ...definition.modifiers };
    table.columns.splice(definition.isFirst ? 0 : anchor >= 0 ? anchor + 1 : position, 0, [name, made]);
    if (made.autoincrement && !table.indexes.some(({ type }) => type === 'primary'))
      table.addIndex({ name: 'primary', type: 'primary', columns: [name] });
  }

  private indexColumn(definition: ColumnDefinition): void {
    const { indexes, isChange, name } = definition;
    const asked = [...INDEX_TYPES.values()].find((one) => indexes.has(one));
    if (!asked || this.removed.has(definition)) return;
    const given = indexes.get(asked);
    const type = asked === 'index' && definition.column.type === 'vector' ? 'vectorIndex' : asked;
    const indexName = given && typeof given === 'string' ? given : this.indexName(type, [name]);
    // `false` drops the index of a changed column. Anywhere else, Laravel takes it for an index without a name.
    if (given !== false || !isChange || this.conventions.version < 9)
      this.table.addIndex({ name: indexName, type, columns: [name] });
    else this.removeIndex(type, indexName);
  }

  private removeIndex(type: string, name: string): void {
    const { table } = this;
    if (type === 'primary') table.indexes = table.indexes.filter((index) => index.type !== type);
    else if (type === 'foreign') table.dropForeignKey(name);
    else table.dropIndex(name);
  }

  private morphs(call: Call, nullable: boolean, keyType: KeyType): null {
    const name = call.text(0, 'name');
    const type = this.define(`${name}_type`, column('string', { length: this.conventions.stringLength, nullable }));
    const id = this.define(`${name}_id`, { ...keyColumn(keyType), nullable });
    const after = call.text(2, 'after', '');
    if (after) [type.after, id.after] = [after, type.name];
    this.index('index', [type.name, id.name], call.text(1, 'indexName', ''));
    return null;
  }

  private readonly addColumns = (call: Call): Value | undefined => {
    const { key } = call;
    const args = new ColumnArguments(call, (message) => this.interpreter.note(message));
    const stamp = (name: string, suffix: string, index: number) =>
      this.define(
        name,
        column(STAMP_TYPES.get(suffix)!, {
          nullable: true,
          precision: args.number(index, 'precision', this.conventions.timePrecision),
        }),
      );
    if (/^((nullable)?timestamps(tz)?|datetimes)$/.test(key))
      return listOf(['created_at', 'updated_at'].map((name) => stamp(name, /tz$|^datetime/.exec(key)?.[0] ?? '', 0)));
    if (/^softdeletes(tz|datetime)?$/.test(key))
      return stamp(call.text(0, 'column', 'deleted_at'), key.slice('softdeletes'.length), 1);
    if (key === 'remembertoken')
      return this.define('remember_token', column('string', { length: 100, nullable: true }));
    const morph = /^(nullable)?(numeric|uuid|ulid)?morphs$/.exec(key);
    if (morph)
      return this.morphs(
        call,
        Boolean(morph[1]),
        morph[2] === 'numeric' ? 'int' : ((morph[2] as KeyType | undefined) ?? this.conventions.morphKeyType),
      );
    const forModel = /^foreign(id|uuid|ulid)for$/.exec(key)?.[1];
    if (forModel) {
      const model = this.model(call);
      const made = keyColumn(forModel === 'id' ? model.keyType : (forModel as KeyType));
      return Object.assign(this.define(call.text(1, 'column', '') || model.foreignKey, made), {
        isForeignId: true,
        model,
      });
    }
    if (key === 'addcolumn') return this.addColumn(call);
    const made = columnOf(call, args, this.conventions);
    return (
      made &&
      Object.assign(this.define(call.text(0, 'column', DEFAULT_NAMES.get(key)), made), {
        isForeignId: key.startsWith('foreign'),
      })
    );
  };

  private addColumn(call: Call): ColumnDefinition {
    const definition = this.define(call.text(1, 'name'), column(call.text(0, 'type')));
    const parameters = call.at(2, 'parameters') ?? listOf([]);
    if (!(parameters instanceof Map)) return call.refuse('list of parameters');
    for (const [name, value] of parameters) {
      const modifier = new Call(String(name), listOf([value]));
      if (name === 'allowed')
        definition.modifiers.values = new ColumnArguments(modifier, (message) => this.interpreter.note(message)).values(
          0,
          name,
        );
      else definition.call(modifier);
    }
    return definition;
  }

  private readonly addKey = (call: Call): Value | undefined => {
    const type = INDEX_TYPES.get(call.key);
    if (type)
      return this.index(type, call.texts(0, type === 'vectorIndex' ? 'column' : 'columns'), call.text(1, 'name', ''));
    if (call.key === 'rawindex') return this.index('index', [call.text(0, 'expression')], call.text(1, 'name'));
    return call.key === 'foreign' ? this.foreign(call.texts(0, 'columns'), call.text(1, 'name', '')) : undefined;
  };

  private drop(names: string[]): Definition {
    for (const name of names) this.queue(() => this.table.dropColumn(name));
    return new Definition(this);
  }

  private dropForeignOf(name: string): Definition {
    const keyName = this.indexName('foreign', [name]);
    return this.queue(() => this.table.dropForeignKey(keyName));
  }

  private readonly dropColumns = (call: Call): Value | undefined => {
    const foreignId = () =>
      call.key.endsWith('for') ? call.text(1, 'column', '') || this.model(call).foreignKey : call.text(0, 'column');
    switch (call.key) {
      case 'dropcolumn':
        return this.drop(
          call.at(0, 'columns') instanceof Map
            ? call.texts(0, 'columns')
            : [...call.args.keys()].map((_, i) => call.text(i, 'columns')),
        );
      case 'droptimestamps':
      case 'droptimestampstz':
        return this.drop(['created_at', 'updated_at']);
      case 'dropsoftdeletes':
      case 'dropsoftdeletestz':
        return this.drop([call.text(0, 'column', 'deleted_at')]);
      case 'dropremembertoken':
        return this.drop(['remember_token']);
      case 'dropforeignidfor':
        return this.conventions.version >= 12 ? this.drop([foreignId()]) : this.dropForeignOf(foreignId());
      case 'dropconstrainedforeignid':
      case 'dropconstrainedforeignidfor':
        this.dropForeignOf(foreignId());
        return this.drop([foreignId()]);
      case 'dropmorphs':
        return this.drop(['type', 'id'].map((part) => `${call.text(0, 'name')}_${part}`));
      case 'removecolumn':
        // It takes back a column of this Blueprint, and drops none from the table.
        for (const definition of this.definitions)
          if (definition.name === call.text(0, 'name')) this.removed.add(definition);
        return this;
    }
    return undefined;
  };

  private readonly dropKey = (call: Call): Value | undefined => {
    const word = call.key.startsWith('drop') ? call.key.slice('drop'.length) : '';
    const type = word === 'foreign' ? word : INDEX_TYPES.get(word);
    if (!type) return undefined;
    const name =
      call.at(0, 'index') instanceof Map ? this.indexName(word, call.texts(0, 'index')) : call.text(0, 'index', '');
    return this.queue(() => this.removeIndex(type, name));
  };

  private readonly other = (call: Call): Value | undefined => {
    const { database, table } = this;
    switch (call.key) {
      case 'after':
        this.after = call.text(0, 'column');
        this.interpreter.discard(call.callback(1).invoke(listOf([this])));
        this.after = undefined;
        return null;
      case 'rename':
        return this.queue(() => database.renameTable(table.name, call.text(0, 'to')));
      case 'renamecolumn':
        return this.queue(() => database.renameColumn(table, call.text(0, 'from'), call.text(1, 'to')));
      case 'renameindex':
        return this.queue(() => (table.index(call.text(0, 'from')).name = call.text(1, 'to')));
      case 'create':
        return this.queue(() => database.tables.set(table.name, table));
      case 'drop':
      case 'dropifexists':
        return this.queue(() => database.tables.delete(table.name));
      case 'temporary':
        return this.makeTemporary();
      case 'gettable':
        return table.name;
      case 'creating':
        return this.isCreating;
    }
    return TABLE_OPTIONS.test(call.key) ? new Definition(this) : undefined;
  };
}
