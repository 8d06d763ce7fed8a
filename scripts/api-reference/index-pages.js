// The front page of the reference, and the list of every call from A to Z.
import { ReflectionKind } from 'typedoc';
import { filterNames, ruleCalls } from '../table-calls.js';
import { alphabetically, code, link, paragraphs, table } from './markdown.js';
import { nodeCalls } from './nodes-page.js';

const { Class, Constructor, Function: FunctionKind, Variable } = ReflectionKind;

const FRONT = `# API reference

Every export, with its signature and its JSDoc. For how the calls work together, read [the manual](../../README.md#the-manual).

- [Calls from A to Z](calls.md) finds a call by its name. So do \`npx php-morph api addMethod\` and \`grep -r addMethod node_modules/php-morph/docs/api\`.
- [Nodes, builders and query steps](nodes.md) has each kind of node with its fields.

A member is described once, in the class that declares it. These are the places to start:

| You have | Its calls are in |
| --- | --- |
| a file | [PhpFile](php-morph.md#phpfile) to load or create it, [SingleFile](php-morph.md#singlefile) to save it, [FileCalls](php-morph.md#filecalls), and [ClassCalls](php-morph.md#classcalls) for its class |
| a class | [ClassHandle](php-morph.md#classhandle), [ClassCalls](php-morph.md#classcalls) and [Declaration](php-morph.md#declaration) |
| a method or function | [CallableHandle](php-morph.md#callablehandle) and [Declaration](php-morph.md#declaration) |
| a property, constant, case or parameter | [ValueHandle](php-morph.md#valuehandle) and [Declaration](php-morph.md#declaration) |
| an array, a docblock | [ArrayHandle](php-morph.md#arrayhandle), [Docblock](php-morph.md#docblock) |
| a query | [QueryCore](php-morph.md#querycore), [QueryEdits](php-morph.md#queryedits) and [the steps](nodes.md) |
| many files | [FileQuery](php-morph.md#filequery), [Project](php-morph.md#project) |

In a signature, \`F\` is the class of the file that you started from, such as \`PhpFile\`.`;

function callsOf({ reflection, title, url, members, fields }) {
  const properties = reflection.kindOf(Class) ? fields.filter(({ overwrites }) => !overwrites) : [];
  return [
    ...(reflection.kindOf([FunctionKind, Variable]) ? [{ name: title, title, url }] : []),
    ...members
      .filter((member) => !member.reflection.kindOf(Constructor) && !member.reflection.name.startsWith('['))
      .map((member) => ({ name: member.reflection.name, title: member.title, url: member.url })),
    ...properties.map(({ name }) => ({ name, title: `${title}.${name}`, url })),
  ];
}

export function frontPage(outlines) {
  const valuesOf = ({ sections }) =>
    sections
      .filter(({ title }) => title === 'Functions and values')
      .flatMap(({ entries }) => entries.map(({ title }) => code(title)));
  const rows = outlines.map((outline) => [link(outline.specifier, outline.file), valuesOf(outline).join(', ')]);
  return paragraphs(
    FRONT,
    table(['Entry point', 'Its functions and values'], rows),
    '`npm run docs` makes these pages with TypeDoc. To change them, edit the JSDoc.',
  );
}

export function callsPage(outlines) {
  const rules = ruleCalls.map(({ name }) => ({
    name,
    title: `rules.${name}`,
    url: `../rules.md#${name.toLowerCase()}`,
  }));
  const filters = filterNames.map((name) => ({ name, title: `nameFilters.${name}`, url: 'generate.md#namefilters' }));
  const calls = [...outlines.flatMap(({ entries }) => entries.flatMap(callsOf)), ...nodeCalls, ...rules, ...filters];
  const names = [...new Set(calls.map(({ name }) => name))].sort(alphabetically);
  const letterOf = (name) => name[0].toUpperCase();
  const letters = [...new Set(names.map(letterOf))];
  const lineOf = (name) => {
    const places = calls.filter((call) => call.name === name).map(({ title, url }) => link(title, url));
    return `- ${code(name)}: ${places.join(', ')}`;
  };
  const listOf = (letter) => names.filter((name) => letterOf(name) === letter).map(lineOf);
  return paragraphs(
    '# Calls from A to Z',
    `Every function, method and property of a class in the ${link('API reference', 'README.md')}. What is listed under \`SingleFile\`, \`FileCalls\` or \`ClassCalls\` is a call of every \`PhpFile\`.`,
    letters.map((letter) => link(letter, `#${letter.toLowerCase()}`)).join(' '),
    letters.map((letter) => paragraphs(`## ${letter}`, listOf(letter).join('\n'))),
  );
}
