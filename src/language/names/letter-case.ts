const upperFirst = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

/** `blog_entry`, `blog-entry` and `blog entry` become `BlogEntry`. */
export const studlyCase = (text: string): string =>
  text
    .split(/[\s_-]+/)
    .map(upperFirst)
    .join('');

/** `blog_entry` and `BlogEntry` become `blogEntry`. */
export const camelCase = (text: string): string => studlyCase(text).replace(/^./, (first) => first.toLowerCase());

/** `BlogEntry` becomes `blog_entry`, and `HTTPServer` `http_server`. */
export const snakeCase = (text: string): string =>
  camelCase(text)
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .toLowerCase();
