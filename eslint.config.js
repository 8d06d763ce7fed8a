import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only from those before it. */
const LAYERS = [
  'errors',
  'syntax',
  'names',
  'doc-syntax',
  'style',
  'print',
  'values',
  'check',
  'specs',
  'toolkit',
  'edit',
  'docblock',
  'arrays',
  'declarations',
  'query',
  'file',
  'snippets',
  'project',
  'runner',
  'testing',
  'cli',
];
/** Built on the package's entry points alone, as a user's extension would be. */
const EXTENSIONS = ['laravel', 'generate', 'analysis'];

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
  // The parser hands its own methods to its list readers, which call them on itself.
  { files: ['src/syntax/parser/*.ts'], rules: { '@typescript-eslint/unbound-method': 'off' } },
  ...LAYERS.slice(0, -1).map((layer, i) =>
    refuse(
      [`src/${layer}/**`],
      `^(php-morph|(\\.\\./)+(${[...LAYERS.slice(i + 1), ...EXTENSIONS, 'core', 'index', 'ast'].join('|')})[/.])`,
      'Imports point down the layers only.',
    ),
  ),
  refuse(
    EXTENSIONS.map((name) => `src/${name}/**`),
    '^\\.\\./(?!core\\.js$)',
    'Import from php-morph or php-morph/ast.',
  ),
);
