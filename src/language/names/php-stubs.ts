// PHP's own classes, functions and constants. The table is sorted, so a question is a binary search of its text.
import { readStubTable } from '#stub-table';
import { isTrueFalseOrNull } from '../syntax/keywords.js';
import { foldName, unrooted, type SymbolKind } from './scope.js';

/** An entry is a line `#kind name`, and then the symbol's declaration. */
const ENTRY_MARK = '\n#';

let table: string | undefined;

function findEntry(key: string): string | undefined {
  table ??= readStubTable();
  let low = 0;
  let high = table.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const start = table.indexOf(ENTRY_MARK, middle);
    if (start < 0) {
      high = middle;
      continue;
    }
    const keyEnd = table.indexOf('\n', start + 1);
    const found = table.slice(start + ENTRY_MARK.length, keyEnd);
    if (found === key) {
      const next = table.indexOf(ENTRY_MARK, keyEnd);
      return table.slice(keyEnd + 1, next < 0 ? table.length : next + 1);
    }
    if (found < key) low = start + 1;
    else high = middle;
  }
  return undefined;
}

function declarationOf(kind: SymbolKind, fullName: string): string | undefined {
  const name = unrooted(fullName);
  const isAnyCase = kind === 'const' && isTrueFalseOrNull(name);
  return findEntry(`${kind} ${isAnyCase ? name.toUpperCase() : foldName(name, kind)}`);
}

/**
 * The source of a PHP file that declares one of PHP's own symbols, or `undefined` if no version from 7.4 on has it.
 * A constant's value is only a stand-in of its type, and a default of `\UNKNOWN` is one that cannot be written.
 */
export function phpStub(kind: SymbolKind, fullName: string): string | undefined {
  const declaration = declarationOf(kind, fullName);
  return declaration === undefined ? undefined : `<?php\n${declaration}`;
}

/** Whether some version of PHP from 7.4 on declares this symbol. */
export const hasPhpSymbol = (kind: SymbolKind, fullName: string): boolean =>
  declarationOf(kind, fullName) !== undefined;

/** Whether PHP declares anything in this namespace or below it. The global namespace does not count. */
export const hasPhpNamespace = (name: string): boolean =>
  findEntry(`namespace ${foldName(unrooted(name))}`) !== undefined;
