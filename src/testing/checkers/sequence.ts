import type { Checkers } from './checker.js'

export const sequenceCheckers: Checkers = {}
