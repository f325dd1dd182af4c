import { tagOf } from '../core/built-ins.js'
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
export type Groups<K> = OrderedMap<K, Item[]>

/** A list of stages cannot keep the type between each two. The `Pipeline` that chained them did. */
export function messageOf<T>({ message }: Item): Message<T> {
  return message as Message<T>
}

/** An `async` stage would otherwise pass every message, or give promises as keys and data. */
function checkSynchronous<R>(result: R): R {
  if (typeof result !== 'object' || tagOf(result) !== 'Promise') return result
  Promise.resolve(result).catch(() => {})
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

function eachGroup<T, K>(
  keyOf: (message: Message<T>) => K,
  empty: Groups<K>,
  join: (group: Message<T>[]) => AnyMessage,
): Stage {
  return (items, fail) => {
    const groups = empty.transient()
    for (const item of items) {
      try {
        groups.alter(checkSynchronous(keyOf(messageOf(item))), (group = []) => {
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
        output.push({ message: join(group.map(messageOf<T>)), origins })
      } catch (error) {
        fail(origins, error)
      }
    }
    return output.persistent()
  }
}

export function mapStage<T>(transform: (message: Message<T>) => unknown): Stage {
  return eachItem((item, output) => {
    const message = messageOf<T>(item)
    const { origins } = item
    output.push({ message: { ...message, data: checkSynchronous(transform(message)) }, origins })
  })
}

export function decompressStage<T>(split: (message: Message<T>) => Iterable<unknown>): Stage {
  return eachItem((item, output) => {
    const message = messageOf<T>(item)
    const { origins } = item
    const parts = [...checkIterable('The result of decompress', checkSynchronous(split(message)))]
    parts.forEach((data, index) => {
      output.push({ message: { ...message, id: `${message.id}/${index}`, data }, origins })
    })
  })
}

export function filterStage<T>(test: (message: Message<T>) => unknown): Stage {
  return eachItem((item, output) => {
    if (checkSynchronous(test(messageOf(item)))) output.push(item)
  })
}

export function deduplicateStage<T, K>(keyOf: (message: Message<T>) => K, empty: Groups<K>): Stage {
  return eachGroup(keyOf, empty, (group) => group[0])
}

export function compressStage<T, K>(
  keyOf: (message: Message<T>) => K,
  merge: (group: Message<T>[]) => unknown,
  empty: Groups<K>,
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
