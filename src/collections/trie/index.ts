export { Trie, type TrieBuilder, type TrieFactory, type TrieReads } from './trie.js'
