import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'
import { noCycle } from './config/no-cycle.js'

/** The folders of `src`, from the top layer down. A folder never imports from a layer above it. */
const LAYERS = [
  ['redux', 'fp', 'storage', 'queue'],
  ['codec', 'query', 'deep', 'inspect', 'testing'],
  ['state'],
  ['collections'],
  ['nodes'],
  ['core'],
]

const importsPointDown = LAYERS.slice(1).map((folders, above) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(0, above + 1)
              .flat()
              .join('|')})/`,
            message: 'Imports point down the layers in docs/architecture.md.',
          },
        ],
      },
    ],
  },
}))

const effectsInExpressions = [
  {
    selector:
      ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
    message: 'Write one effect a statement.',
  },
  {
    selector: 'ForStatement > :matches(AssignmentExpression, UpdateExpression).test',
    message: 'Write one effect a statement.',
  },
]

const silencingCasts = [
  'TSAsExpression > TSNeverKeyword.typeAnnotation',
  'TSAsExpression > TSAsExpression.expression > TSUnknownKeyword.typeAnnotation',
  'TSTypeAssertion',
].map((selector) => ({ selector, message: 'Only src/nodes may overrule the compiler.' }))

export default defineConfig(
  { ignores: ['dist', '.scratch', '.types', 'coverage', 'docs/api'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-cycle': noCycle } } },
    linterOptions: { noInlineConfig: true },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': true }],
      'local/no-cycle': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': ['error', ...effectsInExpressions, ...silencingCasts],
    },
  },
  {
    files: ['src/nodes/**'],
    rules: { 'no-restricted-syntax': ['error', ...effectsInExpressions] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly']),
      ),
    },
  },
  importsPointDown,
)
