import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import {
  AvlTree,
  BinarySearchTree,
  RedBlackTree,
  SortedSet,
  TwoThreeTree,
} from '../../src/index.js'
import { draw, sharing, toMermaid } from '../../src/inspect/index.js'
import { runExample } from '../support/example.js'
import { ALL_TREES, inserted, upTo } from '../nodes/all-trees.js'

test('draw shows sides and colours', () => {
  expect(draw(inserted(RedBlackTree.empty(), [2, 1, 3, 0, 4])).split('\n')).toEqual([
    '2 (black)',
    '├─L 1 (black)',
    '│   └─L 0 (red)',
    '└─R 3 (black)',
    '    └─R 4 (red)',
  ])
  expect(draw(RedBlackTree.empty())).toBe('(empty)')
})

test('format gets the value and the key, in inner nodes too', () => {
  const map = TwoThreeTree.fromObject({ a: 1, b: 2, c: 3, d: 4 })
  expect(draw(map, { format: (value, key) => key + value }).split('\n')).toEqual([
    'b2, d4 (height 1)',
    '├── a1, b2 (height 0)',
    '└── c3, d4 (height 0)',
  ])
  expect(() => draw(map, { format: 'short' as any })).toThrow('format must be a function')
})

test.each(ALL_TREES)('toMermaid draws the shared nodes of a %s once', (_, factory) => {
  const older = inserted(factory.empty(), upTo(100))
  const newer = older.set(3, -1)
  const picture = toMermaid(older, newer, older.clear())
  const { shared, onlyA, onlyB } = sharing(older, newer)
  expect(picture.match(/^ {2}n\d+\[/gm)).toHaveLength(shared + onlyA + onlyB)
  expect(picture.match(/^ {2}class (.*) shared$/m)![1].split(',')).toHaveLength(shared)
  expect(picture.match(/^ {2}v\d.*-\.->/gm)).toHaveLength(2)
})

const AWKWARD = [
  'say "hi"',
  'a]-->b[c',
  'two\nlines\r\u2028',
  '<img src=x onerror=alert(1)>',
  '`**bold**` $$x$$ #quot; &amp; %% fa:fa-car',
  '- direction TB',
  '\u001b[31m\u202e',
  'Zürich 🙂',
]

test.each(AWKWARD)('the key %j stays text', (text) => {
  const printsRaw = { toString: () => text, compareTo: () => 0 }
  for (const key of [text, printsRaw]) {
    const set = SortedSet.from([key], { tree: BinarySearchTree })
    for (const drawing of [draw(set), draw(set, { format: () => text })]) {
      expect(drawing).not.toMatch(/[\p{Cc}\u2028\u202e]/u)
    }
    const lines = toMermaid(set).split('\n')
    expect(lines).toHaveLength(3)
    const label = lines[1].match(/^ {2}n0\["(.*)"\]$/)![1]
    expect(label.replace(/#\d+;/g, '')).not.toMatch(/["<>[\]`*$#&%:;\\]|direction |^- /)
    expect(label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code))).toBe(draw(set))
  }
})

test('the picture in the docs is what toMermaid gives', () => {
  const older = SortedSet.from([1, 2, 3, 4, 5, 6, 7], { tree: AvlTree })
  const picture = toMermaid(older, older.add(8))
  expect(readFileSync('docs/choosing-a-tree.md', 'utf8')).toContain(
    `\`\`\`mermaid\n${picture}\n\`\`\``,
  )
})

test('the trees example builds all seven from the cities, and draws a write', async () => {
  const output = await runExample('cities-trees.ts')
  for (const [name] of ALL_TREES) expect(output).toMatch(new RegExp(`^${name} +135,233 `, 'm'))
  const [before, after] = output.split('After adding Paris')
  expect(before).not.toMatch(/Paris/)
  expect(after).toMatch(/─[LR] Paris \(red\)/)
})
