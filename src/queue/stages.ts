import { checkIterable, refuse } from '../core/checks.js'
import type { OrderedMap } from '../collections/hashed/index.js'
import { Vector, type VectorBuilder } from '../collections/sequence/index.js'
import type { Message } from './message.js'

export type AnyMessage = Message<unknown>

/** A message on its way through the stages, with the positions in the batch that it came from. */
export interface Item {
  readonly message: AnyMessage
  readonly origins: readonly number[]
}

/** Hears that a user's function threw on something made from these positions. */
export type Fail = (origins: readonly number[], error: unknown) => void

export type Stage = (items: Vector<Item>, fail: Fail) => Vector<Item>

/** An empty map that holds a stage's equality. */
export type Groups = OrderedMap<unknown, Item[]>

/** An `async` stage would otherwise pass every message, or give promises as keys and data. */
function checkSynchronous<R>(result: R): R {
  if (!(result instanceof Promise)) return result
  result.catch(() => {})
  return refuse('A stage', 'synchronous', result)
}

function eachItem(step: (item: Item, output: VectorBuilder<Item>) => void): Stage {
  return (items, fail) =>
    Vector.empty<Item>().withMutations((output) => {
      for (const item of items) {
        try {
          step(item, output)
        } catch (error) {
          fail(item.origins, error)
        }
      }
    })
}

function eachGroup(
  keyOf: (message: AnyMessage) => unknown,
  empty: Groups,
  join: (group: AnyMessage[]) => AnyMessage,
): Stage {
  return (items, fail) => {
    const groups = empty.transient()
    for (const item of items) {
      try {
        groups.alter(checkSynchronous(keyOf(item.message)), (group = []) => {
          group.push(item)
          return group
        })
      } catch (error) {
        fail(item.origins, error)
      }
    }
    const output = Vector.empty<Item>().transient()
    for (const group of groups.values()) {
      const origins = [...new Set(group.flatMap((item) => item.origins))]
      try {
        output.push({ message: join(group.map((item) => item.message)), origins })
      } catch (error) {
        fail(origins, error)
      }
    }
    return output.persistent()
  }
}

export function mapStage(transform: (message: AnyMessage) => unknown): Stage {
  return eachItem(({ message, origins }, output) => {
    output.push({ message: { ...message, data: checkSynchronous(transform(message)) }, origins })
  })
}

export function decompressStage(split: (message: AnyMessage) => Iterable<unknown>): Stage {
  return eachItem(({ message, origins }, output) => {
    const parts = [...checkIterable('The result of decompress', checkSynchronous(split(message)))]
    parts.forEach((data, index) => {
      output.push({ message: { ...message, id: `${message.id}/${index}`, data }, origins })
    })
  })
}

export function filterStage(test: (message: AnyMessage) => unknown): Stage {
  return eachItem((item, output) => {
    if (checkSynchronous(test(item.message))) output.push(item)
  })
}

export function deduplicateStage(keyOf: (message: AnyMessage) => unknown, empty: Groups): Stage {
  return eachGroup(keyOf, empty, (group) => group[0])
}

export function compressStage(
  keyOf: (message: AnyMessage) => unknown,
  merge: (group: AnyMessage[]) => unknown,
  empty: Groups,
): Stage {
  return eachGroup(keyOf, empty, (group) => {
    const highest = (field: (message: AnyMessage) => number): number =>
      group.reduce((most, message) => Math.max(most, field(message)), -Infinity)
    const expiresAt = highest((message) => message.expiresAt ?? Infinity)
    const metadata = group.map((message) => Object.entries(message.metadata))
    return {
      id: group.map((message) => message.id).join('+'),
      metadata: Object.fromEntries(metadata.reverse().flat()),
      attempts: highest((message) => message.attempts),
      ...(expiresAt < Infinity && { expiresAt }),
      data: checkSynchronous(merge(group)),
    }
  })
}
