import type { Checkers } from './checker.js'

export const queueCheckers: Checkers = {}
