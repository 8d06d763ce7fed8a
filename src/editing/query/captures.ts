import type { Node } from '../../language/syntax/nodes.js';

/** What the metavariables of a pattern stood for, by their names without `$`. */
export type Captures = Record<string, Node | Node[]>;

type CharactersOf<S, Found = never> = S extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;
type Capital = CharactersOf<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;
type WordCharacter = Capital | Lowercase<Capital> | CharactersOf<'0123456789_'>;

/** The word at the start of a text. */
type WordAt<S, Word extends string = ''> = S extends `${infer First extends WordCharacter}${infer Rest}`
  ? WordAt<Rest, `${Word}${First}`>
  : Word;

/** The name at the start of a text, if it is one of a metavariable. */
type NameAt<S, Word extends string = WordAt<S>> = Word extends `${Capital}${string}`
  ? Word extends Uppercase<Word>
    ? Exclude<Word, 'GLOBALS'>
    : never
  : never;

/** Each metavariable of a pattern with what it stands for. */
type MetavariablesOf<P, Found = never> = P extends `${infer Before}$${infer Rest}`
  ? Rest extends `$$${infer Many}`
    ? MetavariablesOf<Many, Found | [NameAt<Many>, Node[]]>
    : MetavariablesOf<Rest, Before extends `${string}\\` ? Found : Found | [NameAt<Rest>, Node]>
  : Found;

/** The captures of a pattern that is written as a literal: a node for each `$NAME`, and a list for each `$$$NAME`. */
export type CapturesOf<P extends string> = Captures & {
  [M in Extract<MetavariablesOf<P>, [string, unknown]> as M[0]]: M[1];
};
