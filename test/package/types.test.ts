import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { typeErrors } from '../support/type-errors.js'

const filesIn = (folder: string, ending: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => ending.test(file))
    .map((file) => `${folder}/${file}`)

// One program for all of them, because the compiler is slow to start.
test('the type tests and the examples compile against the built package', () => {
  const files = [...filesIn('test', /\.types\.ts$/), ...filesIn('docs/examples', /\.tsx?$/)]
  expect(files.length).toBeGreaterThan(0)
  expect(typeErrors(files)).toEqual([])
})
