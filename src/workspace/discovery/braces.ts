/** The patterns that braces in a glob stand for. A range such as `{1..3}` becomes `[1-3]`, as in the other globs. */
export function expandBraces(pattern: string): string[] {
  const withRanges = pattern.replace(/\{(\w)\.\.(\w)\}/g, '[$1-$2]');
  const innermost = /\{([^{}]*,[^{}]*)\}/.exec(withRanges);
  if (!innermost) return [withRanges];
  const head = withRanges.slice(0, innermost.index);
  const tail = withRanges.slice(innermost.index + innermost[0].length);
  return [...new Set(innermost[1]!.split(',').flatMap((choice) => expandBraces(head + choice + tail)))];
}
