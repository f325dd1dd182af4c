import { show } from '../../core/print.js'
import { NONE } from '../../core/protocol.js'
import type { Digester } from '../fingerprint/digester.js'
import type { Fields, Json } from '../format.js'
import type { Reader } from '../reader.js'
import type { Writer } from '../writer.js'

/** The fields of a node. Those that are `undefined` are left out. */
export type Written = Record<string, Json | undefined>

/** All that the codec knows of one kind of object. */
export interface Kind<T extends object = object> {
  readonly tag: string
  /** The fields beside the tag. Plain objects and arrays have neither, as they stand for themselves. */
  readonly fields?: readonly string[]
  /** Whether the option `freeze` applies. */
  readonly freezes?: boolean
  /** `older` is what stood in this place before, of any kind, where no patch leads from it. */
  write(value: T, writer: Writer, older: object | undefined): Written | Json[]
  read(node: Fields, reader: Reader): T
  /** The numbers that go into the fingerprint, after the tag. */
  digest(value: T, digester: Digester): number[]
  /** What the value holds at the place `node.at`. */
  part?(value: T, node: Fields, reader: Reader): unknown
  readonly changes?: Changes<T>
}

export interface Changes<T> {
  readonly fields: readonly string[]
  /** The fields of a patch. Giving none, before anything is written, has the value written whole. */
  write(older: T, newer: T, writer: Writer): Written | undefined
  apply(older: T, node: Fields, reader: Reader): T
}

/** Passes on what a lookup found, where `NONE` stands for nothing. */
export function found(value: unknown, key: unknown): unknown {
  if (value === NONE) throw new RangeError(`the older value has no ${show(key)}`)
  return value
}

export function checkDistinct(size: number, listed: number): void {
  if (size !== listed) throw new RangeError('a key is repeated')
}
