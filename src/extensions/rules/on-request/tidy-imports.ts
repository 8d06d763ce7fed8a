import { PhpFile, shortName } from 'php-morph';
import { commentsOf, findAll, isClassLike, sourceOf, tokenize, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isComment } from '../proofs/source-text.js';

type Item = NodeOf<'UseItem'>;

const aliasOf = ({ alias, name }: Item) => alias?.name ?? shortName(name.name);

function importsOf(file: PhpFile): Item[] {
  return file.statements
    .flatMap((node) => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]))
    .flatMap((node) => (node.kind === 'Stmt_Use' || node.kind === 'Stmt_GroupUse' ? node.uses : []));
}

/** Those that `removeUnusedImports` takes from a copy of the file. */
function unusedImportsOf(file: PhpFile): Item[] {
  const keyOf = (item: Item) => {
    const { type, parent: scope } = item.parent as NodeOf<'Stmt_Use'>;
    const namespace = scope?.kind === 'Stmt_Namespace' ? scope.name?.name : '';
    return `${namespace} ${item.type || type} ${aliasOf(item)}`;
  };
  const copy = PhpFile.fromString(file.toString(), { phpVersion: file.phpVersion });
  const used = new Set(importsOf(copy.removeUnusedImports()).map(keyOf));
  return importsOf(file).filter((item) => !used.has(keyOf(item)));
}

const commentsIn = (code: string) => tokenize(code).filter(isComment);

/** Removing the only name of a statement, or all of them, takes the statement's comments too. */
function hasComment(item: Item): boolean {
  const isCommented = (node: Node) => commentsOf(node).leading.length + commentsOf(node).trailing.length > 0;
  return isCommented(item.parent!) || commentsIn(`<?php ${sourceOf(item.parent!)}`).length > 0;
}

/** Doctrine reads a trait's annotations with the imports of the class that uses it. */
function isAnnotationOfTrait({ file, codebase }: RuleTools, alias: string): boolean {
  return findAll(file.statements, isClassLike)
    .flatMap((node) => codebase.classOf(node)?.ancestors ?? [])
    .some(({ kind, node }) => kind === 'trait' && sourceOf(node)!.includes(`@${alias}`));
}

/** Tools have tags of their own, such as `@dataClass Post`, and may resolve the names in them. */
function isInTag(comments: readonly string[], alias: string): boolean {
  const word = new RegExp(`(^|[\\s*/{])@([\\w\\\\-]+(\\s+|\\W.*\\W|[(:=]))?${alias}(?![\\w])`, 'm');
  return comments.some((text) => word.test(text));
}

/** A script or a config file that has neither a namespace nor an import writes its names in full. */
const importsByConvention = (file: PhpFile) =>
  file.prefersImports &&
  (importsOf(file).length > 0 || file.statements.some((node) => node.kind === 'Stmt_Namespace' && node.name));

export const tidyImports = defineRule({
  about: 'Removes unused imports, imports qualified names, and sorts the imports.',
  since: '5.3',
  onRequest: true,
  editsDocblocks: true,
  limits:
    'An unused import stays if it has a comment, or if a tag or an annotation may mean it. A name that is relative to the namespace stays. Nothing is imported in a file ' +
    "without a namespace and imports, or whose option `imports` is `'qualified'`. In a file with an exempt statement, it only removes.",
  words: ['use', '\\'],
  sample: {
    before: 'namespace App;\n\nuse Psr\\Log\\NullLogger;\nuse Carbon\\Carbon;\n\nnew NullLogger(new \\Acme\\Clock());',
    after: 'namespace App;\n\nuse Acme\\Clock;\nuse Psr\\Log\\NullLogger;\n\nnew NullLogger(new Clock());',
  },
  run(tools) {
    const { file, change, leave } = tools;
    const [first] = file.statements;
    if (!first) return;
    const comments = commentsIn(file.toString()).map(({ text }) => text);
    const hasExemptCode = comments.some((text) => text.includes('php-morph-ignore'));
    const unused = importsOf(file).length > 0 ? unusedImportsOf(file) : [];
    let stillUnused: Item[] | undefined;
    const isStillUnused = (item: Item) => (stillUnused ??= unusedImportsOf(file)).includes(item);

    // An import that is unused may be the one that a qualified name needs, so importing comes first.
    if (!hasExemptCode && importsByConvention(file))
      change(first.parent!, () => file.importNames({ keepRelative: true }));
    for (const item of unused) {
      const alias = aliasOf(item);
      if (isInTag(comments, alias) || isAnnotationOfTrait(tools, alias)) continue;
      if (hasComment(item)) leave(item, `the import of ${alias} is unused, but its comment would be lost`);
      else change(item, () => isStillUnused(item) && file.astQuery(item).remove());
    }
    if (!hasExemptCode) change(first.parent!, () => file.sortImports());
  },
});
