import { IDBFactory } from 'fake-indexeddb'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { typeErrors } from '../support/type-errors.js'
import { bundleBoard, openTab, type Site } from './board-tab.js'
import { followTutorial } from './tutorial-steps.js'

const EXAMPLE = 'docs/examples/board'
const steps = followTutorial()

// The folder is inside the project, so that `perdure` resolves to the built package.
mkdirSync('.scratch', { recursive: true })
const scratch = mkdtempSync('.scratch/tutorial-')
const folderOf = (step: number) => `${scratch}/${step}`
beforeAll(() => {
  for (const [step, files] of steps) {
    mkdirSync(folderOf(step))
    for (const name in files) writeFileSync(`${folderOf(step)}/${name}`, files[name])
  }
})
afterAll(() => rmSync(scratch, { recursive: true }))

async function visit(site: Site, indexedDB = new IDBFactory()) {
  const tab = await openTab(site, indexedDB)
  onTestFinished(() => {
    tab.close()
    expect(tab.complaints).toEqual([])
  })
  return tab
}
const visitStep = async (step: number) => visit(await bundleBoard(folderOf(step)))
const soon = <T>(read: () => T) => expect.poll(read, { timeout: 30_000, interval: 10 })

const [SKETCH, DRAG, UNDO] = ['Sketch the board (2)', 'Drag cards (5)', 'Add undo (3)']
const FIRST_COLUMNS = [[DRAG, UNDO], [], [SKETCH]]

test('following the tutorial gives the files of the example', () => {
  const files = readdirSync(EXAMPLE).map((name) => [
    name,
    readFileSync(`${EXAMPLE}/${name}`, 'utf8'),
  ])
  expect([...steps.values()].at(-1)).toEqual(Object.fromEntries(files))
})

test('the code compiles after every step', () => {
  const paths = [...steps].flatMap(([step, files]) =>
    Object.keys(files).map((name) => `${folderOf(step)}/${name}`),
  )
  expect(typeErrors(paths.filter((path) => /\.tsx?$/.test(path)))).toEqual([])
})

test('step 2 lists the issues, and adds one as text', async () => {
  const tab = await visitStep(2)
  tab.add('<b>Ship</b>', 8)
  await soon(() => tab.texts('article')).toEqual([SKETCH, DRAG, UNDO, '<b>Ship</b> (8)'])
})

test('step 3 puts a new issue at the bottom of the first column', async () => {
  const tab = await visitStep(3)
  tab.add('Ship', 8)
  await soon(tab.columns).toEqual([[DRAG, UNDO, 'Ship (8)'], [], [SKETCH]])
})

test('step 4 drags cards up, down and across', async () => {
  const tab = await visitStep(4)
  const drags: [card: string, onto: string, columns: string[][]][] = [
    [UNDO, DRAG, [[UNDO, DRAG], [], [SKETCH]]],
    [UNDO, DRAG, [[DRAG, UNDO], [], [SKETCH]]],
    [SKETCH, UNDO, [[DRAG, SKETCH, UNDO], [], []]],
    [DRAG, 'todo', [[SKETCH, UNDO, DRAG], [], []]],
    [DRAG, 'doing', [[SKETCH, UNDO], [DRAG], []]],
    [SKETCH, 'doing', [[UNDO], [DRAG, SKETCH], []]],
  ]
  for (const [card, onto, columns] of drags) {
    tab.drag(card, onto)
    await soon(tab.columns).toEqual(columns)
  }
})

test('step 5 shows totals that follow a drag', async () => {
  const tab = await visitStep(5)
  expect(tab.texts('p')).toEqual(['Issues: 2, points: 8', 'Empty', 'Issues: 1, points: 2'])
  tab.drag(SKETCH, 'todo')
  await soon(() => tab.texts('p')).toEqual(['Issues: 3, points: 10', 'Empty', 'Empty'])
})

test('step 6 undoes a drop in one step, and makes none for a drop that changes nothing', async () => {
  const tab = await visitStep(6)
  const totals = tab.texts('p')
  tab.drag(DRAG, DRAG)
  tab.drag(SKETCH, 'done')
  tab.drag(UNDO, SKETCH)
  await soon(tab.columns).toEqual([[DRAG], [], [UNDO, SKETCH]])
  tab.press('Undo')
  await soon(tab.columns).toEqual(FIRST_COLUMNS)
  expect(tab.texts('p')).toEqual(totals)
  expect(tab.isEnabled('Undo')).toBe(false)
  tab.press('Redo')
  await soon(tab.columns).toEqual([[DRAG], [], [UNDO, SKETCH]])
})

test('the finished board reaches a second tab, and keeps its cards and steps over a reload', async () => {
  const site = await bundleBoard(EXAMPLE)
  const indexedDB = new IDBFactory()
  const first = await visit(site, indexedDB)
  const second = await visit(site, indexedDB)
  first.add('Ship', 8)
  await soon(second.columns).toEqual([[DRAG, UNDO, 'Ship (8)'], [], [SKETCH]])
  first.drag('Ship', DRAG)
  // The second tab reads the storage, so what it shows is saved.
  await soon(second.columns).toEqual([['Ship (8)', DRAG, UNDO], [], [SKETCH]])
  first.close()
  second.close()

  const reloaded = await visit(site, indexedDB)
  expect(reloaded.columns()).toEqual([['Ship (8)', DRAG, UNDO], [], [SKETCH]])
  expect(reloaded.texts('p')[0]).toBe('Issues: 3, points: 16')
  reloaded.press('Undo')
  await soon(reloaded.columns).toEqual([[DRAG, UNDO, 'Ship (8)'], [], [SKETCH]])
  reloaded.press('Undo')
  await soon(reloaded.columns).toEqual(FIRST_COLUMNS)
})
