import type { Column, ForeignKey } from './database.js';
import { titleOf, type Schema } from './schema.js';

function describe(column: Column): string {
  const { type, length, precision, scale, values, unsigned, nullable, autoincrement } = column;
  const size = (values?.map((value) => JSON.stringify(value)) ?? [length, precision, scale].filter(Boolean)).join(', ');
  const traits = Object.entries({ unsigned, nullable, autoincrement }).flatMap(([word, holds]) =>
    holds ? [word] : [],
  );
  return [
    size ? `${type}(${size})` : type,
    ...traits,
    ...(column.default === null ? [] : [`default ${JSON.stringify(column.default)}`]),
  ].join(' ');
}

const describeKey = ({ columns, on, references, onDelete, onUpdate }: ForeignKey) =>
  [
    `foreign (${columns.join(', ')}) references ${on} (${references.join(', ')})`,
    onDelete && `on delete ${onDelete}`,
    onUpdate && `on update ${onUpdate}`,
  ]
    .filter(Boolean)
    .join(' ');

export function toText({ entities }: Schema): string {
  const blocks = entities.map((entity) => {
    const { model, columns, relations, indexes = [], foreignKeys = [] } = entity;
    const rows = [
      ...Object.entries(columns).map(([name, column]) => [name, describe(column)]),
      ...relations.map(({ name, type, model: other }) => [`${name}()`, other ? `${type} ${other}` : type]),
    ] as [string, string][];
    const width = Math.max(...rows.map(([name]) => name.length));
    const lines = [
      ...rows.map(([name, text]) => `${name.padEnd(width)}  ${text}`),
      // The word "autoincrement" already tells of such a key.
      ...indexes
        .filter(({ name }) => name !== 'primary')
        .map((index) => `+ ${index.type} (${index.columns.join(', ')})`),
      ...foreignKeys.map((key) => `+ ${describeKey(key)}`),
    ];
    return `${titleOf(entity)}${model ? ` (${model})` : ''}\n${lines.map((line) => `  ${line}\n`).join('')}`;
  });
  return blocks.join('\n');
}
