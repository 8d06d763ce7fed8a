/** The source of each entry point of the library, by the name of its bundle. */
export const LIBRARIES = {
  index: './src/index.ts',
  ast: './src/ast.ts',
  laravel: './src/extensions/laravel/index.ts',
  generate: './src/extensions/generate/index.ts',
  rules: './src/extensions/rules/index.ts',
  'php-parser': './src/extensions/php-parser/index.ts',
  testing: './src/running/testing/index.ts',
};
