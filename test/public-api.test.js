// What is released stays. A line may be added to public-api.txt (npx vitest run -u); none may be removed, nor changed but to take more.
import { createRequire } from 'node:module';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { morph } from './support/command.js';
import { inRepository } from './support/samples.js';

const ENTRIES = {
  'php-morph': 'index',
  'php-morph/ast': 'ast',
  'php-morph/laravel': 'extensions/laravel/index',
  'php-morph/generate': 'extensions/generate/index',
  'php-morph/rules': 'extensions/rules/index',
  'php-morph/php-parser': 'extensions/php-parser/index',
  'php-morph/testing': 'running/testing/index',
};
const files = Object.values(ENTRIES).map((path) => inRepository(`dist/types/${path}.d.ts`));
const program = ts.createProgram(files, {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ['node'],
});
const checker = program.getTypeChecker();

const isOurs = (node) => node.getSourceFile().fileName.includes('/dist/types/');
const isPublic = (node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
const textOf = (node) =>
  node
    .getText()
    .replace(/\/\*\*[^]*?\*\/|\b(export|declare) /g, '')
    .replace(/\s+/g, ' ');

/** The declarations of an export. Those of a class are its members, inherited ones too. */
function declarationsOf(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const types =
    symbol.flags & ts.SymbolFlags.Class
      ? [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]
      : symbol.name === 'Query'
        ? [checker.getDeclaredTypeOfSymbol(symbol).types[0]]
        : [];
  const members = types
    .flatMap((type) => type.getProperties())
    .filter((member) => member.declarations?.some((node) => isOurs(node) && isPublic(node)));
  return types.length > 0 ? members : [symbol];
}

const symbols = Object.keys(ENTRIES).flatMap((entry, i) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i])))
    .flatMap((exported) => declarationsOf(exported).map((symbol) => ({ owner: `${entry} ${exported.name}`, symbol }))),
);

it('has the declarations and flags that were released', async () => {
  const declarations = symbols.flatMap(({ owner, symbol }) =>
    symbol.declarations.filter(isOurs).map((node) => `${owner}: ${textOf(node)}`),
  );
  const help = (...args) => morph('.', [...args, '--help']).stdout;
  const commands = [
    ...help()
      .split('Commands:')[1]
      .matchAll(/^ {2}(?!help)([a-z-]+)/gm),
  ].map(([, name]) => name);
  const flags = commands.flatMap((name) =>
    [...help(name).matchAll(/^ {2}(-\w, )?--\S+( <\S+>)?/gm)].map(([flag]) => `command ${name}: ${flag.trim()}`),
  );
  await expect(`${[...declarations, ...flags].sort().join('\n')}\n`).toMatchFileSnapshot('public-api.txt');
});

it('documents every call', () => {
  const isCall = ({ symbol }) =>
    symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Function | ts.SymbolFlags.Variable) &&
    symbol.valueDeclaration;
  const bare = symbols.filter(isCall).filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ owner, symbol }) => `${owner} ${symbol.name}`)).toEqual([]);
});

it('has the same exports as an ES module and as CommonJS', async () => {
  for (const [entry, path] of Object.entries(ENTRIES)) {
    const commonJs = createRequire(import.meta.url)(inRepository(`dist/${path.split('/').at(-2) ?? path}.cjs`));
    expect(Object.keys(commonJs).sort()).toEqual(Object.keys(await import(entry)).sort());
  }
  expect(
    createRequire(import.meta.url)(inRepository('dist/laravel.cjs'))
      .LaravelFile.fromString('<?php class A {}')
      .hasOne('B')
      .hasMethod('b'),
  ).toBe(true);
});
