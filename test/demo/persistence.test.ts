import { readFileSync } from 'node:fs'
import type { BrowserContext, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { browserPath, startDemo } from './browser.js'

const KEY = 'perdure-demo'
/** What the demo of the first release stored: three steps, the last of them undone. */
const RELEASED_SAVE = readFileSync('test/demo/fixtures/released-save.json', 'utf8')

// The tests are one user's visits, in order, since loading the page takes a few seconds.
describe.skipIf(!browserPath && process.env.CI !== 'true')("the demo's storage", () => {
  const errors: string[] = []
  let demo: Awaited<ReturnType<typeof startDemo>>
  let profile: BrowserContext
  let page: Page

  const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 30_000 })
  const topName = (tab = page) => tab.locator('[aria-rowindex="2"]').getByTitle('Edit the name')
  const top = (tab = page) => eventually(() => topName(tab).textContent())
  const shown = (id: string, tab = page) => eventually(() => tab.getByTestId(id).textContent())
  const saved = () => shown('saved').toBe('All edits are saved.')
  const alerts = () =>
    eventually(async () => (await page.getByRole('alert').allTextContents()).join())
  async function visit(tab: Page) {
    await tab.goto(demo.url, { waitUntil: 'commit', timeout: 90_000 })
    await topName(tab).waitFor({ timeout: 90_000 })
    return tab
  }
  async function rename(name: string, tab = page) {
    await topName(tab).click()
    await tab.keyboard.insertText(name)
    await tab.keyboard.press('Enter')
  }
  /** Opens a file of the demo's origin that runs no script. */
  const leave = () => page.goto(`${demo.url}style.css`, { timeout: 90_000 })
  const storeOld = (text: string) =>
    page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text])

  beforeAll(async () => {
    demo = await startDemo()
    profile = await demo.newProfile()
    profile.on('weberror', (error) => errors.push(error.error().message))
    page = await profile.newPage()
  })
  afterEach(() => expect(errors).toEqual([]))
  afterAll(() => demo?.stop())

  test('opens what the released demo stored', async () => {
    await leave()
    await storeOld(RELEASED_SAVE)
    await visit(page)
    await shown('step').toBe('Step 2 of 3')
    await shown('edited').toBe('2 edited')
    await top().toBe('First')
    await page.keyboard.press('Control+y')
    await top().toBe('Third')
    await alerts().toBe('')
  })

  test('a second tab has the history, and the two follow each other', async () => {
    await rename('Fourth')
    await page.keyboard.press('Control+z')
    await saved()
    const second = await visit(await profile.newPage())
    await shown('step', second).toBe('Step 3 of 4')
    await rename('From the second', second)
    await top().toBe('From the second')
    await rename('From the first')
    await top(second).toBe('From the first')
    await second.close()
  })

  test('says when storage is full, and catches up once there is room', async () => {
    // Chromium is slow to notice a lowered quota. test/storage/browser.test.ts fills a real one.
    await page.evaluate(() => {
      const { add } = IDBObjectStore.prototype
      IDBObjectStore.prototype.add = () => {
        IDBObjectStore.prototype.add = add
        throw new DOMException('no room', 'QuotaExceededError')
      }
    })
    await rename('Without room')
    await alerts().toContain('Storage is full')
    await shown('saved').toBe('Not saved yet.')
    await rename('With room')
    await saved()
    await alerts().toBe('')
  })

  test('shows what can be read of a damaged journal, and leaves it as it is', async () => {
    await rename('Later')
    await saved()
    await rename('Last')
    await saved()
    await leave()
    /** Empties the last entry but one, and gives the number of parts. */
    const damage = (name: string) =>
      new Promise<number>((resolve) => {
        indexedDB.open(name).onsuccess = ({ target }: any) => {
          const parts = target.result.transaction('parts', 'readwrite').objectStore('parts')
          parts.getAllKeys().onsuccess = ({ target: { result: keys } }: any) => {
            parts.delete([keys.at(-1)[0] - 1, 1])
            parts.count().onsuccess = ({ target }: any) => resolve(target.result)
            parts.transaction.db.close()
          }
        }
      })
    const partsLeft = await page.evaluate(damage, KEY)
    await visit(page)
    await alerts().toMatch(/not saved.*damaged/)
    await top().toBe('With room')
    await rename('Unsaved')
    expect(await page.evaluate(damage, KEY)).toBe(partsLeft)
  })

  test('keeps a damaged save of the released demo, and starts afresh', async () => {
    await profile.close()
    page = await (await demo.newProfile()).newPage()
    await leave()
    await storeOld(RELEASED_SAVE.slice(0, -20))
    await visit(page)
    await alerts().toMatch(/cannot be read.*They stay/)
    await shown('step').toBe('Step 0 of 0')
    expect(await page.evaluate((key) => localStorage[key], KEY)).toBe(RELEASED_SAVE.slice(0, -20))
  })
})
