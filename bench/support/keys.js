import { readFileSync } from 'node:fs'
import wordListPath from 'word-list'

/** A seeded source of numbers in [0, 1), so that every contender gets the same input. */
export function randomSource(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

export function shuffled(items, seed) {
  const random = randomSource(seed)
  const result = [...items]
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1))
    ;[result[i], result[j]] = [result[j], result[i]]
  }
  return result
}

/** Strings as an application gets them from JSON, rather than slices or ropes of other strings. */
const flattened = (strings) => JSON.parse(JSON.stringify(strings))

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))

/** By kind: `count` different keys, shuffled. */
export const KEYS = {
  integers: (count) =>
    shuffled(
      times(count, (i) => i),
      1,
    ),
  words: (count) => {
    const words = shuffled(readFileSync(wordListPath, 'utf8').split('\n'), 1)
    // Past the end of the list, words come again with a digit.
    return flattened(
      times(count, (i) => words[i % words.length] + (Math.floor(i / words.length) || '')),
    )
  },
  UUIDs: (count) => {
    const random = randomSource(1)
    const digit = () => Math.floor(random() * 16).toString(16)
    return flattened(
      times(count, () => 'xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx'.replace(/x/g, digit)),
    )
  },
  'long strings': (count) =>
    flattened(KEYS.words(count).map((word) => `/archive/${'folder/'.repeat(26)}${word}.txt`)),
}
