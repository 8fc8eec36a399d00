import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The server's folders, top to bottom. A folder imports only from those after it. */
const LAYERS = [
  'cli',
  'lsp',
  'background',
  'workspace',
  'features',
  'checks',
  'edits',
  'project',
  'engine',
  'network',
  'registry',
  'routers',
  'rewrite',
  'menu-wizard',
  'menus',
  'blocks',
  'shortcodes',
  'site',
  'php',
  'protocol',
  'text',
  'base',
];
const FIRST_PURE_LAYER = LAYERS.indexOf('registry');

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

/** One rule for each depth, so that `../menus` is judged by where it really leads. */
function layerRules(layer, index) {
  return [1, 2, 3, 4].map((depth) => {
    const patterns = [{ regex: '^vscode(-languageclient.*)?$', message: 'The server does not know VS Code.' }];
    if (index > 0) {
      patterns.push({
        regex: `^(\\.\\./){${depth}}(${LAYERS.slice(0, index).join('|')})(/|$)`,
        message: 'Imports point down the layers in docs/architecture.md.',
      });
    }
    if (layer !== 'php') patterns.push({ regex: '^(\\.\\./)+php/', message: 'Import it through php/index.ts.' });
    if (index >= FIRST_PURE_LAYER) {
      patterns.push({
        regex: '^(node:(fs|child_process|net|https?|worker_threads)|vscode-languageserver($|/))',
        message: 'Models touch no disk, network or LSP: text and streams are handed in.',
      });
    }
    return { files: [`server/src/${layer}/${'*/'.repeat(depth - 1)}*.ts`], rules: forbid(...patterns) };
  });
}

export default typescript.config(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{server,client}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'no-console': 'error' },
  },
  ...LAYERS.flatMap(layerRules),
  {
    files: ['client/**/*.{ts,tsx}'],
    rules: forbid({ regex: 'server/src/(?!protocol)', message: 'The client knows the server by its protocol alone.' }),
  },
  { files: ['client/webviews/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
