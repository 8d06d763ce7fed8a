// Runs on Debian's Twig, or on any folder of PHP that CORPUS names.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { PhpFile, Project } from 'php-morph';
import { dump, findAll, parse, print } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { samplesIn } from '../support/samples.js';
import { withoutNops } from '../support/trees.js';
import { compileErrors, phpVersion, runPhp } from './php.js';

const TWIG = '/usr/share/php/Twig';
const all = samplesIn(process.env.CORPUS ?? TWIG);
const verdicts = compileErrors(all.map(({ text }) => text));
const samples = all.filter((_, i) => verdicts[i] === null);
const options = { phpVersion: phpVersion() };

/** Expects PHP to compile each text, but for a class that no longer has what its interface or parent demands. */
function expectCompiles(results) {
  const errors = compileErrors(results.map(({ text }) => text));
  expect(
    results.flatMap(({ name }, i) =>
      errors[i] && !/abstract methods? and must|must implement interface/.test(errors[i])
        ? [`${name}: ${errors[i]}`]
        : [],
    ),
  ).toEqual([]);
  expect(results.length).toBeGreaterThan(0);
}

const membersOf = (owner) => [
  ...owner.getCases(),
  ...owner.getConstants(),
  ...owner.getProperties(),
  ...owner.getMethods(),
];

it('prints every file as code with the same tree', () => {
  const shape = (statements) => withoutNops(dump(statements));
  expect(
    samples
      .filter(
        ({ text }) =>
          shape(parse(print(parse(text).statements, { file: true })).statements) !== shape(parse(text).statements),
      )
      .map(({ name }) => name),
  ).toEqual([]);
});

it('builds every class again from its spec', () => {
  const results = samples.flatMap(({ name, text }) => {
    const file = PhpFile.fromString(text, options);
    return file
      .getClasses()
      .filter((owner) => owner.name)
      .map((owner) => {
        const copy = PhpFile.fromString('<?php\n', options)
          .setNamespace(owner.fullName.replace(/\\?[^\\]*$/, ''))
          .addClass(owner.toSpec());
        const code = (one) => one.getMethods().map(({ node }) => withoutNops(dump(node.stmts ?? [])));
        expect([name, membersOf(copy).map((member) => member.name), code(copy)]).toEqual([
          name,
          membersOf(owner).map((member) => member.name),
          code(owner),
        ]);
        return { name, text: copy.toString() };
      });
  });
  expectCompiles(results);
});

it('leaves valid PHP after removing any one member', () => {
  const results = samples.flatMap(({ name, text }) => {
    const file = PhpFile.fromString(text, options);
    return file
      .getClasses()
      .flatMap(membersOf)
      .map((member) => {
        const result = { name: `${name} without ${member.name}`, text: member.remove().end().toString() };
        file.revert();
        return result;
      });
  });
  for (let from = 0; from < results.length; from += 2000) expectCompiles(results.slice(from, from + 2000));
});

it("keeps every docblock's text through adding and removing a tag", () => {
  const words = (comment) => comment.replace(/[\s*]+/g, ' ');
  const changed = samples.flatMap(({ name, text }) => {
    const file = PhpFile.fromString(text, options);
    const docblocks = [
      file,
      ...file.getFunctions(),
      ...file.getClasses().flatMap((owner) => [owner, ...membersOf(owner)]),
    ]
      .map(({ docblock }) => docblock)
      .filter((doc) => /\w/.test(doc.text));
    return docblocks.flatMap((doc) => {
      const before = doc.text;
      const wasAdded = doc.addTag('@probe it').getTags('probe').length === 1;
      const isKept =
        /\n\s*\*\/$/.test(before) && /^\/\*\*\r?\n/.test(before)
          ? doc.removeTag('probe').text === before
          : words(doc.removeTag('probe').text) === words(before);
      return wasAdded && isKept ? [] : [`${name}: ${before}`];
    });
  });
  expect(changed).toEqual([]);
});

it('finds the same tree with lazy bodies', () => {
  const count = (text, lazy) =>
    findAll(PhpFile.fromString(text, { lazy }).statements, () => true)
      .map(({ kind, start, end }) => kind + start + end)
      .join();
  expect(samples.filter(({ text }) => count(text, true) !== count(text, false)).map(({ name }) => name)).toEqual([]);
});

it("moves Twig's most used classes, and Twig still renders", () => {
  const root = folderWith();
  cpSync(TWIG, join(root, 'Twig'), { recursive: true, dereference: true });
  const project = Project.open(root)
    .moveClass('Twig\\Node\\Node', 'Twig\\Tree\\Branch')
    .moveClass('Twig\\Compiler', 'Twig\\Build\\Compiler')
    .moveClass('Twig\\Token', 'Twig\\Lexing\\Word');
  project
    .moveClass('Twig\\Node\\Expression\\AbstractExpression', 'Twig\\Expression')
    .moveNamespace('Twig\\TokenParser', 'Twig\\Tags');
  expect(project.getChangedFiles().length).toBeGreaterThan(100);
  project.save();
  const template =
    '{% macro b(x) %}<{{ x|upper }}>{% endmacro %}{% for n in 1..3 %}{{ n }}{% endfor %}{% block a %}{% set w = name ~ "!" %}{% if w is not empty %}{{ _self.b(w) }}{% endif %}{% endblock %}';
  const rendered = runPhp(`
    spl_autoload_register(fn ($class) => is_file($path = '${root}/' . strtr($class, '\\\\', '/') . '.php') && require $path);
    $twig = new Twig\\Environment(new Twig\\Loader\\ArrayLoader(['t' => '${template}']));
    echo json_encode([$twig->render('t', ['name' => 'morph']), class_exists('Twig\\Tree\\Branch', false), class_exists('Twig\\Node\\Node')]);`);
  expect(rendered).toEqual(['123<MORPH!>', true, false]);
});
