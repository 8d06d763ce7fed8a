// The declarations whose parameters change together.
import type { Node } from '../../../language/syntax/nodes.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { Family } from '../../../meaning/references/family.js';
import { memberNamed, type PhpSymbol } from '../../../meaning/references/symbols.js';
import type { Refactoring } from '../refactoring.js';
import type { Callable } from './plan.js';

/** The symbol, and the other names that trait rules give it or that it is given for. */
export function withAliases({ search }: Refactoring, symbol: PhpSymbol): PhpSymbol[] {
  if (symbol.kind !== 'member') return [symbol];
  const { codebase } = search;
  const symbols = [symbol];
  const families: Family[] = [];
  for (const one of symbols) {
    if (families.some((family) => family.hasName(one.name) && family.classes.has(one.holder))) continue;
    const family = new Family(search, one);
    families.push(family);
    for (const info of family.classes) {
      const held = family.heldBy(info);
      if (held?.isAlias) symbols.push(memberNamed(codebase, held.member.owner, 'method', held.member.name)!);
      for (const rule of info.traitUses.flatMap((use) => use.adaptations)) {
        const alias =
          'newName' in rule &&
          rule.newName &&
          family.hasName(rule.method.name) &&
          memberNamed(codebase, info, 'method', rule.newName.name);
        if (alias) symbols.push(alias);
      }
    }
    // A constructor's family ends at a class that has its own, which may still call the trait's by another name.
    for (const trait of family.isConstructor ? [...family.classes].filter(({ kind }) => kind === 'trait') : [])
      for (const user of codebase.hierarchy.childrenOf(trait.name))
        for (const rule of user.traitUses.flatMap((use) => use.adaptations)) {
          const alias = 'newName' in rule && rule.newName && memberNamed(codebase, user, 'method', rule.newName.name);
          if (alias && alias.member === one.member) symbols.push(alias);
        }
  }
  return symbols.filter(
    (one, i) => symbols.findIndex((other) => other.holder === one.holder && other.name === one.name) === i,
  );
}

export function declarationsOf(refactoring: Refactoring, symbols: readonly PhpSymbol[]): Callable[] {
  const all = symbols.flatMap((symbol): { node?: Node; source: Source }[] =>
    symbol.kind === 'function'
      ? [symbol.info, ...refactoring.search.codebase.declarations('function', symbol.info.name)]
      : refactoring
          .familiesOf(symbol)
          .flatMap(({ members }) => members.map(({ node, owner }) => ({ node, source: owner.source }))),
  );
  return [
    ...new Map(
      all.flatMap(({ node, source }) => (node ? [[node, { node, doc: source } as Callable] as const] : [])),
    ).values(),
  ];
}
