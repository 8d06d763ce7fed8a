// Where a model's rows are, and what their key is.
import { shortName, type PhpValue } from 'php-morph';
import type { Expr } from 'php-morph/ast';
import { argumentOrSpreadOf, nameOf } from '../calls.js';
import { snake, tableNameOf } from '../inflect.js';
import { isThis } from '../node-tests.js';
import { singular } from '../singular.js';
import type { Declared, Lineage } from './lineage.js';
import { returnsOf } from './method-body.js';
import { isCertain, startUpSteps } from './start-up.js';

/** For each property: its accessors, and the argument of an attribute that stands for it. */
const SETTINGS = {
  table: { getter: 'getTable', setter: 'setTable', attribute: ['Table', 0, 'name'] },
  connection: { getter: 'getConnectionName', setter: 'setConnection', attribute: ['Connection', 0, 'name'] },
  primaryKey: { getter: 'getKeyName', setter: 'setKeyName', attribute: ['Table', 1, 'key'] },
  keyType: { getter: 'getKeyType', setter: 'setKeyType', attribute: ['Table', 2, 'keyType'] },
  incrementing: { getter: 'getIncrementing', setter: 'setIncrementing', attribute: ['Table', 3, 'incrementing'] },
  timestamps: { getter: 'usesTimestamps', setter: '', attribute: ['Table', 4, 'timestamps'] },
} as const;

export type SettingName = keyof typeof SETTINGS;

/** The code that decides a setting. Its `value` is `undefined` if only running it would tell. */
export interface Setting extends Declared<Expr> {
  form: 'property' | 'attribute' | 'method';
  value: PhpValue | undefined;
}

/** What an overridden getter returns, or else what the start-up code sets last. */
function settingInCode(lineage: Lineage, name: SettingName): Setting | undefined {
  const { getter, setter } = SETTINGS[name];
  const isProperty = (node: Expr) => node.kind === 'Expr_PropertyFetch' && isThis(node.var) && nameOf(node) === name;
  const returnsUnchanged = (node: Expr) =>
    isProperty(node) || (node.kind === 'Expr_StaticCall' && nameOf(node) === getter);
  const method = lineage.method(getter);
  const returned = method ? returnsOf(method.node) : [];
  if (method && !returned.every(returnsUnchanged)) {
    const node = returned[0]!;
    const value = returned.length === 1 ? lineage.evaluate(node) : undefined;
    return { owner: method.owner, node, form: 'method', value };
  }
  const writes = startUpSteps(lineage).flatMap((step): Setting[] => {
    const { owner, node } = step;
    const isSetter = node.kind === 'Expr_MethodCall' && isThis(node.var) && nameOf(node) === setter;
    const isAssignment = node.kind === 'Expr_Assign' && isProperty(node.var);
    const isChange = node.kind === 'Expr_AssignOp_Concat' || node.kind === 'Expr_AssignOp_Coalesce';
    if (isChange && isProperty(node.var)) return [{ owner, node, form: 'method', value: undefined }];
    const given = isSetter ? argumentOrSpreadOf(node, 0, name) : isAssignment ? node.expr : undefined;
    if (!given) return [];
    return [{ owner, node: given, form: 'method', value: isCertain(step) ? lineage.evaluate(given) : undefined }];
  });
  return writes.at(-1);
}

/** `undefined` if the model leaves it to Eloquent. */
export function settingOf(lineage: Lineage, name: SettingName): Setting | undefined {
  const [attributeName, index, parameter] = SETTINGS[name].attribute;
  const read = (form: Setting['form'], owner: Setting['owner'] | undefined, node: Expr | null | undefined) => {
    const value = node && lineage.evaluate(node);
    return owner && node && value !== null ? { owner, node, form, value } : undefined;
  };
  const declared = lineage.property(name);
  const property = read('property', declared?.owner, declared?.node);
  const found = lineage.attribute(attributeName);
  const attribute = read('attribute', found?.owner, found && argumentOrSpreadOf(found.node, index, parameter));
  // An attribute fills in for a property that has Eloquent's default. A model's own `#[Table]` also beats an inherited name.
  const hasDefault = property?.value === (name === 'primaryKey' ? 'id' : name === 'keyType' ? 'int' : true);
  const isNearer = name === 'table' && attribute?.owner === lineage.model && property?.owner !== lineage.model;
  return settingInCode(lineage, name) ?? (hasDefault || isNearer ? (attribute ?? property) : (property ?? attribute));
}

/** The table of a model that names none. */
export function conventionalTable(lineage: Lineage): string {
  const name = shortName(lineage.model.name);
  if (lineage.base === 'notification') return 'notifications';
  const isPivot = lineage.base === 'pivot' || lineage.uses('Relations\\Concerns\\AsPivot');
  return isPivot ? snake(singular(name)) : tableNameOf(name);
}

export interface ModelIdentity {
  /** The conventional one if it is computed, and then `unknown` says so. */
  table: string;
  /** `undefined` for the default connection. */
  connection: string | undefined;
  keyName: string;
  /** As `getKeyType()` gives it: `int` or `string`, unless the model says otherwise. */
  keyType: string;
  incrementing: boolean;
  /** What `HasUuids`, `HasVersion4Uuids`, `HasVersion7Uuids` or `HasUlids` makes. */
  uniqueIds: 'uuid' | 'ulid' | undefined;
  /** The fields that only running the app would tell. They hold Eloquent's defaults. */
  unknown: ('table' | 'connection' | 'keyName' | 'keyType' | 'incrementing')[];
  /** A parent that cannot be read, and may set whatever the model does not. */
  unknownParent: string | undefined;
}

export function identityOf(lineage: Lineage): ModelIdentity {
  const unknown: ModelIdentity['unknown'] = [];
  const valueOf = (field: ModelIdentity['unknown'][number]) => {
    const setting = settingOf(lineage, field === 'keyName' ? 'primaryKey' : field);
    if (setting && setting.value === undefined) unknown.push(field);
    return setting?.value;
  };
  const textOf = (field: ModelIdentity['unknown'][number]) => {
    const value = valueOf(field);
    return typeof value === 'string' ? value : undefined;
  };
  const hasUuids = ['', 'Version4', 'Version7'].some((version) => lineage.uses(`Concerns\\Has${version}Uuids`));
  const uniqueIds = lineage.uses('Concerns\\HasUlids') ? 'ulid' : hasUuids ? 'uuid' : undefined;
  const keyName = textOf('keyName') ?? 'id';
  // These traits decide about the key only if `uniqueIds()` lists it.
  const listing = lineage.method('uniqueIds');
  const [listed] = (listing ? returnsOf(listing.node) : []).map((node) => lineage.evaluate(node));
  const isKeyMade = uniqueIds !== undefined && (!Array.isArray(listed) || listed.includes(keyName));
  const isDecided = (getter: string) => isKeyMade && !lineage.method(getter);
  const incrementsByDefault = lineage.base !== 'pivot' && lineage.base !== 'notification';
  return {
    table: textOf('table') ?? conventionalTable(lineage),
    connection: textOf('connection'),
    keyName,
    keyType: isDecided('getKeyType')
      ? 'string'
      : (textOf('keyType') ?? (lineage.base === 'notification' ? 'string' : 'int')),
    incrementing:
      !isDecided('getIncrementing') &&
      !lineage.attribute('WithoutIncrementing') &&
      Boolean(valueOf('incrementing') ?? incrementsByDefault),
    uniqueIds,
    unknown,
    unknownParent: lineage.unknownParent,
  };
}
