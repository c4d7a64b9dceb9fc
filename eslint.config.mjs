import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FACES = ['facade', 'fake', 'hackstack', 'zelda', 'generator'];
const SPEC_SIDE = ['mocking', 'helpers', 'matchers'];

// Imports point one way. What also runs in an app never reaches the runner, not even indirectly.
const FORBIDDEN_IMPORTS = {
  core: ['entries', 'runner', 'backend', ...SPEC_SIDE, ...FACES],
  runner: ['entries', 'backend', ...SPEC_SIDE, ...FACES],
  backend: ['entries', 'runner', ...SPEC_SIDE, ...FACES],
  ...Object.fromEntries(FACES.map((face) => [face, ['entries', 'runner', ...SPEC_SIDE]])),
  ...Object.fromEntries(SPEC_SIDE.map((folder) => [folder, ['entries']])),
};

const layers = Object.entries(FORBIDDEN_IMPORTS).map(([folder, forbidden]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
            message: `src/${folder} may not import this.`,
          },
        ],
      },
    ],
    'no-restricted-globals': [
      'error',
      ...(folder === 'runner' ? [] : ['jasmine', 'jest', 'expect', 'beforeEach', 'afterEach']),
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist/', '.tmp/', '**/node_modules/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-misused-new': 'off',
    },
  },
  {
    // Declarations that merge into another library's must repeat its type parameters.
    files: ['types/**'],
    rules: {
      'no-var': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  {
    // These are scripts, not modules: a top-level name is for the other files.
    files: ['example/**/*.ts', 'spec/support/*.ts'],
    languageOptions: { sourceType: 'script' },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { vars: 'local' }] },
  },
  {
    // The page, the runner and moxkit give these their globals.
    files: ['spec/runners/*.js', 'bench/page/*.js'],
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['{spec,example}/**'],
    rules: { 'no-restricted-globals': ['error', 'fit', 'fdescribe'] },
  },
  layers,
);
