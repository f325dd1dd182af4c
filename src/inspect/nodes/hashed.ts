import type { PartsByKind } from './parts.js'

export const hashedParts: PartsByKind = {}
