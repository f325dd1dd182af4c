import assert from 'node:assert/strict'
import { bundle } from '../support/bundle.js'

const exported = (name, from) => `export { ${name} } from '${from}'`

const OURS = ['HashMap', 'SortedMap', 'Vector', 'Stack', 'UndoHistory', 'Table', 'seq']

function contender(name, role, sources) {
  const measure = (source) => async () => {
    const { code, gzippedBytes } = await bundle(source)
    assert.match(code, /export/)
    return { unit: 'B', value: gzippedBytes }
  }
  const rows = Object.entries(sources).map(([row, source]) => [row, measure(source)])
  return { name, role, rows: () => Object.fromEntries(rows) }
}

export default [
  {
    name: 'Bundle size of one import, minified and gzipped',
    targets: Object.fromEntries(OURS.map((name) => [name, null])),
    contenders: [
      contender(
        'perdure',
        'ours',
        Object.fromEntries(OURS.map((name) => [name, exported(name, 'perdure')])),
      ),
      contender('Immutable.js', 'context', {
        HashMap: exported('Map', 'immutable'),
        Vector: exported('List', 'immutable'),
        Stack: exported('Stack', 'immutable'),
        seq: exported('Seq', 'immutable'),
      }),
      contender('sorted-btree', 'context', {
        SortedMap: exported('default', 'sorted-btree/extended'),
      }),
    ],
  },
]
