const finders = new Map<string, RegExp>();

/** Whether code has a text in any letter case. It need not stand there as a whole word. */
export function hasText(code: string, text: string): boolean {
  let finder = finders.get(text);
  if (!finder) finders.set(text, (finder = new RegExp(text.replace(/[^\w\x80-\uffff]/g, '\\$&'), 'i')));
  return finder.test(code);
}
