// The text of the table: for each symbol a line `#kind name` and then its declaration, sorted by those lines.
import { readFileSync } from 'node:fs';
import { addGenerics } from './generics.js';
import { reflectSymbols } from './symbols.js';

/** Values differ between machines and versions, so a constant has a stand-in of its type. */
const STAND_INS = { int: '1', float: '1.0', string: "'?'", bool: 'true', null: 'null', array: '[]' };
/** Flags that are the same everywhere, and that conditional types ask about. They keep their values. */
const FIXED_FLAGS = /^(PREG|PATHINFO|ARRAY_FILTER|PHP_URL)_/;

const words = (...parts) => parts.flat().filter(Boolean).join(' ');
const shortName = (name) => name.slice(name.lastIndexOf('\\') + 1);
const writtenModifiers = ({ modifiers }) => modifiers.filter((modifier) => modifier !== 'public');
const standIn = (type) => STAND_INS[type.split('|')[0]] ?? '\\UNKNOWN';

function docblock(tags = []) {
  if (tags.length === 0) return '';
  return tags.length === 1 ? `/** ${tags[0]} */\n` : `/**\n${tags.map((tag) => ` * ${tag}\n`).join('')} */\n`;
}

function printParameter(parameter) {
  const variable = `${parameter.byReference ? '&' : ''}${parameter.variadic ? '...' : ''}$${parameter.name}`;
  return words(parameter.type.join('|'), variable, parameter.default && `= ${parameter.default}`);
}

/** A function with no native return type always gets a `@return`, so that nothing is read from its empty body. */
function printFunction(record, isInInterface = false) {
  const returns = record.returns.join('|');
  const isNative = returns !== '' && !record.isTentative;
  const tags = [...(record.tags ?? [])];
  const needsTag = !isNative && !['__construct', '__destruct'].includes(record.name);
  if (needsTag && !tags.some((tag) => tag.startsWith('@return '))) tags.push(`@return ${returns || 'mixed'}`);
  const modifiers = writtenModifiers(record).filter((modifier) => !isInInterface || modifier !== 'abstract');
  const signature = `function ${shortName(record.name)}(${record.parameters.map(printParameter).join(', ')})`;
  const body = record.modifiers.includes('abstract') ? ';' : ' {}';
  return `${docblock(tags)}${words(modifiers, signature)}${isNative ? `: ${returns}` : ''}${body}`;
}

function printConstant({ name, type, value }) {
  if (FIXED_FLAGS.test(name) && type === 'int') return `const ${name} = ${value};`;
  const tags = type in STAND_INS && type !== 'bool' ? [] : [`@var ${type}`];
  if (name === 'TRUE' || name === 'FALSE') return `const ${name} = ${name.toLowerCase()};`;
  return `${docblock(tags)}const ${shortName(name)} = ${standIn(type)};`;
}

function printClass(record) {
  const isInterface = record.keyword === 'interface';
  const interfaces = record.interfaces
    .filter((name) => record.keyword !== 'enum' || !['UnitEnum', 'BackedEnum'].includes(name))
    .map((name) => `\\${name}`)
    .join(', ');
  const head = words(
    record.modifiers,
    record.keyword,
    shortName(record.name) + (record.backing && `: ${record.backing}`),
    record.parent && `extends \\${record.parent}`,
    interfaces && `${isInterface ? 'extends' : 'implements'} ${interfaces}`,
  );
  const printCase = ({ name }) => `case ${name}${record.backing && ` = ${standIn(record.backing)}`};`;
  const members = [
    ...record.constants.map((constant) => (constant.isCase ? printCase(constant) : printConstant(constant))),
    ...record.properties.map(
      ({ tags, modifiers, type, name }) => docblock(tags) + words(modifiers, type.join('|'), `$${name};`),
    ),
    ...record.methods.map((method) => printFunction(method, isInterface)),
  ];
  return `${docblock(record.tags)}${[`${head} {`, ...members, '}'].join('\n')}`;
}

const PRINTERS = { class: printClass, function: printFunction, const: printConstant };

function printSymbol(symbol) {
  const namespace = symbol.name.slice(0, Math.max(0, symbol.name.lastIndexOf('\\')));
  return `${namespace && `namespace ${namespace};\n`}${PRINTERS[symbol.kind](symbol)}\n`;
}

/** Each namespace has an empty entry, as have those around it. */
function namespaceKeys(name) {
  const parts = name.toLowerCase().split('\\').slice(0, -1);
  return parts.map((_, i) => `namespace ${parts.slice(0, i + 1).join('\\')}`);
}

export async function makeTable() {
  const symbols = await reflectSymbols();
  addGenerics(symbols, readFileSync(new URL('generics.php', import.meta.url), 'utf8'));
  const entries = new Map();
  for (const [key, symbol] of symbols) {
    entries.set(key, printSymbol(symbol));
    for (const namespaceKey of namespaceKeys(symbol.name)) entries.set(namespaceKey, '');
  }
  const sorted = [...entries.keys()].sort().map((key) => `#${key}\n${entries.get(key)}`);
  return `Made by scripts/php-stubs/write.js.\n${sorted.join('')}`;
}
