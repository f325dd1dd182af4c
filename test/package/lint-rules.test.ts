import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const eslint = new ESLint()

async function rulesBrokenBy(code: string, filePath: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath })
  return messages.map(({ ruleId }) => ruleId)
}

const SYNTAX = 'no-restricted-syntax'

test.each([
  ['an import up the layers', `export * from '../state/index.js'`, 'no-restricted-imports'],
  ['a circle of imports', `export * from './checks.js'`, 'local/no-cycle'],
  ['a circle of types', `export type * from './checks.js'`, 'local/no-cycle'],
  ['an assignment in an expression', `let a = 0\nexport const b = [(a = 1), a]`, SYNTAX],
  ['an increment in an expression', `let a = 0\nexport const b = [a++, a]`, SYNTAX],
  ['a cast to never', `export const a = 1 as never`, SYNTAX],
  ['a cast through unknown', `export const a = 1 as unknown as string`, SYNTAX],
  ['a cast to any', `export const a = 1 as any`, '@typescript-eslint/no-explicit-any'],
  [
    'a comment that silences the compiler',
    `// @ts-expect-error it is no string\nexport const a: string = 1`,
    '@typescript-eslint/ban-ts-comment',
  ],
  [
    'a comment that silences a rule',
    `// eslint-disable-next-line\nexport const a = 1 as never`,
    SYNTAX,
  ],
])('lint refuses %s', async (_, code, rule) => {
  expect(await rulesBrokenBy(code, 'src/core/print.ts')).toContain(rule)
})

test('lint lets a node be unpacked by a cast', async () => {
  const code = `export const a = 1 as unknown as string`
  expect(await rulesBrokenBy(code, 'src/nodes/unpack.ts')).toEqual([])
})
