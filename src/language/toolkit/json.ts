import { InvalidCodeError, messageOf } from '../errors/errors.js';
import { fieldsOfKind, isKind } from '../syntax/fields.js';
import { withinStack } from '../syntax/limits.js';
import { fieldsOf, isNode, type Node } from '../syntax/nodes.js';
import { makeComment, makeNode } from './make-node.js';

const FORMAT = 'php-morph-ast';
/** Raise this with any change that an earlier release could not read, and keep reading the earlier versions. */
const VERSION = 1;

function encode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(encode);
  if (typeof value === 'bigint') return { int: String(value) };
  if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
    return { float: value === 0 ? '-0' : String(value) };
  if (!isNode(value)) return value;
  const { kind, start, end, comments } = value;
  return {
    kind,
    start,
    end,
    ...Object.fromEntries(fieldsOfKind(kind).map(({ name }) => [name, encode(fieldsOf(value)[name])])),
    comments,
  };
}

const offset = (value: unknown) => (Number.isInteger(value) ? (value as number) : -1);

function decode(value: unknown, path: string): unknown {
  if (Array.isArray(value)) return value.map((item, i) => decode(item, `${path}/${i}`));
  if (typeof value !== 'object' || value === null) return value;
  const record = value as Record<string, unknown>;
  if (typeof record.int === 'string' && /^-?\d+$/.test(record.int)) return BigInt(record.int);
  if (typeof record.float === 'string') return Number(record.float);
  const { kind } = record;
  if (!isKind(kind))
    throw new InvalidCodeError(`At ${path} in the JSON: there is no kind of node ${JSON.stringify(kind)}.`);
  const fields = new Map(fieldsOfKind(kind).map(({ name }) => [name, decode(record[name], `${path}/${name}`)]));
  try {
    const node = Object.assign(
      makeNode(kind, (name) => fields.get(name)),
      { start: offset(record.start), end: offset(record.end) },
    );
    const comments = Array.isArray(record.comments) ? (record.comments as Record<string, unknown>[]) : [];
    if (comments.length > 0)
      node.comments = comments.map(({ text, start, end }) => ({
        ...makeComment(text as string),
        start: offset(start),
        end: offset(end),
      }));
    return node;
  } catch (error) {
    throw new InvalidCodeError(`At ${path} in the JSON: ${messageOf(error)}`);
  }
}

/** A tree as JSON text with a format version. Every later release reads it. */
export function toJson(tree: Node | readonly Node[], options: { indent?: number } = {}): string {
  return withinStack('turn into JSON', () =>
    JSON.stringify(
      { format: FORMAT, version: VERSION, nodes: encode(isNode(tree) ? [tree] : tree) },
      null,
      options.indent,
    ),
  );
}

/** The nodes in what `toJson` wrote, as text or parsed. Throws `InvalidCodeError`, naming the place, on anything else. */
export function fromJson(json: string | object): Node[] {
  let stored: { format?: unknown; version?: unknown; nodes?: unknown } | null;
  try {
    stored = typeof json === 'string' ? (JSON.parse(json.replace(/^\ufeff/, '')) as object) : json;
  } catch (error) {
    throw new InvalidCodeError(`Not JSON: ${messageOf(error)}.`);
  }
  if (stored?.format !== FORMAT || !Array.isArray(stored.nodes))
    throw new InvalidCodeError(`The JSON is not in the format ${FORMAT}.`);
  if (stored.version !== VERSION)
    throw new InvalidCodeError(
      `The JSON has the format version ${JSON.stringify(stored.version)}, and this release reads version ${VERSION}. Upgrade php-morph.`,
    );
  const nodes = withinStack('read from JSON', () => decode(stored.nodes, '/nodes')) as unknown[];
  if (!nodes.every(isNode)) throw new InvalidCodeError('At /nodes in the JSON: every item must be a node.');
  return nodes;
}
