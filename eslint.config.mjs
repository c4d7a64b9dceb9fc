import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FACES = ['facade', 'fake', 'hackstack', 'zelda', 'generator'];

// From the ground up. A folder imports from the floors below it alone.
const FLOORS = [
  ['core'],
  ['runner'],
  ['backend'],
  FACES,
  ['app'],
  ['mocks'],
  ['diagnosis'],
  ['async'],
  ['view', 'requests'],
  ['isolation'],
  ['chain', 'matchers'],
  ['check'],
  ['subject'],
  ['entries'],
  ['tools'],
];

function forbiddenTo(folder, floor) {
  const runsInApps = folder === 'backend' || FACES.includes(folder);
  // One face may use another.
  const above = FLOORS.slice(FACES.includes(folder) ? floor + 1 : floor).flat();
  return [...above.filter((other) => other !== folder), ...(runsInApps ? ['runner'] : [])];
}

const folders = FLOORS.slice(0, -1).flatMap((names, floor) =>
  names.map((folder) => [folder, forbiddenTo(folder, floor)]),
);

const layers = folders.map(([folder, forbidden]) => ({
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
          {
            regex: '/diagnosis/BuildLog$',
            importNames: ['currentLog'],
            message: 'Only the diagnosis reads its log. Report to src/diagnosis/listener.ts.',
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

// The folders of src/app, from the ground up. The files directly in src/app are below them all.
const APP_FLOORS = ['modules', 'scripts', 'injector', 'libraries', 'source', 'sandbox'];

const appLayers = ['*.ts', ...APP_FLOORS.slice(0, -1).map((folder) => `${folder}/**`)].map(
  (files, floor) => ({
    files: [`src/app/${files}`],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(\\.\\.?/)+(${APP_FLOORS.slice(floor).join('|')})/`,
              allowTypeImports: true,
              message: `src/app/${files} may import only types from this folder.`,
            },
          ],
        },
      ],
    },
  }),
);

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
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-misused-new': 'off',
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/app/modules/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['_invokeQueue', '_configBlocks', '_runBlocks'].map((property) => ({
          property,
          message: 'Ask src/app/modules.',
        })),
      ],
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
    files: ['spec/runners/**/*.js', 'spec/compat/**/kiosk*.js', 'bench/page/*.js'],
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['{spec,example}/**'],
    rules: { 'no-restricted-globals': ['error', 'fit', 'fdescribe'] },
  },
  layers,
  appLayers,
);
