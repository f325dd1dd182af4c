import { randomBytes } from 'node:crypto'
import type { BrowserContext, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { browserPath, startScript } from '../demo/browser.js'

declare const tab: typeof import('./tab.js')

describe.skipIf(!browserPath && process.env.CI !== 'true')('in Chromium', () => {
  const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 20_000 })
  const crashes: string[] = []
  let site: Awaited<ReturnType<typeof startScript>>
  let profile: BrowserContext

  async function newTab() {
    const page = await profile.newPage()
    page.on('pageerror', (error) => crashes.push(error.message))
    await page.goto(site.url)
    return page
  }
  async function open(options = {}, given?: Page) {
    const page = given ?? (await newTab())
    await page.evaluate((options) => tab.open('board', options), options)
    return page
  }

  beforeAll(async () => void (site = await startScript('test/storage/tab.ts', 'tab')))
  beforeEach(async () => void (profile = await site.browser.newContext()))
  afterEach(async () => {
    await profile.close()
    expect(crashes).toEqual([])
  })
  afterAll(() => site?.stop())

  test.each(['IndexedDB', 'localStorage'] as const)('%s keeps the contract', async (kind) => {
    const page = await newTab()
    expect(await page.evaluate((kind) => tab.runContract(kind), kind)).toBeGreaterThan(10)
  })

  test('a reload in the middle of saving loses no resolved save', async () => {
    const page = await open({ size: 5000 })
    for (let round = 0, points = 0; round < 4; round++) {
      const last = points + 3 + round
      const reloaded = page.waitForEvent('load')
      await page.evaluate((last) => void tab.saveUntilReload(last), last)
      await reloaded
      await open({}, page)
      const resolved = Number(await page.evaluate(() => sessionStorage.resolved))
      const both = await page.evaluate(() => [tab.row(0)!.points, tab.row(1)!.points])
      points = both[0]
      expect(resolved).toBeGreaterThanOrEqual(last)
      expect([resolved, resolved + 1].map((step) => [step, step])).toContainEqual(both)
    }
  })

  test('two tabs that edit at once come to one state with all the edits', async () => {
    const tabs = await Promise.all([open(), open()])
    const work = async (own: number) => {
      for (let step = 1; step <= 20; step++) {
        void tab.edit(0, own === 100 ? { points: step } : { title: `Title ${step}` })
        await tab.edit(own + step, {})
        if (step % 7 === 0) void tab.journal.compact()
      }
    }
    await Promise.all(tabs.map((page, i) => page.evaluate(work, 100 * (i + 1))))
    const rowsIn = (page: Page) => page.evaluate(() => [...tab.journal.state.present.issues])
    const stored = await rowsIn(await open())
    expect(stored).toHaveLength(43)
    expect(stored[0]).toEqual({ id: 0, title: 'Title 20', points: 20 })
    for (const page of tabs) {
      await eventually(() => rowsIn(page)).toEqual(stored)
      expect(await page.evaluate(() => tab.errors)).toEqual([])
    }
  })

  test('an upgrade goes through while an old tab is open, and that tab saves no more', async () => {
    const old = await open()
    await old.evaluate(() => tab.edit(1, { points: 21 }))
    await open({ version: 2 })
    await eventually(() => old.evaluate(() => tab.errors)).toEqual(['STORAGE_NEWER'])
    expect(await old.evaluate(() => tab.edit(1, { points: 0 }))).toBe('STORAGE_NEWER')
    await old.reload()
    await open({ version: 2 }, old)
    expect(await old.evaluate(() => tab.row(1)?.points)).toBe(42)
  })

  test('a full quota keeps the state in memory, and a later save stores everything', async () => {
    const page = await newTab()
    const devTools = await profile.newCDPSession(page)
    const setQuota = (quotaSize: number) =>
      devTools.send('Storage.overrideQuotaForOrigin', {
        origin: new URL(site.url).origin,
        quotaSize,
      })
    await setQuota(200_000)
    await open({}, page)
    // Chromium compresses what it stores.
    const title = randomBytes(500_000).toString('base64')
    expect(await page.evaluate((title) => tab.edit(1, { title }), title)).toBe('STORAGE_FULL')
    const titleIn = (page: Page) => page.evaluate(() => tab.row(1)?.title)
    expect(await titleIn(await open())).toBe('Issue 1')
    await setQuota(100_000_000)
    expect(await page.evaluate(() => tab.edit(2, { points: 9 }))).toBe('saved')
    expect((await titleIn(await open())) === title).toBe(true)
  })
})
