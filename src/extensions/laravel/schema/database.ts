// The tables of one connection, and what a database does when they change.
import { Failure } from './values.js';

export interface Column {
  /** Blueprint's name for the type, such as `bigInteger` or `string`. */
  type: string;
  nullable: boolean;
  /** `null` if there is none. An expression comes as its source. */
  default: string | number | boolean | null;
  length: number | null;
  precision: number | null;
  scale: number | null;
  unsigned: boolean;
  autoincrement: boolean;
  comment: string | null;
  /** What an `enum` or a `set` allows. `null` if that is computed. */
  values?: string[] | null;
}

export interface Index {
  /** As given, or as Laravel forms it. The key of an auto-incrementing column is `primary`. */
  name: string;
  type: 'primary' | 'unique' | 'index' | 'fulltext' | 'spatialIndex' | 'vectorIndex';
  /** Of `rawIndex`, the expression. */
  columns: string[];
}

export interface ForeignKey {
  name: string;
  columns: string[];
  /** The table that it refers to. */
  on: string;
  /** The columns of that table. */
  references: string[];
  onDelete: string | null;
  onUpdate: string | null;
}

export class Table {
  columns: [name: string, column: Column][] = [];
  indexes: Index[] = [];
  foreignKeys: ForeignKey[] = [];
  /** It is gone when the migrations have run. */
  isTemporary = false;

  constructor(public name: string) {}

  /** The position of a column, or -1. Databases ignore the letter case. */
  positionOf(name: string): number {
    return this.columns.findIndex(([other]) => other.toLowerCase() === name.toLowerCase());
  }

  entry(name: string): [string, Column] {
    const entry = this.columns[this.positionOf(name)];
    if (entry) return entry;
    throw new Failure(`the table ${this.name} has no column ${name}`);
  }

  dropColumn(given: string): void {
    const [name] = this.entry(given);
    this.columns.splice(this.positionOf(name), 1);
    for (const index of this.indexes) index.columns = index.columns.filter((other) => other !== name);
    this.indexes = this.indexes.filter(({ columns }) => columns.length > 0);
    this.foreignKeys = this.foreignKeys.filter(({ columns }) => !columns.includes(name));
  }

  addIndex(index: Index): void {
    const isReplaced = ({ name, type }: Index) => name === index.name || (type === 'primary' && index.type === type);
    this.indexes = [...this.indexes.filter((other) => !isReplaced(other)), index];
  }

  index(name: string): Index {
    const index = this.indexes.find((other) => other.name === name);
    if (index) return index;
    throw new Failure(`the table ${this.name} has no index ${name}`);
  }

  dropIndex(name: string): void {
    // MySQL makes an index of this name for a foreign key.
    if (name.endsWith('_foreign') && !this.indexes.some((index) => index.name === name)) return;
    this.indexes.splice(this.indexes.indexOf(this.index(name)), 1);
  }

  dropForeignKey(name: string): void {
    const position = this.foreignKeys.findIndex((key) => key.name === name);
    if (position < 0) throw new Failure(`the table ${this.name} has no foreign key ${name}`);
    this.foreignKeys.splice(position, 1);
  }
}

export class Database {
  readonly tables = new Map<string, Table>();

  table(name: string): Table {
    const table = this.tables.get(name);
    if (table) return table;
    throw new Failure(`no earlier migration creates the table ${name}`);
  }

  /** Indexes and foreign keys keep their names. */
  renameTable(from: string, to: string): void {
    const table = this.table(from);
    for (const key of this.keysTo(from)) key.on = to;
    table.name = to;
    this.tables.delete(from);
    this.tables.set(to, table);
  }

  renameColumn(table: Table, from: string, to: string): void {
    const entry = table.entry(from);
    const renamed = (names: string[]) => names.map((name) => (name === entry[0] ? to : name));
    for (const key of [...table.indexes, ...table.foreignKeys]) key.columns = renamed(key.columns);
    for (const key of this.keysTo(table.name)) key.references = renamed(key.references);
    entry[0] = to;
  }

  private keysTo(name: string): ForeignKey[] {
    return [...this.tables.values()].flatMap(({ foreignKeys }) => foreignKeys).filter(({ on }) => on === name);
  }
}
