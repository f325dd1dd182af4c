import { expect, test } from 'vitest'
import { typeErrors } from '../support/type-errors.js'

test('iterators have their helpers in the types, where the compiler knows of them', () => {
  const errorsUnder = (lib: string) => typeErrors(['test/core/iterator-helpers.ts'], { lib: [lib] })
  expect(errorsUnder('lib.esnext.d.ts')).toEqual([])
  expect(errorsUnder('lib.es2022.d.ts').join()).toMatch(/Property 'map' does not exist/)
})
