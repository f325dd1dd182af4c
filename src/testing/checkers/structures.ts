import type { Checkers } from './checker.js'

export const structuresCheckers: Checkers = {}
