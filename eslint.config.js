import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/ in their groups, lowest first. Each may import only from those before it. */
const GROUPS = {
  language: ['platform', 'errors', 'syntax', 'doc-syntax', 'names', 'style', 'print', 'values', 'check', 'toolkit'],
  meaning: ['codebase', 'types', 'references'],
  editing: ['specs', 'edit', 'docblock', 'arrays', 'declarations', 'definitions', 'query', 'facade'],
  workspace: ['disk', 'composer', 'discovery', 'file', 'snippets', 'refactor', 'project'],
  running: ['runner', 'testing', 'cli'],
};
const LAYERS = Object.values(GROUPS).flat();
/** Built on the package's entry points alone, as a user's extension would be. */
const EXTENSIONS = ['laravel', 'generate', 'analysis', 'rules', 'php-parser'];

const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !(name in globals.worker || name in globals.browser));
const IN_BROWSERS = 'This code runs in browsers too. What it needs of Node goes through #platform.';

const refuse = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default tseslint.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/consistent-type-imports': 'error' },
  },
  // These tests hand functions to a browser.
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
  // The parser hands its own methods to its list readers, which call them on itself.
  { files: ['src/language/syntax/parser/*.ts'], rules: { '@typescript-eslint/unbound-method': 'off' } },
  {
    files: ['src/{language,meaning,editing,playground}/**', 'src/extensions/rules/**'],
    ignores: ['**/*.node.ts'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message: IN_BROWSERS }))],
      'no-restricted-syntax': [
        'error',
        { selector: '[source.value=/^node:/]', message: IN_BROWSERS },
        { selector: 'MetaProperty[meta.name="import"]', message: IN_BROWSERS },
      ],
    },
  },
  ...LAYERS.slice(0, -1).map((layer, i) =>
    refuse(
      [`src/*/${layer}/**`],
      `^(php-morph|(\\.\\./)+((${[...Object.keys(GROUPS), 'extensions'].join('|')})/)?(${[...LAYERS.slice(i + 1), ...EXTENSIONS, 'playground', 'core', 'index', 'ast'].join('|')})(/|\\.js$))`,
      'Imports point down the layers only.',
    ),
  ),
  refuse(['src/extensions/**'], '^\\.\\./(?!\\.\\./core\\.js$)', 'Import from php-morph or php-morph/ast.'),
  refuse(['src/extensions/*/*/**'], '^\\.\\./\\.\\./', 'Import from php-morph or php-morph/ast.'),
  refuse(
    ['src/playground/**'],
    '/(running/(?!runner/old-places\\.js$)|workspace/(?!file/(grammar|options|unified-diff)\\.js$))',
    'The playground has no disk.',
  ),
  // The index also asks the codebase which declaration a call reaches.
  refuse(
    ['src/extensions/analysis/**'],
    '^\\.\\./(?!\\.\\./(core\\.js$|language/|meaning/))',
    'Import from php-morph, php-morph/ast, language/ or meaning/.',
  ),
);
