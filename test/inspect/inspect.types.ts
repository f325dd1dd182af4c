import { AvlTree, SkipList, SortedSet } from 'perdure'
import { draw, nodeOf, root, toMermaid, walk, type NodeView } from 'perdure/inspect'

const map = AvlTree.of<string, number>(['a', 1])
const set = SortedSet.from([1], { tree: SkipList, seed: 1 })

export const mapView: NodeView<string, number> | undefined = root(map)
export const setViews: NodeView<number, number>[] = [...walk(set, 'pre')]
export const text: string = draw(map, { format: (value, key) => key.repeat(value) })
export const setText: string = draw(set, { format: (value) => value.toFixed() })
export const picture: string = toMermaid(map, map.delete('a'))

// @ts-expect-error -- the keys are strings
nodeOf(map, 1)
// @ts-expect-error -- a view is read-only
root(map)!.keys.push('b')
// @ts-expect-error -- only a skip list has a seed
AvlTree.empty({ seed: 1 })
