/** A class name without its leading backslash. */
export const unrooted = (name: string): string => name.replace(/^\\/, '');

/** A full class name in the form in which PHP compares it. */
export const foldName = (name: string): string => unrooted(name).toLowerCase();
