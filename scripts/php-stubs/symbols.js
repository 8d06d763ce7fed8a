// What the versions of PHP declare, merged into one record for each symbol.
import { readFileSync } from 'node:fs';
import { PHP_VERSIONS, phpWithIntl } from '../../test/php/wasm-php.js';

/** The command line defines these, and the WebAssembly builds do not. */
const STREAMS = ['STDIN', 'STDOUT', 'STDERR'].map((name) => ({ name, type: 'resource' }));

/** The WebAssembly builds imitate the DNS functions, with other names for the parameters than PHP's. */
const DNS_PARAMETERS = {
  checkdnsrr: ['hostname', 'type'],
  dns_check_record: ['hostname', 'type'],
  dns_get_mx: ['hostname', 'hosts', 'weights'],
  dns_get_record: ['hostname', 'type', 'authoritative_name_servers', 'additional_records', 'raw'],
  getmxrr: ['hostname', 'hosts', 'weights'],
};

/** A symbol's key in the table. Only the last part of a constant's name keeps its case. */
export const keyOf = (kind, name) =>
  `${kind} ${kind === 'const' ? name.replace(/^.*\\/, (namespace) => namespace.toLowerCase()) : name.toLowerCase()}`;

/** A return type has to hold on the older version too: much that gives `true` today once gave `bool`. */
function widenReturnType(newer, older) {
  if (newer.returns.length === 0 || older.returns.length === 0 || newer.returns.includes('static')) return;
  const types = new Set([...newer.returns, ...older.returns]);
  if (types.size > 1) types.delete('never');
  if (types.size > 1 && types.delete('void')) types.add('null');
  if (types.has('true') && types.has('false')) types.add('bool');
  if (types.has('bool')) for (const part of ['true', 'false']) types.delete(part);
  newer.returns = types.has('mixed') ? ['mixed'] : [...types];
}

function addOlderMembers(newer, older) {
  const names = new Set(newer.memberNames.map((name) => name.toLowerCase()));
  for (const list of ['constants', 'properties', 'methods']) {
    const removed = older[list].filter(({ name }) => !names.has(name.toLowerCase()));
    newer[list].push(...removed);
    newer.memberNames.push(...removed.map(({ name }) => name));
  }
  for (const method of older.methods) {
    const kept = newer.methods.find(({ name }) => name === method.name);
    if (kept) widenReturnType(kept, method);
  }
}

function mergeOlder(newer, older) {
  if (newer.kind === 'class') addOlderMembers(newer, older);
  else if (newer.kind === 'function') widenReturnType(newer, older);
  else if (!newer.type.split('|').includes(older.type)) newer.type += `|${older.type}`;
}

/** Every symbol by its key, as the newest version that has it declares it. */
export async function reflectSymbols() {
  const script = readFileSync(new URL('reflect.php', import.meta.url), 'utf8');
  const symbols = new Map(STREAMS.map((stream) => [keyOf('const', stream.name), { kind: 'const', ...stream }]));
  for (const version of PHP_VERSIONS.toReversed()) {
    const php = await phpWithIntl(version);
    const declared = JSON.parse((await php.run({ code: script })).text);
    php.exit();
    for (const [kind, records] of Object.entries(declared)) {
      for (const record of records) {
        const key = keyOf(kind, record.name);
        if (symbols.has(key)) mergeOlder(symbols.get(key), record);
        else symbols.set(key, { kind, ...record });
      }
    }
  }
  for (const [name, parameterNames] of Object.entries(DNS_PARAMETERS)) {
    const { parameters } = symbols.get(keyOf('function', name));
    for (const [i, parameter] of parameters.entries()) Object.assign(parameter, { name: parameterNames[i], type: [] });
  }
  return symbols;
}
