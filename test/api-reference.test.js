// Asks the objects themselves which calls they have, so that one which a mixin, a table or a forwarder adds cannot be missed.
import { readFileSync, readdirSync } from 'node:fs';
import { PhpFile, Project, php, runCodemod } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { LIBRARIES } from '../scripts/entry-points.js';
import { morph } from './support/command.js';
import { folderWith } from './support/folders.js';
import { inRepository } from './support/samples.js';

/** For each class of src/, the members that are private, protected or `@internal`. At run time they look like any other. */
function hiddenMembers() {
  const hidden = new Map();
  const paths = readdirSync(inRepository('src'), { recursive: true }).filter((path) => path.endsWith('.ts'));
  for (const text of paths.map((path) => readFileSync(inRepository(`src/${path}`), 'utf8'))) {
    if (!text.includes('class ')) continue;
    const file = ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true);
    const isHidden = (node) =>
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
      ts.isInternalDeclaration(node, file);
    for (const { name, members } of file.statements.filter(ts.isClassDeclaration)) {
      const all = members.flatMap((member) => (ts.isConstructorDeclaration(member) ? member.parameters : member));
      const names = all.filter(isHidden).map((member) => member.name.getText());
      hidden.set(name.text, [...(hidden.get(name.text) ?? []), ...names]);
    }
  }
  return hidden;
}

const hidden = hiddenMembers();
const isLanguageOwn = (holder) => [null, Object.prototype, Function.prototype, Error.prototype, Error].includes(holder);
const chainOf = (object) => (isLanguageOwn(object) ? [] : [object, ...chainOf(Object.getPrototypeOf(object))]);
/** The bundler may have put an underscore before a name, or a number after it. */
const classNameOf = (holder) =>
  (typeof holder === 'function' ? holder : holder.constructor).name.replace(/^_|\d+$/g, '');

/** The `name` of each public function and accessor of an object, with the `owners` under which it may be listed. */
function callsOf(object, ...otherOwners) {
  const chain = chainOf(object);
  const owners = [...chain.map(classNameOf), ...otherOwners];
  const notPublic = ['constructor', ...owners.flatMap((owner) => hidden.get(owner) ?? [])];
  return chain
    .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
    .filter(([name, { value, get }]) => (get || typeof value === 'function') && !notPublic.includes(name))
    .map(([name]) => ({ name, owners }));
}

async function callsOfExports() {
  const specifiers = Object.keys(LIBRARIES).map((name) => (name === 'index' ? 'php-morph' : `php-morph/${name}`));
  const modules = await Promise.all(specifiers.map((specifier) => import(specifier)));
  return modules.flatMap(Object.entries).flatMap(([name, value]) => {
    const isClass = typeof value === 'function' && /^class\b/.test(String(value));
    const own = typeof value === 'function' && !isClass ? [{ name, owners: [''] }] : [];
    return [...own, ...callsOf(value, name), ...(isClass ? callsOf(value.prototype) : [])];
  });
}

/** The objects that only other calls give. */
async function callsOfResults() {
  const code = '<?php enum E { case A; } class A { const B = 1; public $c = []; function d($e) {} } function f() {}';
  const root = folderWith({ 'a.php': code, 'snippets/g.php': '<?php function g() {}' });
  const file = PhpFile.load('a.php', { root, snippets: ['snippets'] });
  const handle = file.getClass('A');
  const contexts = {};
  await runCodemod((_, context) => void (contexts.codemod = context), 'a.php', { root, dryRun: true });
  const query = file.astQuery().int();
  query.where((_, context) => (contexts.result = context)).count();
  const objects = [
    [file],
    [LaravelFile.from(file)],
    [handle, 'ClassCalls'],
    [handle.getMethod('d')],
    [handle.getMethod('d').getParameter('e')],
    [handle.getProperty('c')],
    [handle.getProperty('c').array()],
    [handle.getConstant('B')],
    [handle.docblock],
    [file.getClass('E').getCase('A')],
    [file.getFunction('f')],
    [file.snippet('g')],
    [file.codebase],
    ...['A', 'A::d()', 'f()'].map((symbol) => [file.codebase.find(symbol)]),
    [query, 'Query'],
    [query.types()[0]],
    [php.code('1')],
    [Project.open(root)],
    [PhpFile.in('.', { root })],
    [contexts.codemod, 'CodemodContext'],
    [contexts.result, 'ResultContext'],
  ];
  return objects.flatMap(([object, ...owners]) => callsOf(object, ...owners));
}

const allCalls = async () => [...(await callsOfExports()), ...(await callsOfResults())];
const titlesOf = ({ name, owners }) => owners.map((owner) => (owner ? `${owner}.${name}` : name));
const read = (name) => readFileSync(inRepository(`docs/api/${name}`), 'utf8');
const indexed = [...read('calls.md').matchAll(/[:,] \[([^\]]+)\]\(/g)].map(([, title]) => title);

it('has every call that exists at run time in the list from A to Z, under a class of its object', async () => {
  const calls = await allCalls();
  expect(calls.flatMap(titlesOf)).toEqual(
    expect.arrayContaining(['PhpFile.addMethod', 'ClassHandle.addMethod', 'Query.staticCall', 'Query.args', 'b.new']),
  );
  const missing = calls.filter((call) => !titlesOf(call).some((title) => indexed.includes(title)));
  expect(missing.map((call) => titlesOf(call)[0])).toEqual([]);
});

it('has looked at an object of every class in that list', async () => {
  const owners = new Set((await allCalls()).flatMap((call) => call.owners));
  const listed = indexed.filter((title) => title.includes('.')).map((title) => title.split('.')[0]);
  // An error has data, and no calls.
  expect([...new Set(listed)].filter((owner) => !owners.has(owner))).toEqual(['PhpMorphError']);
});

it('has every call that exists at run time in `php-morph api`', async () => {
  const groups = JSON.parse(morph(folderWith(), ['api', '--json']).stdout);
  const namesIn = ({ calls }) => calls.map(({ call }) => call.replace(/^static |\(.*/g, ''));
  // A builder and a step have the same name, so each has to be in its own group.
  const OWN_GROUPS = { b: /^b$/, Query: /^(Query|Steps of a query)$/, rules: /^rules$/, nameFilters: /^nameFilters$/ };
  const isListed = ({ name, owners }) => {
    const wanted = OWN_GROUPS[owners.at(-1)] ?? /^(?!b$|Steps of a query$|rules$)/;
    return groups.some((group) => wanted.test(group.group) && namesIn(group).includes(name));
  };
  expect((await allCalls()).filter((call) => !isListed(call)).map((call) => titlesOf(call)[0])).toEqual([]);
  expect(groups.flatMap(({ calls }) => calls).filter(({ summary }) => !summary)).toEqual([]);
});
