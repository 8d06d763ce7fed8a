// Renames any symbol but a class, with all that certainly refers to it.
import { clashError, renaming } from '../../editing/declarations/rename.js';
import { ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import { checkedWord, shortName, withoutDollar } from '../../language/names/scope.js';
import { isFunctionLike } from '../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../language/syntax/walk.js';
import type { Source } from '../../meaning/codebase/library.js';
import { findClash } from '../../meaning/references/clashes.js';
import { findReferences } from '../../meaning/references/find-references.js';
import type { Hit } from '../../meaning/references/search.js';
import { describeSymbol, type PhpSymbol } from '../../meaning/references/symbols.js';
import type { Mention } from './mentions.js';
import type { Refactoring } from './refactoring.js';
import { noteUsesInTemplates } from './templates.js';

const MAGIC_METHOD =
  /^__(construct|destruct|call|callStatic|get|set|isset|unset|sleep|wakeup|serialize|unserialize|toString|invoke|set_state|clone|debugInfo)$/i;

export const isMagicMethod = (name: string): boolean => MAGIC_METHOD.test(name);

const nameOf = (symbol: PhpSymbol): string =>
  symbol.kind === 'member'
    ? symbol.name
    : symbol.kind === 'parameter'
      ? (symbol.node.var.name as string)
      : shortName(symbol.info.name);

/** What depends on the name without referring to the symbol. */
function noteHiddenUses(
  refactoring: Refactoring,
  symbol: PhpSymbol,
  declarations: readonly Hit[],
  label: string,
): void {
  for (const { source, node } of declarations) {
    if (!node || !isFunctionLike(node)) continue;
    for (const use of findAll(
      node,
      (inner) => inner.kind === 'Scalar_MagicConst_Function' && findAncestor(inner, isFunctionLike) === node,
    ))
      refactoring.doubtAt(source, use, label, 'the value of __FUNCTION__ changes');
  }
  for (const { members } of symbol.kind === 'member' ? refactoring.familiesOf(symbol) : []) {
    const onlyDocumented = members.every(({ node }) => !node) ? members : [];
    for (const { source, start } of declarations.filter((hit) =>
      onlyDocumented.some(({ owner }) => owner.source === hit.source),
    ))
      refactoring.doubt(
        { source, start },
        label,
        'only a docblock declares it, so the code that answers it keeps the old name',
      );
  }
}

export function renameSymbol(refactoring: Refactoring, symbol: PhpSymbol, given: string): Mention[] {
  const isVariable = symbol.kind === 'parameter' || (symbol.kind === 'member' && symbol.member.kind === 'property');
  const name = checkedWord(isVariable ? withoutDollar(given) : given, 'a declaration');
  const { search } = refactoring;
  const label = describeSymbol(search.codebase, symbol);
  if (name === nameOf(symbol)) return [];
  if (symbol.kind === 'member' && symbol.member.kind === 'method') {
    if (isMagicMethod(symbol.name)) throw new ConflictError(`Cannot rename ${label}: PHP calls it by its name.`);
    if (isMagicMethod(name))
      throw new InvalidCodeError(`Cannot rename ${label}: PHP would call a method ${name} by itself.`);
  }
  refactoring.requireOwn(symbol, 'rename');
  const hits = findReferences(search, symbol);
  const clash = findClash(search, symbol, name, hits);
  if (clash) throw clashError(label, clash);
  const certain = refactoring.certain(hits, label);
  noteHiddenUses(
    refactoring,
    symbol,
    certain.filter(({ kind }) => kind === 'declaration'),
    label,
  );
  noteUsesInTemplates(refactoring, symbol);
  const bySource = new Map<Source, Hit[]>();
  for (const hit of certain) bySource.set(hit.source, [...(bySource.get(hit.source) ?? []), hit]);
  return refactoring.applyKeepingTypes(() => {
    for (const [source, own] of bySource) refactoring.open(source).doc.apply(renaming(own, name));
  });
}
