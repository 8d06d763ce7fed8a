import { InvalidCodeError } from '../../language/errors/errors.js';
import type { Style } from '../../language/style/style.js';
import { MODIFIER_WORDS, SET_VISIBILITY, VISIBILITY, modifierWords } from '../../language/syntax/nodes.js';
import type { Modifiers, Visibility } from './specs.js';

const SWITCHES = ['static', 'final', 'abstract', 'readonly'] as const;

function visibilityBit(word: Visibility | null, suffix: string): number {
  if (word === null) return 0;
  if (!/^(public|protected|private)$/.test(word))
    throw new InvalidCodeError(`A visibility is public, protected or private, not ${JSON.stringify(word)}.`);
  return MODIFIER_WORDS.get(word + suffix)!;
}

/** Flags with the modifiers that are given set or cleared, and the others left alone. */
export function withModifiers(flags: number, modifiers: Modifiers): number {
  let result = flags;
  if (modifiers.visibility !== undefined) result = (result & ~VISIBILITY) | visibilityBit(modifiers.visibility, '');
  if (modifiers.setVisibility !== undefined)
    result = (result & ~SET_VISIBILITY) | visibilityBit(modifiers.setVisibility, '(set)');
  for (const word of SWITCHES) {
    const bit = MODIFIER_WORDS.get(word)!;
    if (modifiers[word] !== undefined) result = modifiers[word] ? result | bit : result & ~bit;
  }
  return result;
}

/** The modifiers that flags spell out. */
export function toModifiers(flags: number): Modifiers {
  const entries = modifierWords(flags).map((word) => {
    if (word.endsWith('(set)')) return ['setVisibility', word.slice(0, -5)];
    return MODIFIER_WORDS.get(word)! & VISIBILITY ? ['visibility', word] : [word, true];
  });
  return Object.fromEntries(entries) as Modifiers;
}

/** The keywords of flags, each with a space after it. */
export function writeModifiers(flags: number, style: Style): string {
  const text = modifierWords(flags)
    .map((word) => `${word} `)
    .join('');
  return text.includes(' static') && style.staticFirst
    ? text.replace(/(public|protected|private) static/, 'static $1')
    : text;
}
