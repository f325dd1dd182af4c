import type { PartsByKind } from './parts.js'

export const structuresParts: PartsByKind = {}
