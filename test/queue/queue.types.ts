import { createConsumer, createProducer, memoryTransport, MessageQueue } from 'perdure/queue'
import { Pipeline, type DeadLetter, type Lease, type Message } from 'perdure/queue'
import { connect, loadConfig } from 'perdure/queue/config'
import { expectTypeOf } from 'vitest'

const transport = memoryTransport()
const words = Pipeline.empty<string>().decompress((m) => m.data.split(' '))
const counts = words.compress(
  (m) => m.data,
  (group) => group.length,
)
expectTypeOf(counts).toEqualTypeOf<Pipeline<string, number>>()

createConsumer<string>({
  transport,
  topic: 't',
  pipeline: words,
  handler: (_: Message<string>) => {},
})
createConsumer({
  transport,
  topic: 't',
  pipeline: counts,
  handler({ data, sources }, { signal }) {
    expectTypeOf(data).toEqualTypeOf<number>()
    expectTypeOf(sources[0].data).toEqualTypeOf<string>()
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
  },
})
// @ts-expect-error The handler must take what the pipeline gives.
createConsumer({ transport, topic: 't', pipeline: counts, handler: (_: Message<string>) => {} })

const config = { topic: 't', ...(await loadConfig('queue.yaml')) }
const producer = createProducer<string>({ ...config, transport: connect(config) })
expectTypeOf(producer.send('a', { delayMs: 1 })).toEqualTypeOf<Promise<string>>()
// @ts-expect-error The data has the wrong type.
producer.send(1)

const queue = MessageQueue.empty<string>()
expectTypeOf(queue.take(1, 0)).toEqualTypeOf<[Lease<string>[], MessageQueue<string>]>()
expectTypeOf(queue.transient().take(1, 0)).toEqualTypeOf<Lease<string>[]>()
expectTypeOf(await transport.deadLetters<string>('t')).toEqualTypeOf<DeadLetter<string>[]>()

expectTypeOf((await connect(config).stats('t')).default.waiting).toEqualTypeOf<number>()
transport.retryDeadLetters<string>('t', ({ message }) => message?.data.startsWith('a'))
// @ts-expect-error There is no such reason.
transport.purgeDeadLetters('t', { reason: 'failed' })

// A transport of one's own needs none of the operator's calls.
const { send, subscribe, onClose, close } = transport
const own = { maxMessageBytes: 1, group: 'g', send, subscribe, onClose, close }
createConsumer({ transport: { ...own, deadLetters: async () => [] }, topic: 't', handler() {} })
