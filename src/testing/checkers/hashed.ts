import type { Checkers } from './checker.js'

export const hashedCheckers: Checkers = {}
