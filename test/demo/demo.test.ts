import type { Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { loadCities } from '../../docs/examples/cities.js'
import { browserPath, HOW_TO_GET_A_BROWSER, startDemo } from './browser.js'

// In CI the tests run even without a browser, and so fail with the same advice.
const skipped = !browserPath && process.env.CI !== 'true'
if (skipped) process.stderr.write(`The demo is not tested. ${HOW_TO_GET_A_BROWSER}\n`)

// The tests are one visit to the page, in order, since loading it takes a few seconds.
describe.skipIf(skipped)('the demo', () => {
  const cities = loadCities().sort((a, b) => b.population - a.population)
  const whole = (number: number) => number.toLocaleString('en')
  const peopleIn = (some) => some.reduce((sum, city) => sum + city.population, 0)
  const errors: string[] = []
  let demo: Awaited<ReturnType<typeof startDemo>>
  let page: Page

  const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 30_000 })
  const shown = (id: string) => eventually(() => page.getByTestId(id).textContent())
  const row = (position: number) => page.locator(`[aria-rowindex="${position + 2}"]`)
  const cell = (position: number, field: string) => row(position).getByTitle(`Edit the ${field}`)
  const nameAt = (position: number) => eventually(() => cell(position, 'name').textContent())
  const sortBy = (name: string) =>
    page.getByRole('columnheader').getByRole('button', { name }).click()
  async function type(position: number, field: string, text: string) {
    await cell(position, field).click()
    await page.keyboard.insertText(text)
    await page.keyboard.press('Enter')
  }

  beforeAll(async () => {
    demo = await startDemo()
    page = await (await demo.newProfile()).newPage()
    page.setDefaultTimeout(60_000)
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    await page.goto(demo.url, { waitUntil: 'commit' })
    await row(0).waitFor({ timeout: 90_000 })
  })
  afterEach(() => expect(errors).toEqual([]))
  afterAll(() => demo?.stop())

  test('shows the totals, and scrolls to the last city with few rows drawn', async () => {
    await shown('count').toBe('135,233')
    await shown('population').toBe(whole(peopleIn(cities)))
    await nameAt(0).toBe(cities[0].name)
    await page.getByRole('rowgroup').evaluate((list) => list.scrollTo(0, list.scrollHeight))
    await eventually(() => row(cities.length - 1).textContent()).toContain('135,233')
    expect(await page.getByRole('row').count()).toBeLessThan(60)
  })

  test('filters by country, and sorts both ways', async () => {
    const icelandic = cities.filter((city) => city.country === 'IS')
    await page.getByLabel('Filter by country').selectOption({ label: 'Iceland' })
    await shown('count').toBe(whole(icelandic.length))
    await shown('population').toBe(whole(peopleIn(icelandic)))
    await nameAt(0).toBe('Reykjavík')
    const names = icelandic.map((city) => city.name).sort(new Intl.Collator('en').compare)
    await sortBy('City')
    await nameAt(0).toBe(names[0])
    await nameAt(1).toBe(names[1])
    await sortBy('Population')
    await sortBy('Population')
    await eventually(() => cell(0, 'population').textContent()).toBe(
      whole(icelandic.at(-1)!.population),
    )
    await sortBy('Population')
    await page.getByLabel('Filter by country').selectOption('')
    await nameAt(0).toBe(cities[0].name)
  })

  test('edits a cell, then undoes and redoes by keyboard', async () => {
    await type(3, 'population', '99,000,000')
    await nameAt(0).toBe(cities[3].name)
    await shown('population').toBe(whole(peopleIn(cities) - cities[3].population + 99e6))
    await shown('time').toMatch(/\d ms$/)
    await page.keyboard.press('Control+z')
    await nameAt(0).toBe(cities[0].name)
    await shown('population').toBe(whole(peopleIn(cities)))
    await page.keyboard.press('Control+Shift+z')
    await nameAt(0).toBe(cities[3].name)
    await shown('step').toBe('Step 1 of 1')
  })

  test('refuses a population that is no number, and keeps a name as text', async () => {
    await type(0, 'population', 'many')
    await page.keyboard.press('Escape')
    await type(0, 'name', '<b>Bold</b>')
    await nameAt(0).toBe('<b>Bold</b>')
    await shown('step').toBe('Step 2 of 2')
  })

  test('travels by the history slider', async () => {
    await page.getByRole('button', { name: /random edits/ }).click()
    await shown('step').toBe('Step 102 of 102')
    await page.getByRole('slider').fill('0')
    await shown('population').toBe(whole(peopleIn(cities)))
    await shown('edited').toBe('0 edited')
    await page.getByRole('slider').fill('2')
    await nameAt(0).toBe('<b>Bold</b>')
    await shown('edited').toBe('1 edited')
  })

  test('reverts a step from the middle, and keeps the later ones', async () => {
    await page.getByRole('button', { name: 'Reset' }).click()
    await type(0, 'population', '90,000,000')
    await type(1, 'population', '80,000,000')
    await type(0, 'name', 'Renamed')
    await page.getByRole('slider').fill('2')
    await page.getByRole('button', { name: 'Revert this step' }).click()
    await shown('step').toBe('Step 4 of 4')
    await nameAt(0).toBe('Renamed')
    await shown('population').toBe(whole(peopleIn(cities) - cities[0].population + 90e6))
  })

  test('resets the cities and the history', async () => {
    await page.getByRole('button', { name: 'Reset' }).click()
    await shown('step').toBe('Step 0 of 0')
    await shown('edited').toBe('0 edited')
    await shown('population').toBe(whole(peopleIn(cities)))
    await nameAt(0).toBe(cities[0].name)
  })

  test('an edit keeps the focus, also where it moves the row out of sight', async () => {
    const focused = page.locator(':focus')
    await type(0, 'population', '54,321')
    await eventually(() => focused.textContent()).toContain('54,321')
    const [box, list] = [
      await focused.boundingBox(),
      await page.getByRole('rowgroup').boundingBox(),
    ]
    expect(box!.y).toBeGreaterThanOrEqual(list!.y)
    expect(box!.y).toBeLessThan(list!.y + list!.height)
    await page.keyboard.press('Shift+Tab')
    expect(await focused.textContent()).toBe(cities[0].name)
  })

  test("the countries' totals follow the slider", async () => {
    const china = page.getByRole('button', { name: /^China/ })
    const people = peopleIn(cities.filter(({ country }) => country === 'CN'))
    const millions = (number: number) => `China${Math.round(number / 1e6)}M`
    await eventually(() => china.textContent()).toBe(
      millions(people - cities[0].population + 54_321),
    )
    await page.getByRole('slider').fill('0')
    await eventually(() => china.textContent()).toBe(millions(people))
  })

  test("sorts by the country's name, which is joined to each city", async () => {
    await sortBy('Country')
    await eventually(() => row(0).textContent()).toContain('AFAfghanistan')
    await sortBy('Population')
  })

  test('searches without regard to case and accents', async () => {
    const search = page.getByRole('searchbox')
    for (const [typed, found] of [
      ['SAO paulo', 'São Paulo'],
      ['lodz', 'Łódź'],
      ['pÄrïs', 'Paris'],
    ]) {
      await search.fill(typed)
      await nameAt(0).toBe(found)
    }
    await type(0, 'name', 'Lutetia')
    await eventually(() => page.locator(':focus').getAttribute('role')).toBe('rowgroup')
    await search.fill('no such place')
    await shown('count').toBe('0')
    await page.getByRole('button', { name: /random edits/ }).click()
    await search.fill('')
    await shown('count').toBe('135,233')
  })

  test("fits a phone's width", async () => {
    await page.setViewportSize({ width: 360, height: 740 })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    const isCut = (button: HTMLElement) => button.scrollWidth > button.clientWidth
    expect(await cell(0, 'population').evaluate(isCut)).toBe(false)
  })
})
