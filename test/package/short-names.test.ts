// The build renames these properties wherever they are spelt out. That is safe only while each use
// is of a property that our own source declares, and that no user can see.

import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { entrySources } from '../../config/entry-sources.js'
import { shortNames } from '../../config/short-names.js'

const isLong = (name: string) => Object.hasOwn(shortNames, name)
const isShort = (name: string) => Object.values(shortNames).includes(name)

/** The identifiers in a file that name a property. */
function propertyNames(node: ts.Node): ts.Identifier[] {
  const found: ts.Identifier[] = []
  const visit = (each: ts.Node) => {
    const isMember =
      ts.isPropertyAccessExpression(each) ||
      ts.isObjectLiteralElementLike(each) ||
      ts.isClassElement(each) ||
      ts.isTypeElement(each) ||
      (ts.isParameter(each) && ts.isParameterPropertyDeclaration(each, each.parent))
    const isBound = ts.isBindingElement(each) && ts.isObjectBindingPattern(each.parent)
    const name = isBound ? (each.propertyName ?? each.name) : isMember ? each.name : undefined
    if (name && ts.isIdentifier(name)) found.push(name)
    ts.forEachChild(each, visit)
  }
  visit(node)
  return found
}

function place(name: ts.Identifier) {
  const file = name.getSourceFile()
  const { line } = file.getLineAndCharacterOfPosition(name.getStart())
  return `${name.text} at ${file.fileName}:${line + 1}`
}

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
const program = ts.createProgram(Object.values(entrySources), options)
const checker = program.getTypeChecker()
const isOurs = (file: ts.SourceFile) => !file.fileName.includes('node_modules')
const names = program.getSourceFiles().filter(isOurs).flatMap(propertyNames)

/** The type that a name is looked up in, or that its object literal is made for. */
function holderOf({ parent }: ts.Identifier) {
  if (ts.isPropertyAccessExpression(parent)) return checker.getTypeAtLocation(parent.expression)
  if (ts.isBindingElement(parent)) return checker.getTypeAtLocation(parent.parent)
  if (!ts.isObjectLiteralExpression(parent.parent)) return undefined
  return checker.getContextualType(parent.parent)
}

function isInternal(name: ts.Identifier) {
  const holder = holderOf(name)
  if (!holder) return true
  const declarations = (holder.isUnion() ? holder.types : [holder]).flatMap(
    (type) => checker.getApparentType(type).getProperty(name.text)?.declarations ?? [],
  )
  return declarations.length > 0 && declarations.every((each) => isOurs(each.getSourceFile()))
}

test('no shortened name belongs to saved data, the platform or a peer', () => {
  const uses = names.filter(({ text }) => isLong(text))
  expect(new Set(uses.map(({ text }) => text))).toEqual(new Set(Object.keys(shortNames)))
  expect(uses.filter((name) => !isInternal(name)).map(place)).toEqual([])
})

test('no shortened name is public', () => {
  const report = readFileSync('test/package/api-report.txt', 'utf8').replace(/^(#|export) .*/gm, '')
  const file = ts.createSourceFile('api-report.d.ts', report, ts.ScriptTarget.ES2022, true)
  const publicNames = propertyNames(file)
  expect(publicNames.map(({ text }) => text)).toContain('onDuplicate')
  expect(publicNames.filter(({ text }) => isLong(text)).map(place)).toEqual([])
})

test('each short name is one of a kind', () => {
  expect(new Set(Object.values(shortNames)).size).toBe(Object.keys(shortNames).length)
  expect(names.filter(({ text }) => isShort(text)).map(place)).toEqual([])
})
