// What Blueprint's methods return, and the calls that are chained to it.
import { sourceOf } from 'php-morph/ast';
import { tableNameOf } from '../inflect.js';
import { words } from '../word-lists.js';
import type { Blueprint } from './blueprint.js';
import { ColumnArguments, type KeyType } from './column-types.js';
import type { Column, ForeignKey, Index } from './database.js';
import {
  Call,
  Callback,
  EnumCase,
  PhpObject,
  Unknown,
  isScalar,
  listOf,
  textOf,
  toPlain,
  truthOf,
  type Value,
} from './values.js';

/** What the schema needs of a model. */
export interface ModelKey {
  table: string;
  keyName: string;
  keyType: KeyType;
  foreignKey: string;
}

/** Index types by their method in lower case. Of several on one column, Laravel makes the first. */
export const INDEX_TYPES = new Map<string, Index['type']>(
  (['primary', 'unique', 'index', 'fulltext', 'spatialIndex', 'vectorIndex'] as const).map((type) => [
    type.toLowerCase(),
    type,
  ]),
);

const NOT_RECORDED =
  /^(always|charset|collation|from|startingvalue|generatedas|instant|invisible|lock|persisted|storedas|virtualas|storedasjson|virtualasjson|usecurrentonupdate|srid|isgeometry|projection|fixed|using|algorithm|language|deferrable|initiallyimmediate|notvalid|nullsnotdistinct|online)$/;
/** These are no methods but attributes of `Fluent`, so their letter case counts. */
const ATTRIBUTES =
  words(`primary unique index fulltext fullText spatialIndex vectorIndex nullable unsigned autoIncrement useCurrent
  default comment type length precision total places after first change on references onDelete onUpdate`);
const ACTIONS = new Map(
  Object.entries({ cascade: 'cascade', restrict: 'restrict', null: 'set null', noaction: 'no action' }),
);

/** Like Laravel's `Fluent`, it takes any call. As such, it is what an index's definition needs. */
export class Definition extends PhpObject {
  override readonly reachesSchema = true;

  constructor(protected readonly blueprint: Blueprint) {
    super();
  }

  override set(name: string, value: Value): void {
    this.call(new Call(name, listOf([value])));
  }

  /** Whether Laravel ignores the call for its letter case, which is noted. */
  protected isMiscased({ name, key }: Call): boolean {
    const meant = ATTRIBUTES.includes(name) ? undefined : ATTRIBUTES.find((one) => one.toLowerCase() === key);
    if (meant) this.blueprint.interpreter.note(`${name}() is ignored, as Laravel knows it only as ${meant}()`);
    return meant !== undefined;
  }

  call(call: Call): Value {
    const { interpreter } = this.blueprint;
    if (call.key === 'when' || call.key === 'unless') {
      const condition = call.at(0, 'value') ?? null;
      const holds =
        truthOf(condition instanceof Callback ? condition.invoke(listOf([this])) : condition) ??
        interpreter.assume(call.key === 'when');
      const branch = holds === (call.key === 'when') ? call.at(1, 'callback') : call.at(2, 'default');
      return (branch instanceof Callback ? branch.invoke(listOf([this, condition])) : null) ?? this;
    }
    if (!NOT_RECORDED.test(call.key))
      interpreter.note(`${call.name}() is not a modifier that is known here, and is ignored`);
    return this;
  }
}

export class ForeignKeyDefinition extends Definition {
  constructor(
    blueprint: Blueprint,
    readonly key: ForeignKey,
  ) {
    super(blueprint);
  }

  override call(call: Call): Value {
    if (this.isMiscased(call)) return this;
    const { key } = this;
    const [, action, event] = /^(cascade|restrict|null|noaction)?on(delete|update)$/.exec(call.key) ?? [];
    if (event)
      key[event === 'delete' ? 'onDelete' : 'onUpdate'] = action
        ? ACTIONS.get(action)!
        : call.text(0, 'action').toLowerCase();
    else if (call.key === 'references') key.references = call.texts(0, 'columns');
    else if (call.key === 'on') key.on = call.text(0, 'table');
    else if (call.key === 'index') key.name = call.text(0, 'name', key.name);
    else if (/^(nullable|default|unsigned|unique|comment|after|first|change)$/.test(call.key))
      this.blueprint.interpreter.note(
        `${call.name}() is called on the foreign key and not on its column, so Laravel ignores it`,
      );
    else return super.call(call);
    return this;
  }
}

