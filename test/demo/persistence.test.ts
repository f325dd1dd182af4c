import type { Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { browserPath, startDemo } from './browser.js'

const KEY = 'perdure-demo'

// The tests are one visit to the page, in order, since loading it takes a few seconds.
describe.skipIf(!browserPath && process.env.CI !== 'true')("the demo's storage", () => {
  const errors: string[] = []
  let demo: Awaited<ReturnType<typeof startDemo>>
  let page: Page

  const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 30_000 })
  const topName = () => page.locator('[aria-rowindex="2"]').getByTitle('Edit the name')
  const step = () => eventually(() => page.getByTestId('step').textContent())
  const alerts = () =>
    eventually(async () => (await page.getByRole('alert').allTextContents()).join())
  const stored = () => page.evaluate((key) => localStorage.getItem(key), KEY)
  const store = (text: string) =>
    page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text])
  async function reload() {
    await page.reload()
    await topName().waitFor({ timeout: 90_000 })
  }
  async function rename(name: string) {
    await topName().click()
    await page.keyboard.insertText(name)
    await page.keyboard.press('Enter')
  }
  /** Uses up the browser's real quota, all but a few characters. */
  const fillStorage = () =>
    page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`filler ${size}`, 'x'.repeat(size))
        } catch {
          // Too much: try half.
        }
      }
    })
  const freeStorage = () =>
    page.evaluate(() => {
      for (const key of Object.keys(localStorage))
        if (key.startsWith('filler')) localStorage.removeItem(key)
    })

  beforeAll(async () => {
    demo = await startDemo()
    page = await demo.newPage()
    page.on('pageerror', (error) => errors.push(error.message))
    await page.goto(demo.url)
    await topName().waitFor({ timeout: 90_000 })
  })
  afterEach(() => expect(errors).toEqual([]))
  afterAll(() => demo?.stop())

  test('keeps the edits, the past and the future across a reload', async () => {
    const original = await topName().textContent()
    await rename('First')
    await rename('Second')
    await page.keyboard.press('Control+z')
    await reload()
    await step().toBe('Step 1 of 2')
    await alerts().toBe('')
    expect(await topName().textContent()).toBe('First')
    expect((await stored())!.length).toBeLessThan(2000)
    await page.keyboard.press('Control+z')
    await eventually(() => topName().textContent()).toBe(original)
    await page.getByRole('slider').fill('2')
    await eventually(() => topName().textContent()).toBe('Second')
    await eventually(stored).toContain('"index":2')
  })

  test('says when it is full, keeps the last save, and catches up once there is room', async () => {
    const last = await stored()
    await fillStorage()
    await rename('Third')
    await alerts().toContain('Storage is full')
    expect(await stored()).toBe(last)
    await freeStorage()
    await rename('Fourth')
    await alerts().toBe('')
    expect(await stored()).toMatch(/Third.*Fourth/)
  })

  test('does not overwrite what another tab saved', async () => {
    const theirs = (await stored())!.replace('Fourth', 'Theirs')
    await store(theirs)
    await rename('Mine')
    await alerts().toContain('another tab')
    expect(await stored()).toBe(theirs)
  })

  test('keeps a damaged save: in place while storage is full, and else aside', async () => {
    const damaged = (await stored())!.slice(0, -20)
    await store(damaged)
    await fillStorage()
    await reload()
    await alerts().toMatch(/damaged.*cut off.*new edits are not saved/)
    await rename('Unsaved')
    await freeStorage()
    await reload()
    await alerts().toMatch(/damaged.*They are kept/)
    await step().toBe('Step 0 of 0')
    await rename('Afresh')
    await eventually(stored).toContain('Afresh')
    expect(await page.evaluate(() => Object.values(localStorage))).toContain(damaged)
  })
})
