import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

const sourceOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'))

const known = new Map()

/** The source files that a file imports or exports from, for types too. */
function importsOf(file) {
  if (!existsSync(file)) return []
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'))
    const local = importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    known.set(
      file,
      local.map(({ fileName }) => sourceOf(file, fileName)),
    )
  }
  return known.get(file)
}

/** A chain of imports that leads from `file` to `goal`, if there is one. */
function chain(file, goal, seen = new Set()) {
  if (file === goal) return [file]
  if (seen.has(file)) return undefined
  seen.add(file)
  for (const next of importsOf(file)) {
    const rest = chain(next, goal, seen)
    if (rest) return [file, ...rest]
  }
  return undefined
}

/** An ESLint rule. The usual ones pass over `import type`, and a circle of types is a circle too. */
export const noCycle = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = (node) => {
      const specifier = node.source?.value
      if (!specifier?.startsWith('.')) return
      const circle = chain(sourceOf(context.filename, specifier), context.filename)
      if (!circle) return
      const names = circle.map((file) => relative(context.cwd, file))
      context.report({ node, message: `This import closes a circle: ${names.join(' > ')}` })
    }
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      TSImportType: check,
    }
  },
}
