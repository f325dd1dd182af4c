import type { PartsByKind } from './parts.js'

export const queueParts: PartsByKind = {}
