// Compares the type that the code proves with the one that the docblock gives.
import type { Node } from 'php-morph/ast';
import { evidentTypeOf } from './expression-types.js';
import type { Declaration, Prover, Verdict } from './prover.js';
import { declarable, fits, fromNative, isClass, join, typeSource, type Words } from './type-words.js';

export interface Evidence {
  /** Gives the type of all values. */
  prove: () => Words | undefined;
  /** Some of the values, which a docblock must allow to be trusted. */
  samples: readonly Node[];
  /** Whether it may be `null` though its docblock does not say so, as a property that is not set yet. */
  startsAsNull?: boolean;
}

/** The author's type is declared where all values fit it, since it may be meant to be wider than today's values. */
export function verdictWithDocblock(
  prover: Prover,
  node: Declaration,
  { prove, samples, startsAsNull = false }: Evidence,
): Verdict {
  const { tools } = prover;
  const tag = tools.codebase.documentedTypeOf(node);
  const documented = tag && join(fromNative(tools, tag.toNative('8.2')), startsAsNull ? ['null'] : []);
  if (tag && !documented) return undefined;
  const isTrusted = documented !== undefined && tools.trustsDocblocks;
  const proven = isTrusted ? samples.flatMap((value) => evidentTypeOf(value) ?? []) : prove();
  if (!proven) return undefined;
  if (!documented) return toVerdict(prover, proven);

  const plain = prover.withoutStatic(proven, node);
  if (plain && !fits(tools, plain, documented))
    return {
      reason: `the docblock says ${String(tag)}, but the code gives ${typeSource(join(plain)!).replaceAll(/(^|\|)\\/g, '$1')}`,
    };
  if (proven.includes('static')) return toVerdict(prover, proven);
  // A name that no file declares may be a typo, or a type that only a tool knows.
  const isReal = (word: string) => !isClass(word) || proven.includes(word) || tools.codebase.findClass(word.slice(1));
  return documented.every(isReal) ? toVerdict(prover, documented) : undefined;
}

function toVerdict({ tools }: Prover, words: Words): Verdict {
  const type = declarable(tools, words);
  return type && { type };
}
