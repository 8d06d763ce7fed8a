// A model's table, connection and timestamps, in whichever form the model has them.
import { InvalidCodeError, studlyCase, type PhpFile } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { argumentOrSpreadOf } from '../calls.js';
import { ATTRIBUTES } from './lineage.js';
import { conflict, declareProperty, lineageOf, ownerName, prefersAttributes, traitConflict } from './model-file.js';
import { conventionalTable, settingOf, type Setting, type SettingName } from './model-identity.js';

const textOf = (setting: Setting | undefined) =>
  typeof setting?.value === 'string' ? setting.value : setting && sourceOf(setting.node);

/** Refuses where a property or an attribute of the model's own would not decide. */
function checkSettable(file: PhpFile, name: SettingName): void {
  const lineage = lineageOf(file);
  const setting = settingOf(lineage, name);
  if (setting?.form === 'method')
    throw conflict(file, `A method of ${ownerName(setting)} decides $${name} at run time. Edit that code.`, setting);
  const property = lineage.property(name);
  if (property && lineage.isOwnTrait(property.owner)) throw traitConflict(file, property, name);
}

/** Sets `$table` or `$connection`, or the first argument of the attribute of that name. */
export function setName(file: PhpFile, property: 'table' | 'connection', value: string): void {
  if (typeof value !== 'string' || value === '')
    throw new InvalidCodeError(`${JSON.stringify(value)} is no name of a ${property}.`);
  const lineage = lineageOf(file);
  if (settingOf(lineage, property)?.value === value) return;
  checkSettable(file, property);
  const attributeName = studlyCase(property);
  const attribute = lineage.attribute(attributeName);
  // An inherited property wins over an attribute, and an inherited attribute may have more than the name.
  const isAttributeFree = !lineage.property(property) && !lineage.unknownParent;
  if (!file.hasProperty(property) && attribute?.owner === lineage.model) {
    const [first] = attribute.node.args;
    const isNamed = first?.kind === 'Arg' && first.name !== null;
    file.astQuery(attribute.node).setArgument(isNamed ? 'name' : 0, value);
  } else if (isAttributeFree && !attribute && prefersAttributes(lineage))
    file.addAttribute(ATTRIBUTES + attributeName, [value]);
  else declareProperty(file, lineage, property, value);
  if (textOf(settingOf(lineageOf(file), property)) !== value) declareProperty(file, lineageOf(file), property, value);
}

/** Gives the code of a name that cannot be evaluated, and throws if a method computes it. */
function nameOf(file: PhpFile, property: 'table' | 'connection'): string | undefined {
  const setting = settingOf(lineageOf(file), property);
  if (setting?.form === 'method' && setting.value === undefined)
    throw conflict(
      file,
      `A method of ${ownerName(setting)} works out the ${property}, so only running it would tell.`,
      setting,
    );
  return textOf(setting);
}

export const connectionOf = (file: PhpFile): string | undefined => nameOf(file, 'connection');

export const tableOf = (file: PhpFile): string => nameOf(file, 'table') ?? conventionalTable(lineageOf(file));

export function usesTimestamps(file: PhpFile): boolean {
  const lineage = lineageOf(file);
  const setting = settingOf(lineage, 'timestamps');
  if (setting && setting.value === undefined)
    throw conflict(
      file,
      `Only running ${sourceOf(setting.node)} would tell whether the model has timestamps.`,
      setting,
    );
  return Boolean(setting?.value ?? true) && (setting?.form === 'method' || !lineage.attribute('WithoutTimestamps'));
}

export function setTimestamps(file: PhpFile, isOn: boolean): void {
  const isSettled = () => {
    const lineage = lineageOf(file);
    const setting = settingOf(lineage, 'timestamps');
    return (setting ? setting.value !== undefined : !lineage.unknownParent) && usesTimestamps(file) === isOn;
  };
  if (isSettled() && !file.hasProperty('timestamps')) return;
  if (!isSettled()) checkSettable(file, 'timestamps');
  let lineage = lineageOf(file);
  const without = lineage.attribute('WithoutTimestamps');
  if (isOn && without?.owner === lineage.model) file.removeAttribute(lineage.codebase.fullNameOf(without.node.name));
  lineage = lineageOf(file);
  const table = lineage.attribute('Table');
  const given = table?.owner === lineage.model ? argumentOrSpreadOf(table.node, 4, 'timestamps') : undefined;
  if (given) file.astQuery(given).replace(String(isOn));
  // Model declares the property public, and PHP does not let a subclass hide it.
  if (file.hasProperty('timestamps') || !isSettled())
    file.addProperty({ name: 'timestamps', visibility: 'public', value: isOn }, { ifExists: 'update' });
  if (!isSettled())
    throw conflict(
      file,
      'An attribute of a parent or trait turns timestamps off, and wins over the property. Edit that.',
    );
}
