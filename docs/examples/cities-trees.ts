// Builds each of the seven trees from the world's cities, then draws one before and after a write.
import {
  AvlTree,
  BinarySearchTree,
  BPlusTree,
  RedBlackTree,
  SkipList,
  TwoThreeTree,
  WeightBalancedTree,
  type SortedMap,
} from 'perdure'
import { draw, height, sharing } from 'perdure/inspect'
import { loadCities, type City } from './cities.js'

const trees = {
  BPlusTree,
  TwoThreeTree,
  AvlTree,
  RedBlackTree,
  WeightBalancedTree,
  SkipList,
  BinarySearchTree,
}

// Largest first, which leaves the ids in no order. Sorted runs would make the plain tree very deep.
const cities = loadCities().sort((a, b) => b.population - a.population)
const paris = cities.find((city) => city.cityId === 2988507)!

function printRow(name: string, ...cells: (string | number)[]): void {
  console.log(
    name.padEnd(18) + cells.map((cell) => cell.toLocaleString('en').padStart(10)).join(''),
  )
}

console.log('Cities by id, inserted one by one. "Copied" counts the nodes that one update makes.\n')
printRow('Tree', 'Cities', 'Nodes', 'Height', 'Copied')
for (const [name, tree] of Object.entries(trees)) {
  const byId: SortedMap<number, City> = tree.empty<number, City>().withMutations((builder) => {
    for (const city of cities) builder.set(city.cityId, city)
  })
  const grown = byId.set(paris.cityId, { ...paris, population: paris.population + 1 })
  const { shared, onlyB } = sharing(byId, grown)
  printRow(name, byId.size, shared + onlyB, height(byId), onlyB)
}

const before = RedBlackTree.from(cities.slice(0, 8).map((city) => [city.name, city]))
const after = before.set(paris.name, paris)
const format = (city: City): string => city.name

console.log(`\nThe eight largest, by name:\n${draw(before, { format })}`)
console.log(`\nAfter adding Paris:\n${draw(after, { format })}`)
console.log(`\nThe two versions share ${sharing(before, after).shared} nodes.`)
