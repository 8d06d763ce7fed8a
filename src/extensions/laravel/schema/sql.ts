// Tells the raw SQL that only reads or writes rows from that which may change the schema.
import { Unknown, type Value } from './values.js';

/** Strings and comments, but not MySQL's comments that run. */
const INERT = /'[^']*(?:'|$)|\/\*(?!!)[^]*?(?:\*\/|$)|(?:--|#)[^\n]*/g;
const ABOUT_ROWS =
  /^[\s(]*(select|insert|replace|update|delete|truncate|with|values|show|describe|explain|pragma|set)\b/i;

/** What a text is known to start with. */
export const startOf = (value: Value | undefined): string =>
  typeof value === 'string' ? value : ((value instanceof Unknown ? value.facts.start : undefined) ?? '');

export function isAboutRows(sql: Value | undefined): boolean {
  const statements = startOf(sql)
    .replace(INERT, ' ')
    .split(';')
    .filter((statement) => /\S/.test(statement));
  const makesTable = (statement: string) => /^[\s(]*select\b/i.test(statement) && /\binto\s+[^@\s]/i.test(statement);
  return statements.length > 0 && statements.every((statement) => ABOUT_ROWS.test(statement) && !makesTable(statement));
}
