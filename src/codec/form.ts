// The contract between the saved form of each kind, and the runs that save, load and digest it.

import { show } from '../core/print.js'
import { NONE } from '../core/protocol.js'
import type { Budget } from './budget.js'
import type { FieldOrders } from './field-orders.js'
import type { Fields, Json } from './format.js'
import type { Migration } from './migration.js'
import type { Role, RoleTypes } from './names.js'

/** The fields of a node. Those that are `undefined` are left out. */
export type Written = Record<string, Json | undefined>

export type Digest = (value: unknown) => number

/** How one kind of object is written and read. */
export interface Form<T extends object = object> {
  readonly tag: string
  /** The version of the format that brought it, if not the first. */
  readonly since?: number
  /** The fields beside the tag. Plain objects and arrays have neither, as they stand for themselves. */
  readonly fields?: readonly string[]
  /** Whether the option `freeze` applies. */
  readonly freezes?: boolean
  /** `older` is what stood in this place before, of any kind, where no patch leads from it. */
  write(value: T, writer: Writer, older: object | undefined): Written | Json[]
  read(node: Fields, reader: Reader): unknown
  /** What the value holds at the place `node.at`. */
  part?(value: T, node: Fields, reader: Reader): unknown
  readonly changes?: Changes<T>
}

/** The form of a kind whose contents are part of a fingerprint. */
export interface DigestedForm<T extends object = object> extends Form<T> {
  /** The numbers that go into the fingerprint, after the tag. */
  digest(value: T, digest: Digest): number[]
}

export interface Changes<T> {
  readonly fields: readonly string[]
  readonly copying?: Copying<T>
  /** The fields of a patch. Giving none, before anything is written, has the value written whole. */
  write(older: T, newer: T, writer: Writer): Written | undefined
  apply(older: T, node: Fields, reader: Reader): object
}

/** What a patch costs beyond its own nodes, for a kind whose versions cannot share their contents. */
export interface Copying<T = object> {
  lengthOf(older: T): number
  /** The work of this patch on a value of that length. The patch is not checked yet. */
  work(length: number, patch: Fields): number
}

export interface Scanned {
  readonly size: number
  readonly rules: { readonly equality: unknown }
}

/** One run of saving. A node may be filled in later, so a form never looks into one that it gets. */
export interface Writer {
  readonly budget: Budget
  readonly orders: FieldOrders
  readonly hasBase: boolean
  /** Whether the document becomes text at once, so that an object of scalars may be its own node. */
  readonly mayBorrow: boolean
  /** The node of an option or a weight. */
  value(value: unknown): Json
  /** The node of a value one step down the path, as changes to `older` if the reader will have it. */
  at(step: unknown, value: unknown, older?: unknown): Json
  /** The node of a value that loading will hash or compare. */
  key(step: unknown, value: unknown): Json
  /** A node for each item: by default, its own. */
  list<T>(items: Iterable<T>, write?: (item: T, index: number) => Json): Json[]
  keys(keys: Iterable<unknown>): Json[]
  /** Notes that loading will compare each value of a set with all before it. */
  scans(set: Scanned): void
  /** The name of an option that holds code, or nothing if it is unset. */
  option(role: Role, option: unknown): Json | undefined
  /** Gives `part`, which `whole` holds at `place`. If it is in the base, it can now be referred to. */
  locate(part: unknown, whole: object, place: unknown): unknown
  /**
   * Whether a key, once loaded, will find its entry. An object that is compared by identity does so
   * only if the loaded collection holds the very object that this file makes.
   */
  finds(key: unknown, has: (key: unknown) => boolean, copiesKeys?: boolean): boolean
}

/** A field's name, or an index. */
export type Place = string | number
export type ReadItem<T> = (holder: object, place: Place) => T

/** One run of loading. Each method reads `holder[place]`, a part of the file, and checks its type. */
export interface Reader {
  readonly budget: Budget
  readonly orders: FieldOrders
  /** Whether nobody else holds the document, so that the result may keep parts of it. */
  readonly ownsData: boolean
  readonly migration: Migration | undefined
  /** Any value. */
  readonly at: ReadItem<unknown>
  /** A value that will be hashed or compared, which may visit all that it expands to. */
  readonly key: ReadItem<unknown>
  /** The node of a number, of a boolean and of a string. */
  readonly number: ReadItem<number>
  readonly flag: ReadItem<boolean>
  readonly string: ReadItem<string>
  /** A string that is a word of the format, and no node. */
  readonly text: ReadItem<string>
  /** A whole number that is a length or an index, and no node. */
  count(holder: object, place: Place, least?: number, most?: number): number
  inside<T>(holder: object, place: Place, read: (json: unknown) => T): T
  list<T>(holder: object, place: Place, read: ReadItem<T>): T[]
  items<T>(json: unknown, read: ReadItem<T>): T[]
  /** A list of arrays that each have `length` items. */
  tuples<T>(holder: object, place: Place, length: number, read: (tuple: unknown[]) => T): T[]
  /** An option that holds code, or nothing if it is unset. */
  option<R extends Role>(node: Fields, role: R): RoleTypes[R] | undefined
  /** The elements of a value that has no access by position, listed once however often it is asked. */
  flatten<T extends object>(value: T, list: (value: T) => readonly unknown[]): readonly unknown[]
}

/** Passes on what a lookup found, where `NONE` stands for nothing. */
export function found(value: unknown, key: unknown): unknown {
  if (value === NONE) throw new RangeError(`the older value has no ${show(key)}`)
  return value
}

export function checkDistinct(size: number, listed: number): void {
  if (size !== listed) throw new RangeError('a key is repeated')
}

/** Passes on an option that has no default. */
export function required<R extends Role>(node: Fields, role: R, reader: Reader): RoleTypes[R] {
  const option = reader.option(node, role)
  if (option === undefined) throw new TypeError(`it has no ${role}`)
  return option
}
