import type { RelationType } from '../models/relation-types.js';
import { titleOf, type Entity, type Schema } from './schema.js';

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

const isWord = (name: string) => /^[A-Za-z_]\w*$/.test(name);

/** Mermaid's quotes have no escapes but its entity codes. */
const quoted = (text: string) => `"${text.replace(/["%#\\\p{Cc}]/gu, (letter) => `#${letter.codePointAt(0)};`)}"`;

const KEYWORD = /^(erDiagram|style|class|classDef|direction|title|accTitle|accDescr|end|subgraph|to|one|many|u)$/i;

const boxName = (title: string) => (isWord(title) && !KEYWORD.test(title) ? title : quoted(title));

/** The name of an attribute cannot be quoted, so each gets a word that Mermaid takes and no other has. */
function attributeNames(names: string[]): string[] {
  const wordFor = (name: string) =>
    name.replace(/[^\w\u00c0-\u1fff\u3001-\ud7ff]/gu, '_').replace(/^(\d|[PFU]K$|$)/i, '_$&');
  const taken = new Set(names.filter((name) => wordFor(name) === name));
  return names.map((name) => {
    let word = wordFor(name);
    if (word === name) return name;
    for (let count = 2; taken.has(word); count++) word = `${wordFor(name)}_${count}`;
    taken.add(word);
    return word;
  });
}

function boxOf(entity: Entity): string[] {
  const { columns, indexes = [], foreignKeys = [] } = entity;
  const words = attributeNames(Object.keys(columns));
  const rows = Object.entries(columns).map(([name, { type, autoincrement, nullable }], i) => {
    const keys = Object.entries({
      PK: autoincrement || indexes.some((index) => index.type === 'primary' && index.columns.includes(name)),
      FK: foreignKeys.some((key) => key.columns.includes(name)),
      UK: indexes.some((index) => index.type === 'unique' && index.columns.join() === name),
    }).flatMap(([key, holds]) => (holds ? [key] : []));
    const remark = [words[i] !== name && name, nullable && 'nullable'].filter(Boolean).join(', ');
    return `        ${[attributeNames([type])[0], words[i], keys.join(', '), remark && quoted(remark)].filter(Boolean).join(' ')}`;
  });
  return [`    ${boxName(titleOf(entity))} {`, ...rows, '    }'];
}

/** A foreign key gets a line only between tables that no relation joins. */
export function toMermaid({ entities }: Schema): string {
  const tables = new Map(entities.map((entity) => [JSON.stringify([entity.connection, entity.table]), entity]));
  const related = entities.flatMap((entity) =>
    entity.relations.flatMap(({ name, type, model }) => {
      const other = entities.find((one) => model !== null && one.model === model);
      return other ? [{ from: titleOf(entity), to: titleOf(other), line: CARDINALITY[type], name }] : [];
    }),
  );
  const keyed = [...tables.values()].flatMap(({ foreignKeys = [], connection, table }) =>
    foreignKeys.map(({ on, columns }) => ({
      from: titleOf({ connection, table }),
      to: titleOf({ connection, table: on }),
      line: CARDINALITY.belongsTo,
      name: columns.join(', '),
    })),
  );
  const unrelated = keyed.filter(
    (key) =>
      !related.some(({ from, to }) => (from === key.from && to === key.to) || (from === key.to && to === key.from)),
  );
  const lines = [...related, ...unrelated].map(
    ({ from, to, line, name }) => `    ${boxName(from)} ${line} ${boxName(to)} : ${quoted(name)}`,
  );
  return `${['erDiagram', ...[...tables.values()].flatMap(boxOf), ...lines].join('\n')}\n`;
}
