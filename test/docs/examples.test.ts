import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import ts from 'typescript'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { blocksOf, PAGES, type Block } from '../support/doc-blocks.js'
import { typeErrors } from '../support/type-errors.js'

// The folder is inside the project, so that `perdure` resolves to the built package.
mkdirSync('.scratch', { recursive: true })
const folder = mkdtempSync('.scratch/docs-')
afterAll(() => rmSync(folder, { recursive: true }))
afterEach(() => void vi.restoreAllMocks())

const blocks = PAGES.flatMap(blocksOf)

function save({ page, line, language }: Block, code: string, suffix = '') {
  const file = resolve(folder, `${basename(page, '.md')}-${line}${suffix}.${language}`)
  writeFileSync(file, `${code}\nexport {}\n`)
  return file
}

/** Turns each `expression // => text` into a call that checks it. */
function withChecks(code: string) {
  const source = ts.createSourceFile('block.tsx', code, ts.ScriptTarget.Latest, true)
  const edits: [start: number, end: number, text: string][] = []
  const visit = (node: ts.Node) => {
    const claim = ts.isExpressionStatement(node) && /^\s*\/\/ => (.*)/.exec(code.slice(node.end))
    if (!claim) return void ts.forEachChild(node, visit)
    const { expression } = node as ts.ExpressionStatement
    const logs =
      ts.isCallExpression(expression) && expression.expression.getText() === 'console.log'
    const value = (logs ? expression.arguments[0] : expression).getText()
    edits.unshift([node.getStart(), node.end, `;shows(${value}, ${JSON.stringify(claim[1])});`])
  }
  visit(source)
  expect(edits, 'every // => follows an expression').toHaveLength(code.split('// => ').length - 1)
  return edits.reduce(
    (text, [start, end, call]) => text.slice(0, start) + call + text.slice(end),
    code,
  )
}

const loosely = (text: string) => text.replace(/[\s'"`]/g, '')
vi.stubGlobal('shows', (value: unknown, claim: string) =>
  expect(loosely(typeof value === 'string' ? value : inspect(value, { depth: 6 }))).toBe(
    loosely(claim),
  ),
)

test('the examples in the docs compile', () => {
  expect(blocks.length).toBeGreaterThan(0)
  expect(typeErrors(blocks.map((block) => save(block, block.code)))).toEqual([])
})

test.each(blocks.filter(({ runs }) => runs))(
  '$page, line $line, runs as it says',
  async (block) => {
    vi.spyOn(console, 'log').mockImplementation(() => {})
    await import(pathToFileURL(save(block, withChecks(block.code), '-run')).href)
  },
)
