import { readFileSync } from 'node:fs';
import { parse } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { parseDocTags } from '../../src/language/doc-syntax/parse-tags.ts';
import { hasPhpNamespace, hasPhpSymbol, phpStub } from '../../src/language/names/php-stubs.ts';

const table = readFileSync(new URL('../../src/language/names/php-stubs.txt', import.meta.url), 'utf8');
const symbols = [...table.matchAll(/^#(class|function|const) (.+)$/gm)].map(([, kind, name]) => ({ kind, name }));

function declaredName(statements) {
  const [first] = statements;
  if (first.kind === 'Stmt_Namespace') return `${first.name.name}\\${declaredName(first.stmts)}`;
  return statements.map((node) => (node.consts?.[0] ?? node).name.name).join();
}

it('finds every entry, which parses and declares its one symbol', () => {
  expect(symbols.length).toBeGreaterThan(3500);
  const faulty = symbols.filter(({ kind, name }) => {
    const { statements, errors } = parse(phpStub(kind, name));
    return errors.length > 0 || declaredName(statements).toLowerCase() !== name.toLowerCase();
  });
  expect(faulty).toEqual([]);
});

it('has only docblocks whose tags are understood to their end', () => {
  const docblocks = table.match(/\/\*\*[^]*?\*\//g);
  expect(docblocks.length).toBeGreaterThan(1000);
  const isUnderstood = (text) => {
    const tags = parseDocTags(text);
    const readsToEnd = ({ isBroken, bodyEnd }) => !isBroken && /^ *(\n|\*\/)/.test(text.slice(bodyEnd));
    return tags.length === text.split('@').length - 1 && tags.every(readsToEnd);
  };
  expect(docblocks.filter((text) => !isUnderstood(text))).toEqual([]);
});

it('writes native return types as such, and tentative ones as tags', () => {
  expect(phpStub('function', 'strlen')).toBe('<?php\nfunction strlen(string $string): int {}\n');
  expect(phpStub('class', 'Countable')).toBe(
    '<?php\ninterface Countable {\n/** @return int */\nfunction count();\n}\n',
  );
});

it('writes an enum in its namespace', () => {
  expect(phpStub('class', 'Random\\IntervalBoundary')).toBe(
    '<?php\nnamespace Random;\nenum IntervalBoundary {\ncase ClosedOpen;\ncase ClosedClosed;\ncase OpenClosed;\ncase OpenOpen;\n}\n',
  );
});

it('counts a parameter that PHP prefers by reference as by reference', () => {
  expect(phpStub('function', 'array_multisort')).toBe('<?php\nfunction array_multisort(&$array, &...$rest): bool {}\n');
});

it('keeps no value of the machine that made the table', () => {
  expect(phpStub('const', 'PHP_OS')).toBe("<?php\nconst PHP_OS = '?';\n");
  expect(phpStub('const', 'PHP_INT_SIZE')).toBe('<?php\nconst PHP_INT_SIZE = 1;\n');
  expect(phpStub('const', 'STDIN')).toBe('<?php\n/** @var resource */\nconst STDIN = \\UNKNOWN;\n');
});

it.each([
  ['class', '\\arrayOBJECT', true],
  ['class', 'Collator', true],
  ['class', 'strlen', false],
  ['class', '', false],
  ['function', 'StrLen', true],
  ['function', 'create_function', true],
  ['function', 'array_first', true],
  ['function', 'post_message_to_js', false],
  ['function', 'App\\strlen', false],
  ['const', 'PHP_EOL', true],
  ['const', 'php_eol', false],
  ['const', 'Null', true],
  ['const', 'DOM\\INDEX_SIZE_ERR', true],
])('knows whether PHP has the %s %s', (kind, name, isThere) => {
  expect(hasPhpSymbol(kind, name)).toBe(isThere);
  expect(phpStub(kind, name) !== undefined).toBe(isThere);
});

it("knows PHP's namespaces", () => {
  const names = ['Random', '\\random\\ENGINE', 'Rand', 'Random\\Randomizer', 'App', ''];
  expect(names.filter(hasPhpNamespace)).toEqual(['Random', '\\random\\ENGINE']);
});

it('joins the generics to the signature that PHP reports', () => {
  expect(phpStub('function', 'array_values')).toBe(`<?php
/**
 * @template TValue
 * @param array<array-key, TValue> $array
 * @return list<TValue>
 */
function array_values(array $array): array {}
`);
});
