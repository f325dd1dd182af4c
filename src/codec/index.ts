export { decode, encode, parse, stringify } from './codec.js'
export type { Encoded, Json } from './format.js'
export type { CodecOptions, SavedClass } from './options.js'
