import type { Checkers } from './checker.js'

export const stateCheckers: Checkers = {}
