// Reads a whole schema from its root, and gives the root a class of its own if it is no object.
import { LimitError, PhpMorphError } from 'php-morph';
import { demandAt } from './demands.js';
import type { Place } from './documents.js';
import { isDemanding } from './keywords.js';
import { holdsObjects, outlineAround, outlineFor } from './outlines.js';
import { withLargeIntegers, type SchemaReader } from './schema-reader.js';
import { listAt } from './schema-types.js';
import type { Shape } from './shapes.js';

/** The options of a choice, if all can be read. `oneOf` stays unsupported, since data may fit more than one. */
function optionsOf(reader: SchemaReader, root: Place, label: string): Shape[] | undefined {
  const key = ['anyOf', 'oneOf'].find((name) => Array.isArray(root.at(name).value));
  if (key === undefined) return undefined;
  const places = listAt(root.at(key)).filter(({ value }) => value !== false);
  const declared = reader.declarations.length;
  try {
    const options = places.map((place): Shape =>
      place.at('type').value === 'null'
        ? { kind: 'scalar', types: ['null'], limits: {} }
        : reader.read(place, `${label} option`),
    );
    if (key === 'anyOf') reader.unsupported.delete(root.at(key).pointer);
    // An option that takes everything comes last, or no other would be tried.
    return [
      ...options.filter(({ kind }) => kind !== 'mixed'),
      ...options.filter(({ kind }) => kind === 'mixed').slice(0, 1),
    ];
  } catch (error) {
    if (!(error instanceof PhpMorphError) || error.code === 'LIMIT') throw error;
    reader.declarations.length = declared;
    return undefined;
  }
}

/** Declares a class for a root that is a list, a choice or a scalar. It is named last, so it takes no other's name, and listed first. */
function declareRoot(reader: SchemaReader, root: Place, shape: Shape, label: string): void {
  const options = shape.kind === 'mixed' ? optionsOf(reader, root, label) : undefined;
  reader.declare(root, label, {
    kind: 'root',
    shape: shape.kind === 'scalar' ? withLargeIntegers(shape) : shape,
    options,
    isEnforced: [...reader.unsupported.keys()].every((pointer) => pointer === root.at('oneOf').pointer),
    outline: holdsObjects(shape) ? outlineAround(shape) : outlineFor(demandAt(root)),
  });
  reader.declarations.unshift(reader.declarations.pop()!);
}

export function readAll(reader: SchemaReader, root: Place, name: string | undefined): void {
  const definitions = ['definitions', '$defs'].flatMap((key) =>
    Object.keys(root.at(key).value ?? {}).map((inner) => root.at(key).at(inner)),
  );
  const label = name ?? root.textAt('title');
  const untitled = () => root.fail('the schema has no title. Give the root class a name.');
  const describesData = ['type', 'properties', 'allOf', 'enum'].some((key) => root.at(key).value !== undefined);
  if (describesData && label === undefined) throw untitled();
  try {
    const shape = reader.read(root, '', name);
    for (const place of definitions) reader.read(place, '');
    const onlyDefines = definitions.length > 0 && !isDemanding(root);
    if (shape.kind === 'named' || root.value === false || onlyDefines) return;
    if (label !== undefined) declareRoot(reader, root, shape, label);
    else if (reader.declarations.length === 0) throw untitled();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new LimitError(
      'The references of the schema are nested too deep.',
      { path: root.file || undefined },
      { cause: error },
    );
  }
}
