export { seq } from './pipeline.js'
export type { Seq } from './types.js'
