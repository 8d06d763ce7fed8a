/** The source of each entry point of the library, by the name of its bundle. */
export const LIBRARIES = {
  index: './src/index.ts',
  ast: './src/ast.ts',
  laravel: './src/laravel/index.ts',
  generate: './src/generate/index.ts',
  testing: './src/testing/index.ts',
};
