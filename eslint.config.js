import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'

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
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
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
