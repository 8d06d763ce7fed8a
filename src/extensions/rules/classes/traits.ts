// The traits whose code a class has.
import type { ClassDefinition } from 'php-morph';
import { usesTraits } from '../proofs/class-syntax.js';

export const traitsOf = (owner: ClassDefinition): ClassDefinition[] =>
  usesTraits(owner.node) ? owner.ancestors.filter(({ kind }) => kind === 'trait') : [];

/** Whether it uses a trait that cannot be read. An unknown parent counts too if it uses any trait. */
export const mayHaveUnknownTrait = (owner: ClassDefinition): boolean =>
  owner.unknownAncestors.length > 0 && usesTraits(owner.node);
