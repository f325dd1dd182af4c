import type { PartsByKind } from './parts.js'

export const stateParts: PartsByKind = {}
