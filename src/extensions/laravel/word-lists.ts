// Long tables of names are written as text, with spaces and line breaks between the words.

export const words = (list: string): string[] => list.split(/[ \n]+/).filter(Boolean);

/** For names of methods, whose letter case PHP ignores. */
export const lowerCaseSet = (list: string): Set<string> => new Set(words(list.toLowerCase()));

/** A map from words such as `geese:goose`. */
export const wordPairs = (list: string): Map<string, string> =>
  new Map(words(list).map((pair) => pair.split(':') as [string, string]));
