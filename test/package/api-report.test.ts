import { execFileSync } from 'node:child_process'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ENTRY_POINTS } from './entry-points.js'

const program = ts.createProgram(
  ENTRY_POINTS.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolved = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

const exportsOf = (types: string) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)!)!)
    .sort((a, b) => (a.name < b.name ? -1 : 1))

/** A symbol's top-level statements in our own declaration files. */
const statementsOf = (symbol: ts.Symbol) =>
  (resolved(symbol).declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(
      (node) =>
        node.parent &&
        ts.isSourceFile(node.parent) &&
        !node.parent.fileName.includes('node_modules'),
    )

/** Each export's declaration, then those of the types that it mentions, each once. */
function report() {
  const seen = new Set<ts.Node>()
  const lines: string[] = []
  const add = (symbol: ts.Symbol) => {
    if (resolved(symbol).flags & ts.SymbolFlags.Module) return
    for (const statement of statementsOf(symbol)) {
      if (seen.has(statement)) continue
      seen.add(statement)
      const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
      // The bundler numbers names that clash, and the numbers mean nothing.
      lines.push(text.replace(/^declare /, '').replace(/\$\w+/g, ''))
      const visit = (node: ts.Node) => {
        const mentioned = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
        if (mentioned) add(mentioned)
        ts.forEachChild(node, visit)
      }
      visit(statement)
    }
  }
  for (const { name, types } of ENTRY_POINTS) {
    const symbols = exportsOf(types)
    lines.push('', `# ${name}`, ...symbols.map((symbol) => `export ${symbol.name}`), '')
    symbols.forEach(add)
  }
  return `${lines.join('\n').trim()}\n`
}

test('the public API is the one on record; `npm run api` records a deliberate change', async () => {
  await expect(report()).toMatchFileSnapshot('api-report.txt')
})

test('no public type mentions any', () => {
  expect(
    report()
      .split('\n')
      .filter((line) => /\bany\b/.test(line)),
  ).toEqual([])
})

test('ESM and CommonJS export exactly the declared values', () => {
  const script = `
    const names = {}
    for (const name of ${JSON.stringify(ENTRY_POINTS.map(({ name }) => name))}) {
      const required = (await import('node:module')).createRequire(process.cwd() + '/')(name)
      names[name] = [await import(name), required].map((entry) => Object.keys(entry).sort())
    }
    console.log(JSON.stringify(names))`
  const actual = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }),
  )
  for (const { name, types } of ENTRY_POINTS) {
    const values = exportsOf(types)
      .filter((symbol) => resolved(symbol).flags & ts.SymbolFlags.Value)
      .map((symbol) => symbol.name)
    expect(actual[name], name).toEqual([values, values])
  }
})
