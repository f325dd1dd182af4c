import { expect, test } from 'vitest'
import {
  Graph,
  HashMap,
  HashSet,
  MultiMap,
  MultiSet,
  OrderedSet,
  UndoHistory,
  Vector,
} from '../../src/index.js'
import { collectionSerializer } from '../../src/testing/index.js'

expect.addSnapshotSerializer(collectionSerializer)

test('a snapshot shows kinds and contents, and sorts what has no order', () => {
  expect({
    map: HashMap.of<unknown, unknown>(
      ['b', Vector.of({ n: 1 })],
      [10, HashSet.empty()],
      [9, OrderedSet.of(2, 1)],
    ),
    objects: HashSet.of({ n: 2 }, { n: 1 }),
  }).toMatchInlineSnapshot(`
    {
      "map": HashMap {
        9 => OrderedSet {
          2,
          1,
        },
        10 => HashSet {},
        "b" => Vector {
          {
            "n": 1,
          },
        },
      },
      "objects": HashSet {
        {
          "n": 1,
        },
        {
          "n": 2,
        },
      },
    }
  `)
})

test('kinds that are more than their elements show the rest', () => {
  expect([
    MultiMap.of(['a', 2], ['a', 1]),
    MultiSet.of('a', 'a').transient(),
    UndoHistory.of(1).push(2).undo(),
    Graph.of([1, 2]),
  ]).toMatchInlineSnapshot(`
    [
      MultiMap {
        "a" => HashSet {
          1,
          2,
        },
      },
      MultiSetBuilder {
        "a" => 2,
      },
      UndoHistory {
        "past": [],
        "present": 1,
        "future": [
          2,
        ],
      },
      Graph {
        "directed": true,
        "nodesAndEdges": [
          [
            1,
          ],
          [
            2,
          ],
          [
            1,
            2,
            1,
          ],
        ],
      },
    ]
  `)
})

test('a cycle ends', () => {
  const row: any = {}
  row.all = Vector.of(row)
  expect(row.all).toMatchInlineSnapshot(`
    Vector {
      {
        "all": [Circular],
      },
    }
  `)
})

test('nothing is cut, but for what lies below the depth that the runner allows', () => {
  const config = { indent: '', maxDepth: 1, min: true, spacingInner: ' ', spacingOuter: '' }
  const numbers = Array.from({ length: 300 }, (_, i) => i)
  const at = (depth: number) =>
    collectionSerializer.serialize(HashSet.from(numbers), config, '', depth, [], String)
  expect([at(0), at(1)]).toEqual([`HashSet {${numbers.join(', ')}}`, '[HashSet]'])
})
