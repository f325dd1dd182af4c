import type { PartsByKind } from './parts.js'

export const sequenceParts: PartsByKind = {}
