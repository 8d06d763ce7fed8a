const rankOf = (version: string) => {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major * 100 + minor;
};

/** Whether a version of PHP such as `'8.1'` is another or a later one. */
export const isAtLeast = (version: string, other: string): boolean => rankOf(version) >= rankOf(other);
