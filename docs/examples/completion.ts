// Completes prefixes from the English words of the word-list package.
// Run: npx tsx docs/examples/completion.ts [prefix ...]
import { readFileSync } from 'node:fs'
import { Trie } from 'perdure'
import wordListPath from 'word-list'

const SUGGESTIONS = 5

function complete(words: Trie<true>, prefix: string): string {
  const matches = words.withPrefix(prefix)
  if (matches.isEmpty()) {
    const word = words.longestPrefixOf(prefix)
    return word === undefined ? 'no words' : `no words, but it starts with "${word}"`
  }
  const first: string[] = []
  for (const word of matches.keys()) if (first.push(word) === SUGGESTIONS) break
  const rest = matches.size - first.length
  return first.join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

const dictionary = Trie.fromKeys(readFileSync(wordListPath, 'utf8').split('\n'))
console.log(`Loaded ${dictionary.size.toLocaleString('en')} words`)

const prefixes =
  process.argv.length > 2 ? process.argv.slice(2) : ['persist', 'perdur', 'treeshake']
for (const prefix of prefixes) console.log(`${prefix}: ${complete(dictionary, prefix)}`)

// A personal dictionary shares all but a few nodes with the common one, which stays as it was.
const personal = dictionary.set('treeshaking', true)
console.log(`\nPersonal, treesh: ${complete(personal, 'treesh')}`)
console.log(`Common, treesh: ${complete(dictionary, 'treesh')}`)
