import { checkFunction, checkIterable } from '../core/checks.js'
import { OrderedMap, type HashOptions } from '../collections/hashed/index.js'
import { Vector } from '../collections/sequence/index.js'
import { checkMessage, type Message } from './message.js'
import {
  compressStage,
  decompressStage,
  deduplicateStage,
  filterStage,
  mapStage,
  messageOf,
  type AnyMessage,
  type Groups,
  type Item,
  type Stage,
} from './stages.js'

/** A message that came out of a pipeline. */
export interface PipelineResult<In, Out = In> extends Message<Out> {
  /** The messages of the batch that it was made from, or that it stands for as their duplicate. */
  readonly sources: readonly Message<In>[]
}

/** What became of a batch. Every message is a source of a result, or is dropped, or has failed. */
export interface PipelineOutcome<In, Out = In> {
  readonly results: PipelineResult<In, Out>[]
  /** The messages that left no result, on purpose. */
  readonly dropped: Message<In>[]
  /** The messages that made a stage throw. Parts of one that passed are still among the results. */
  readonly failed: { readonly message: Message<In>; readonly error: unknown }[]
}

/**
 * Stages that reshape a batch of messages. It never changes: each method gives a longer pipeline.
 * The functions must be synchronous and free of side effects, as they can see a message again.
 */
export interface Pipeline<In, Out = In> {
  /** Replaces each message's data. */
  map<Next>(transform: (message: Message<Out>) => Next): Pipeline<In, Next>
  /** Splits each message into one for each value that `split` gives. Their ids end in `/0`, `/1`… */
  decompress<Next>(split: (message: Message<Out>) => Iterable<Next>): Pipeline<In, Next>
  /** Keeps the messages that pass the test. */
  filter(test: (message: Message<Out>) => unknown): Pipeline<In, Out>
  /** Keeps the batch's first message for each key. Keys compare as in a `HashMap`. */
  deduplicate<K>(keyOf: (message: Message<Out>) => K, options?: HashOptions<K>): Pipeline<In, Out>
  /** Merges the batch's messages of each key, be it only one, into a message with `merge`'s data. */
  compress<K, Next>(
    keyOf: (message: Message<Out>) => K,
    merge: (group: Message<Out>[]) => Next,
    options?: HashOptions<K>,
  ): Pipeline<In, Next>
  /** Runs the stages in the order written. It alters nothing, and catches what they throw. O(n) a stage. */
  run(messages: Iterable<Message<In>>): PipelineOutcome<In, Out>
}

/** Makes pipelines. */
export interface PipelineFactory {
  /** The pipeline that passes every message on. */
  empty<T>(): Pipeline<T>
  /** Whether a value is a pipeline. */
  is(value: unknown): value is Pipeline<unknown>
}

interface Pass {
  readonly items: Vector<Item>
  readonly failures: { readonly origins: readonly number[]; readonly error: unknown }[]
}

function runStages(stages: readonly Stage[], batch: AnyMessage[], positions: number[]): Pass {
  const failures: Pass['failures'] = []
  let items = Vector.from<Item>(positions.map((at) => ({ message: batch[at], origins: [at] })))
  for (const stage of stages) {
    items = stage(items, (origins, error) => failures.push({ origins, error }))
  }
  return { items, failures }
}

/**
 * A throw on something merged does not tell which source is to blame. So the suspects run alone,
 * and the batch runs again without those that fail, or without all of them if none does.
 */
function runIsolatingFailures(stages: readonly Stage[], batch: AnyMessage[]): Pass[] {
  const alone = new Map<number, Pass>()
  for (;;) {
    const together = [...batch.keys()].filter((at) => !alone.has(at))
    const pass = runStages(stages, batch, together)
    const suspects = pass.failures.flatMap(({ origins }) => (origins.length > 1 ? origins : []))
    if (suspects.length === 0) return [pass, ...alone.values()]
    const trials = [...new Set(suspects)].map((at) => [at, runStages(stages, batch, [at])] as const)
    const guilty = trials.filter(([, trial]) => trial.failures.length > 0)
    for (const [at, trial] of guilty.length > 0 ? guilty : trials) alone.set(at, trial)
  }
}

class StagedPipeline<In, Out> implements Pipeline<In, Out> {
  constructor(readonly root: readonly Stage[]) {}

  get [Symbol.toStringTag](): string {
    return 'Pipeline'
  }

  private with<Next>(stage: Stage): Pipeline<In, Next> {
    return new StagedPipeline([...this.root, stage])
  }

  map<Next>(transform: (message: Message<Out>) => Next): Pipeline<In, Next> {
    return this.with(mapStage(checkFunction('transform', transform)))
  }

  decompress<Next>(split: (message: Message<Out>) => Iterable<Next>): Pipeline<In, Next> {
    return this.with(decompressStage(checkFunction('split', split)))
  }

  filter(test: (message: Message<Out>) => unknown): Pipeline<In, Out> {
    return this.with(filterStage(checkFunction('test', test)))
  }

  deduplicate<K>(keyOf: (message: Message<Out>) => K, options?: HashOptions<K>): Pipeline<In, Out> {
    return this.with(deduplicateStage(checkFunction('keyOf', keyOf), OrderedMap.empty(options)))
  }

  compress<K, Next>(
    keyOf: (message: Message<Out>) => K,
    merge: (group: Message<Out>[]) => Next,
    options?: HashOptions<K>,
  ): Pipeline<In, Next> {
    const empty: Groups<K> = OrderedMap.empty(options)
    return this.with(
      compressStage(checkFunction('keyOf', keyOf), checkFunction('merge', merge), empty),
    )
  }

  run(messages: Iterable<Message<In>>): PipelineOutcome<In, Out> {
    const batch = Array.from(checkIterable('messages', messages), checkMessage)
    const results: PipelineResult<In, Out>[] = []
    const used = new Set<number>()
    const errors = new Map<number, unknown>()
    for (const { items, failures } of runIsolatingFailures(this.root, batch)) {
      for (const item of items) {
        results.push({ ...messageOf<Out>(item), sources: item.origins.map((at) => batch[at]) })
        for (const at of item.origins) used.add(at)
      }
      for (const { origins, error } of failures) {
        if (!errors.has(origins[0])) errors.set(origins[0], error)
      }
    }
    return {
      results,
      dropped: batch.filter((_, at) => !used.has(at) && !errors.has(at)),
      failed: [...errors].map(([at, error]) => ({ message: batch[at], error })),
    }
  }
}

/** Makes pipelines: immutable lists of stages that split, filter, deduplicate and merge messages. */
export const Pipeline: PipelineFactory = {
  empty: <T>() => new StagedPipeline<T, T>([]),
  is: (value): value is Pipeline<unknown> =>
    Object(value)[Symbol.toStringTag] === 'Pipeline' && 'root' in Object(value),
}
