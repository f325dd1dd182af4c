import { readFileSync } from 'node:fs'
import wordListPath from 'word-list'

/** The English words of the word-list package. */
export const loadWords = () => readFileSync(wordListPath, 'utf8').split('\n')
