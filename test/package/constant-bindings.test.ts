import { expect, test } from 'vitest'
import { constantBindings } from '../../config/constant-bindings.js'

const BUNDLED = `var calls = 0;
var LIMIT = 2;
function count2() {
  calls += LIMIT;
  return calls;
}
export {
  calls,
  count2 as count
};
`

const rewritten = (code: string): string => constantBindings.renderChunk(code).code

test('functions become constants, and keep their names, lines and exports', async () => {
  const code = rewritten(BUNDLED)
  expect(code.split('\n').slice(0, 3)).toEqual([
    'var calls = 0;',
    'const LIMIT = 2;',
    'const count2 = function() {',
  ])
  const module = await import(`data:text/javascript,${encodeURIComponent(code)}`)
  expect([module.count.name, module.count(), module.count()]).toEqual(['count2', 2, 4])
  expect(module.calls).toBe(4)
})

test('an assignment to what became a constant fails the build', () => {
  expect(() => rewritten(BUNDLED.replace('calls += LIMIT', 'LIMIT++'))).toThrow('constant')
})
