import { expect, test } from 'vitest'
import { runExample } from '../../support/example.js'

test('the route example stays near the straight line, and goes round a closed city', async () => {
  const output = await runExample('route.ts')
  const [straight, route, detour] = output.match(/\d+(?= km)/g)!.map(Number)
  expect(straight).toBeCloseTo(2760, -2)
  expect(route).toBeGreaterThanOrEqual(straight)
  expect(detour).toBeGreaterThanOrEqual(route)
  expect(detour).toBeLessThan(1.1 * straight)
  const [first, second] = output.match(/^ {2}Lisbon, .*, Warsaw$/gm)!
  const closed = /Avoiding (.*):/.exec(output)![1]
  expect([first.includes(closed), second.includes(closed)]).toEqual([true, false])
})
