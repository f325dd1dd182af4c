import assert from 'node:assert/strict'
import type fc from 'fast-check'
import { checkInvariants } from '../../src/testing/index.js'

/** What a map or set tells the suite about itself. */
export interface Subject {
  name: string
  family: 'map' | 'set'
  /** Makes a collection of entries or values. Options must be the same objects in every call. */
  from(elements: any[]): any
  /** Keys from a range small enough that they often meet again. */
  key: fc.Arbitrary<any>
  /** A primitive that is the same for equal keys. The default is the key itself. */
  identify?(key: any): unknown
  /** The order of iteration: a comparator, or insertion order. Unset, any order will do. */
  order?: ((a: any, b: any) => number) | 'insertion'
  /** Other kinds to use as the argument of the algebra. They must tell the same keys apart. */
  others?: ((elements: any[]) => any)[]
}

export type Entry = [key: any, value: any]

/** The plain model: entries by the identity of their keys. In a set, each value is its key. */
export type Contents = Map<unknown, Entry>

export interface Held {
  real: any
  model: Contents
}

/** Every version that a run has made, and its builder. */
export class KeyedWorld {
  readonly isSet: boolean
  readonly versions: Held[]
  current: Held
  builder: Held

  constructor(readonly subject: Subject) {
    this.isSet = subject.family === 'set'
    this.current = { real: subject.from([]), model: new Map() }
    this.versions = [this.current]
    this.builder = { real: this.current.real.transient(), model: new Map() }
  }

  id(key: any) {
    return this.subject.identify ? this.subject.identify(key) : key
  }

  version(pick: number) {
    return this.versions[pick % this.versions.length]
  }

  /** The model's entries, in the order in which the collection should give them. */
  entries(model: Contents): Entry[] {
    const { order } = this.subject
    const entries = [...model.values()]
    return typeof order === 'function' ? entries.sort((a, b) => order(a[0], b[0])) : entries
  }

  element(entry: Entry | undefined) {
    return entry && (this.isSet ? entry[0] : [...entry])
  }

  elements(entries: Entry[]) {
    return entries.map((entry) => this.element(entry))
  }

  /** The model of `set` or `add`: of equal keys the first stays, with the last value. */
  store(model: Contents, [key, value]: Entry) {
    const stored = (model.get(this.id(key)) ?? [key])[0]
    model.set(this.id(key), [stored, this.isSet ? stored : value])
  }

  modelOf(entries: Entry[]): Contents {
    const model: Contents = new Map()
    for (const entry of entries) this.store(model, entry)
    return model
  }

  keep(real: any, model: Contents) {
    this.versions.push((this.current = { real, model }))
  }

  /** Keeps the result of a write, which must be the receiver itself if it holds the same. */
  written(real: any, model: Contents) {
    const before = this.current
    if (identical(this.entries(before.model), this.entries(model))) assert.equal(real, before.real)
    this.keep(real, model)
  }

  assertHolds({ real, model }: Held) {
    assert.equal(real.size, model.size)
    const actual: Entry[] = this.isSet ? Array.from(real, (key) => [key, key]) : [...real]
    const expected = this.subject.order
      ? this.entries(model)
      : actual.map(([key]) => model.get(this.id(key))!)
    assert.equal(new Set(expected).size, model.size)
    if (!identical(actual, expected)) assert.fail(`${real} should hold ${JSON.stringify(expected)}`)
  }

  check() {
    for (const held of [this.builder, ...this.versions]) {
      checkInvariants(held.real)
      this.assertHolds(held)
    }
  }
}

function identical(a: Entry[], b: Entry[]) {
  return (
    a.length === b.length &&
    a.every(([key, value], i) => b[i] && Object.is(key, b[i][0]) && Object.is(value, b[i][1]))
  )
}
