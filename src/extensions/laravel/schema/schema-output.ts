import type { Column } from './blueprint.js';
import type { RelationType } from '../models/relations.js';
import type { Schema } from './schema.js';

const CARDINALITY: Record<RelationType, string> = {
  hasOne: '||--o|',
  hasMany: '||--o{',
  belongsTo: '}o--||',
  belongsToMany: '}o--o{',
  hasOneThrough: '||..o|',
  hasManyThrough: '||..o{',
  morphOne: '||..o|',
  morphMany: '||..o{',
  morphTo: '}o..||',
  morphToMany: '}o..o{',
  morphedByMany: '}o..o{',
};

const safe = (name: string) => name.replace(/\W/g, '_').replace(/^\d/, '_$&');

export function toMermaid({ entities }: Schema): string {
  const tables = new Map(entities.map((entity) => [entity.table, entity]));
  const boxes = [...tables.values()].flatMap(({ table, columns }) => [
    `    ${safe(table)} {`,
    ...Object.entries(columns).map(
      ([name, { type, autoincrement, nullable }]) =>
        `        ${safe(type)} ${safe(name)}${autoincrement ? ' PK' : ''}${nullable ? ' "nullable"' : ''}`,
    ),
    '    }',
  ]);
  const lines = entities.flatMap(({ table, relations }) =>
    relations.flatMap(({ name, type, model }) => {
      const other = entities.find((entity) => model !== null && entity.model === model);
      return other ? [`    ${safe(table)} ${CARDINALITY[type]} ${safe(other.table)} : "${name}"`] : [];
    }),
  );
  return `${['erDiagram', ...boxes, ...lines].join('\n')}\n`;
}

function describe({
  type,
  length,
  precision,
  scale,
  unsigned,
  nullable,
  autoincrement,
  default: value,
}: Column): string {
  const size = [length, precision, scale].filter(Boolean).join(', ');
  const traits = Object.entries({ unsigned, nullable, autoincrement }).flatMap(([word, holds]) =>
    holds ? [word] : [],
  );
  return [
    size ? `${type}(${size})` : type,
    ...traits,
    ...(value === null ? [] : [`default ${JSON.stringify(value)}`]),
  ].join(' ');
}

export function toText({ entities }: Schema): string {
  const blocks = entities.map(({ model, table, columns, relations }) => {
    const rows = [
      ...Object.entries(columns).map(([name, column]) => [name, describe(column)]),
      ...relations.map(({ name, type, model: other }) => [`${name}()`, `${type} ${other ?? ''}`.trim()]),
    ] as [string, string][];
    const width = Math.max(...rows.map(([name]) => name.length));
    return `${table}${model ? ` (${model})` : ''}\n${rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`).join('')}`;
  });
  return blocks.join('\n');
}
