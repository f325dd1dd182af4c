import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => join('src', file))

/** The files that a file needs when it runs. `import type` leaves no trace there. */
const importsOf = (file: string) =>
  [
    ...readFileSync(file, 'utf8').matchAll(
      /^(?:import|export) (?!type )[^']*? from '(\.[^']*)\.js'/gm,
    ),
  ].map(([, path]) => join(dirname(file), `${path}.ts`))

test('no import leads back to its own file', () => {
  const finished = new Set<string>()
  const cycles: string[] = []
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '))
    else if (!finished.has(file)) {
      for (const next of importsOf(file)) visit(next, [...path, file])
      finished.add(file)
    }
  }
  for (const file of files) visit(file, [])
  expect(importsOf(join('src', 'index.ts'))).toContain(join('src', 'core', 'index.ts'))
  expect(cycles).toEqual([])
})
