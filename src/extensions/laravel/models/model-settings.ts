// A model's settings, in whichever form the model has them: a property, the `casts()` method or an attribute.
import { PhpExpression, type ArrayHandle, type PhpFile, type PhpValue } from 'php-morph';
import type { NodeOf } from 'php-morph/ast';
import { laravelVersionIn } from '../framework.js';

const ATTRIBUTES = 'Illuminate\\Database\\Eloquent\\Attributes\\';

const attributeOf = (file: PhpFile, name: string) =>
  file
    .getAttributes()
    .find((attribute) => attribute.name === ATTRIBUTES + name || attribute.name === file.resolveName(name));
const prefersAttributes = (file: PhpFile) =>
  ['Fillable', 'Guarded', 'Hidden', 'Visible', 'Appends', 'Table', 'Connection'].some((name) =>
    attributeOf(file, name),
  );
const hasLiteralList = (node: NodeOf<'Attribute'>) =>
  node.args[0]?.kind === 'Arg' && node.args[0].value.kind === 'Expr_Array';

export type ListName = 'fillable' | 'guarded' | 'hidden' | 'visible' | 'appends';

/** One of a model's lists of column names. */
export class ModelList {
  private readonly attributeName: string;

  constructor(
    private readonly file: PhpFile,
    private readonly name: ListName,
  ) {
    this.attributeName = name[0]!.toUpperCase() + name.slice(1);
  }

  private get attribute() {
    return attributeOf(this.file, this.attributeName);
  }

  /** The arrays that hold the list. `#[Fillable('a', 'b')]` has none. */
  private get arrays(): ArrayHandle<unknown>[] {
    const { file, attribute } = this;
    const property = file.findProperty(this.name);
    return [
      ...(property ? [property.array()] : []),
      ...(attribute && hasLiteralList(attribute.node) ? [file.astQuery(attribute.node).array()] : []),
    ];
  }

  private get looseArguments(): PhpValue[] | undefined {
    const { attribute } = this;
    return attribute && !hasLiteralList(attribute.node) ? Object.values(attribute.args) : undefined;
  }

  get(): string[] {
    const inArrays = this.arrays.flatMap((array) =>
      array.node ? this.file.astQuery(array.node).shallow().arrayItem().where('unpack', false).evaluate() : [],
    );
    return [
      ...new Set(
        [...inArrays, ...(this.looseArguments ?? [])].map((value) =>
          typeof value === 'string' ? value : (value as PhpExpression).toString(),
        ),
      ),
    ];
  }

  add(names: string[]): void {
    const { file, attribute, arrays } = this;
    const missing = [...new Set(names)].filter((name) => !this.get().includes(name));
    if (missing.length === 0) return;
    if (arrays[0]) arrays[0].add(...missing);
    else if (attribute) for (const name of missing) file.astQuery(attribute.node).addArgument(name);
    else this.create(missing);
  }

  create(names: string[]): void {
    const { file } = this;
    if (this.attribute || file.hasProperty(this.name)) return;
    const isUnguarded = this.name === 'guarded' && attributeOf(file, 'Unguarded');
    if (isUnguarded && names.length === 0) return;
    if (isUnguarded) file.removeAttribute(isUnguarded.name);
    if (isUnguarded || prefersAttributes(file)) file.addAttribute(ATTRIBUTES + this.attributeName, [names]);
    else file.addProperty({ name: this.name, visibility: 'protected', value: names });
  }

  remove(names: string[]): void {
    for (const name of names) {
      for (const array of this.arrays) array.removeValue(name);
      const index = this.looseArguments?.indexOf(name) ?? -1;
      if (index >= 0) this.file.astQuery(this.attribute!.node).removeArgument(index);
    }
  }

  clear(): void {
    for (const array of this.arrays) array.clear();
    if (this.looseArguments) this.file.astQuery(this.attribute!.node).args.remove();
  }
}

/** The arrays that hold a model's casts. Laravel lets the last win. */
export function castArrays(file: PhpFile): ArrayHandle<unknown>[] {
  return [file.findProperty('casts')?.array(), file.findMethod('casts')?.returnArray()].filter(
    (array) => array !== undefined,
  );
}

export function addCasts(file: PhpFile, casts: Readonly<Record<string, PhpValue>>): void {
  if (Object.keys(casts).length === 0) return;
  if (castArrays(file).length === 0) {
    if ((laravelVersionIn(file.root) ?? 0) < 11)
      return void file.addProperty({ name: 'casts', visibility: 'protected', value: casts });
    file.addMethod({ name: 'casts', visibility: 'protected', returns: 'array', body: 'return [\n    //\n];' });
  }
  const arrays = castArrays(file);
  for (const [column, cast] of Object.entries(casts))
    (arrays.findLast((array) => array.has(column)) ?? arrays.at(-1)!).set(column, cast);
}

/** `$table` or `$connection`, or the first argument of the attribute of that name. */
export class ModelName {
  constructor(
    private readonly file: PhpFile,
    private readonly property: 'table' | 'connection',
    private readonly attributeName: 'Table' | 'Connection',
  ) {}

  get(): string | undefined {
    const args = (attributeOf(this.file, this.attributeName)?.args ?? {}) as Record<string, PhpValue>;
    const value = this.file.findProperty(this.property)?.getValue() ?? args.name ?? args[0];
    return typeof value === 'string' ? value : value instanceof PhpExpression ? value.toString() : undefined;
  }

  set(value: string): void {
    const { file, property } = this;
    const attribute = attributeOf(file, this.attributeName);
    if (file.hasProperty(property)) file.setProperty(property, value);
    else if (attribute)
      file
        .astQuery(attribute.node)
        .setArgument(Array.isArray(attribute.args) || 0 in attribute.args ? 0 : 'name', value);
    else if (prefersAttributes(file)) file.addAttribute(ATTRIBUTES + this.attributeName, [value]);
    else file.addProperty({ name: property, visibility: 'protected', value });
  }
}

const tableTimestamps = (file: PhpFile) =>
  (attributeOf(file, 'Table')?.args as Record<string, PhpValue> | undefined)?.timestamps;

export const usesTimestamps = (file: PhpFile): boolean =>
  file.findProperty('timestamps')?.getValue() !== false &&
  tableTimestamps(file) !== false &&
  !attributeOf(file, 'WithoutTimestamps');

export function setTimestamps(file: PhpFile, isOn: boolean): void {
  const without = attributeOf(file, 'WithoutTimestamps');
  if (without && isOn) file.removeAttribute(without.name);
  if (tableTimestamps(file) !== undefined)
    file.astQuery(attributeOf(file, 'Table')!.node).setArgument('timestamps', isOn);
  // Model declares the property public, and PHP does not let a subclass hide it.
  if (file.hasProperty('timestamps') || usesTimestamps(file) !== isOn)
    file.addProperty({ name: 'timestamps', visibility: 'public', value: isOn }, { ifExists: 'update' });
}