export class ColumnDefinition extends Definition {
  /** What the chained calls set. */
  readonly modifiers: Partial<Column> = {};
  /** The name of each index that is asked for, `true` for Laravel's own, or `false` to drop it. */
  readonly indexes = new Map<Index['type'], string | boolean>();
  isChange = false;
  isFirst = false;
  after: string | undefined;
  /** Only those of `foreignId` and its like can be `constrained()`. */
  isForeignId = false;
  model: ModelKey | undefined;

  constructor(
    blueprint: Blueprint,
    readonly name: string,
    readonly column: Column,
  ) {
    super(blueprint);
  }

  override call(call: Call): Value {
    if (this.isForeignId && (call.key === 'constrained' || call.key === 'references')) return this.constrain(call);
    if (this.isMiscased(call)) return this;
    const { modifiers, blueprint } = this;
    const note = (message: string) => blueprint.interpreter.note(message);
    const args = new ColumnArguments(call, note);
    const text = (label: string) => textOf(call.at(0, label)) ?? void note(call.computed(label));
    const indexType = INDEX_TYPES.get(call.key);
    if (indexType) {
      const [name = true] = call.args.values();
      if (name instanceof Unknown) note(call.computed('name'));
      else if (name === null) this.indexes.delete(indexType);
      else this.indexes.set(indexType, typeof name === 'string' ? name : Boolean(name));
    } else if (call.key === 'nullable') modifiers.nullable = args.flag(0, 'value', true);
    else if (call.key === 'unsigned') modifiers.unsigned = args.flag(0, 'value', true);
    else if (call.key === 'autoincrement') modifiers.autoincrement = args.flag(0, 'value', true);
    else if (call.key === 'usecurrent') {
      if (args.flag(0, 'value', true)) modifiers.default = 'CURRENT_TIMESTAMP';
      else if (modifiers.default === 'CURRENT_TIMESTAMP') delete modifiers.default;
    } else if (call.key === 'default') modifiers.default = this.defaultOf(call.at(0, 'value') ?? null);
    else if (call.key === 'comment') modifiers.comment = text('comment') || null;
    else if (call.key === 'type') modifiers.type = text('type') ?? this.column.type;
    else if (call.key === 'length' || call.key === 'precision') modifiers[call.key] = args.number(0, 'value', null);
    else if (call.key === 'total' || call.key === 'places')
      modifiers[call.key === 'total' ? 'precision' : 'scale'] = args.number(0, 'value', null);
    else if (call.key === 'after') this.after = text('column');
    else if (call.key === 'first') this.isFirst = args.flag(0, 'value', true);
    else if (call.key === 'change') this.isChange = args.flag(0, 'value', true);
    else return super.call(call);
    return this;
  }

  private defaultOf(given: Value): Column['default'] {
    const value = given instanceof EnumCase ? given.value : given;
    if (isScalar(value)) return typeof value === 'bigint' ? String(value) : value;
    const plain = toPlain(value);
    if (plain !== undefined)
      return JSON.stringify(plain, (_, item: unknown) =>
        item instanceof Map ? (Object.fromEntries(item) as unknown) : typeof item === 'bigint' ? String(item) : item,
      );
    const source = (value instanceof Unknown && value.facts.node && sourceOf(value.facts.node)) || null;
    this.blueprint.interpreter.note(`the default ${source ?? 'value'} is computed`);
    return source;
  }

  private constrain(call: Call): ForeignKeyDefinition {
    const { blueprint, name, model } = this;
    if (call.key === 'references') {
      const definition = blueprint.foreign([name], call.text(1, 'indexName', ''));
      definition.key.references = call.texts(0, 'column');
      return definition;
    }
    const { version } = blueprint.conventions;
    const referenced = call.text(1, 'column', (version >= 11 && model?.keyName) || 'id');
    const end = name.lastIndexOf(`_${referenced}`);
    const on = call.text(
      0,
      'table',
      (version >= 11 && model?.table) || tableNameOf(end < 0 ? name : name.slice(0, end)),
    );
    const definition = blueprint.foreign([name], call.text(2, 'indexName', ''));
    Object.assign(definition.key, { on, references: [referenced] });
    return definition;
  }
}
