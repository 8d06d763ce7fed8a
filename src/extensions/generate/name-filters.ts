import { camelCase, snakeCase, studlyCase } from 'php-morph';
import { isReservedClassName } from 'php-morph/ast';

/** Turns any label into a legal name that is not among `taken`. */
export type NameFilter = (label: string, taken?: Iterable<string>) => string;

export type NameFilters = Record<
  'className' | 'propertyName' | 'constantName' | 'caseName' | 'methodName' | 'namespaceName',
  NameFilter
>;

const SIGNS: Record<string, string> = {
  '+': 'plus',
  '<': 'less',
  '>': 'greater',
  '=': 'equal',
  '!': 'not',
  '*': 'star',
  '%': 'percent',
  '#': 'hash',
  '&': 'and',
  '-': 'minus',
};

/** Letters and digits, with a space for all else. Signs are spelled out where nothing but they would tell labels apart. */
function wordsOf(label: string): string {
  const plain = label
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC');
  const spelled = /[\p{L}\d]/u.test(plain) ? plain.replace(/^-(?=\d)|[+#]+$/g, spell) : spell(plain);
  return spelled
    .replace(/[^\p{L}\p{M}\d]+/gu, ' ')
    .trim()
    .replace(/\b[A-Z][A-Z\d]+\b/g, (word) => word.toLowerCase());
}

const spell = (signs: string) => [...signs].map((sign) => ` ${SIGNS[sign] ?? ''} `).join('');

function filter(
  shape: (words: string) => string,
  filler: string,
  isReserved: (name: string) => boolean,
  joiner = '',
): NameFilter {
  return (label, taken = []) => {
    const words = wordsOf(String(label));
    const first = shape(words === '' ? 'empty' : /^\d/.test(words) ? `${filler} ${words}` : words);
    const base = isReserved(first) ? shape(`${words || 'empty'} ${filler}`) : first;
    // Names are told apart without their case, which PHP ignores in most and some file systems ignore in all.
    const used = new Set([...taken].map((name) => name.toLowerCase()));
    let name = base;
    for (let n = 2; used.has(name.toLowerCase()); n++) name = `${base}${joiner}${n}`;
    return name;
  };
}

const isClassKeyword = (name: string) => name.toLowerCase() === 'class';
const namespacePart = filter(studlyCase, 'space', (name) => name.toLowerCase() === 'namespace');

/** The filters that `generateClasses` uses unless it is given others. */
export const nameFilters: Readonly<NameFilters> = {
  className: filter(studlyCase, 'type', (name) => isReservedClassName(name) || /^(enum|resource|numeric)$/i.test(name)),
  propertyName: filter(camelCase, 'value', (name) => name === 'this'),
  constantName: filter(
    (words) =>
      snakeCase(words)
        .toUpperCase()
        .replace(/^VALUE(?=\d)/, 'VALUE_'),
    'value',
    isClassKeyword,
    '_',
  ),
  caseName: filter(studlyCase, 'value', isClassKeyword),
  methodName: filter(camelCase, 'method', () => false),
  namespaceName(label, taken = []) {
    const parts = String(label)
      .split(/[\\/.]+/)
      .filter((part) => part.trim() !== '')
      .map((part) => namespacePart(part));
    const prefix = parts
      .slice(0, -1)
      .map((part) => `${part}\\`)
      .join('');
    return (
      prefix +
      namespacePart(
        parts.at(-1) ?? '',
        [...taken].flatMap((name) => (name.startsWith(prefix) ? [name.slice(prefix.length)] : [])),
      )
    );
  },
};
