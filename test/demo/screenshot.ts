// Takes docs/images/demo.png again: npx tsx test/demo/screenshot.ts
import { startDemo } from './browser.js'

const demo = await startDemo()
try {
  const page = await (await demo.newProfile()).newPage()
  await page.goto(demo.url)
  await page.getByRole('button', { name: /random edits/ }).click()
  await page.getByRole('slider').fill('72')
  await page.getByTitle('Edit the population').nth(6).click()
  await page.getByText('All edits are saved').waitFor()
  await page.screenshot({ path: 'docs/images/demo.png', animations: 'disabled' })
} finally {
  await demo.stop()
}
