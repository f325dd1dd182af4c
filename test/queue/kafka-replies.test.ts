// Replies of real brokers that the mock cluster cannot give. Stand-ins in the client give them.
import { createRequire } from 'node:module'
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { createProducer } from '../../src/queue/index.js'
import { kafkaTransport } from '../../src/queue/kafka/index.js'
import { startKafka } from './servers.js'
import { consume, describeWith, gate, range, until } from './support.js'

const require = createRequire(import.meta.url)
const { Kafka, KafkaJSDeleteGroupsError } = require('kafkajs')
const { createErrorFromCode, errorCodes } = require('kafkajs/src/protocol/error')
const Broker = require('kafkajs/src/broker')

const reply = (type: string) =>
  createErrorFromCode(errorCodes.find((one) => one.type === type).code)
const refusing = (type: string) => () => Promise.reject(reply(type))

afterEach(() => void vi.restoreAllMocks())

/** Replaces methods of every admin client. */
function standInForAdmin(methodsFor: (real: any) => object) {
  const { admin } = Kafka.prototype
  vi.spyOn(Kafka.prototype, 'admin').mockImplementation(function (this: unknown) {
    const real = admin.call(this)
    return { ...real, ...methodsFor(real) }
  })
}

describeWith('kcat', "Kafka's replies", () => {
  let cluster
  let topics = 0
  beforeAll(async () => void (cluster = await startKafka()))
  afterAll(() => cluster?.stop())

  function open(options = {}) {
    const topic = `t${topics++}`
    const transport = kafkaTransport({ brokers: cluster.brokers, ...options })
    onTestFinished(() => transport.close())
    const start = (more = {}) => consume({ transport, topic, ...more })
    return { transport, topic, start, producer: createProducer({ transport, topic }) }
  }

  test('creates topics of twelve partitions, and waits while they are unknown', async () => {
    const createTopics = vi.fn(async (_: any) => true)
    const fetchTopicMetadata = vi.fn().mockRejectedValueOnce(reply('UNKNOWN_TOPIC_OR_PARTITION'))
    standInForAdmin(() => ({ createTopics, fetchTopicMetadata }))
    await open({ replications: 3 }).producer.send(1)
    const shape = { numPartitions: 12, replicationFactor: 3, configEntries: [{ value: 'delete' }] }
    expect(createTopics.mock.calls).toMatchObject([
      [{ waitForLeaders: false, topics: [shape, shape, shape] }],
    ])
    expect(fetchTopicMetadata).toHaveBeenCalledTimes(2)
  })

  test("another topic's leaderless partition stops nothing", async () => {
    standInForAdmin((real) => ({
      listTopics: refusing('LEADER_NOT_AVAILABLE'),
      fetchTopicMetadata: (request) =>
        /absent/.test(request.topics[0])
          ? refusing('UNKNOWN_TOPIC_OR_PARTITION')()
          : real.fetchTopicMetadata(request),
    }))
    const { transport, topic, producer } = open({ autoCreateTopic: false })
    await producer.send(1)
    expect((await transport.stats(topic)).default.waiting).toBe(1)
    await expect(transport.createGroup('absent', 'g')).rejects.toThrow('these topics are missing')
  })

  test.each([
    ['INVALID_SESSION_TIMEOUT', 'group.min.session.timeout.ms'],
    ['GROUP_AUTHORIZATION_FAILED', 'Not authorized to access group'],
  ])('a run rejects when its joining gets %s', async (type, text) => {
    const join = vi.spyOn(Broker.prototype, 'joinGroup').mockImplementation(refusing(type))
    const refusal = { code: 'BROKER_REFUSED', message: expect.stringContaining(text) }
    await expect(open().start().done).rejects.toMatchObject(refusal)
    expect(join).toHaveBeenCalledTimes(1)
  })

  test('a run rejects when its group is refused a coordinator', async () => {
    for (const version of ['v0', 'v1', 'v2']) {
      const response = require(`kafkajs/src/protocol/requests/findCoordinator/${version}/response`)
      vi.spyOn(response, 'parse').mockImplementation(refusing('GROUP_AUTHORIZATION_FAILED'))
    }
    const { start, topic } = open()
    const refusal = { code: 'BROKER_REFUSED', message: expect.stringContaining(`default@${topic}`) }
    await expect(start().done).rejects.toMatchObject(refusal)
  })

  test("commits fit a broker's limit on their metadata", async () => {
    const { offsetCommit } = Broker.prototype
    vi.spyOn(Broker.prototype, 'offsetCommit').mockImplementation(function (
      this: unknown,
      request: any,
    ) {
      const isTooLarge = request.topics.some(({ partitions }) =>
        partitions.some((one) => one.metadata),
      )
      return isTooLarge ? refusing('OFFSET_METADATA_TOO_LARGE')() : offsetCommit.call(this, request)
    })
    const { transport, topic, producer, start } = open()
    await producer.sendAll(range(5))
    const { seen, errors, stop } = start()
    await until(() => seen.length === 5)
    await stop()
    expect([errors, (await transport.stats(topic)).default.waiting]).toEqual([[], 0])
  })

  test('a stop rejects if the client takes its last commit without sending it', async () => {
    const Runner = require('kafkajs/src/consumer/runner')
    const { producer, start } = open({ sessionTimeoutMs: 5_000 })
    await producer.send(1)
    const handling = gate()
    const { seen, stop } = start({ handler: () => handling.opened })
    await until(() => seen.length === 1)
    vi.spyOn(Runner.prototype, 'commitOffsets').mockResolvedValue(undefined)
    const stopped = stop()
    handling.open()
    await expect(stopped).rejects.toMatchObject({ code: 'BROKER' })
  })

  test("stats has the topic's groups that the broker lists", async () => {
    const { transport, topic, producer } = open()
    const ids = [`a--0020b@${topic}`, 'c@other', `default@${topic}--dead@1`, topic]
    standInForAdmin(() => ({
      listGroups: async () => ({ groups: ids.map((groupId) => ({ groupId })) }),
    }))
    await producer.send(1)
    expect(await transport.stats(topic)).toEqual({
      'a b': { waiting: 1, delayed: 0, inFlight: 0, dead: 0 },
    })
  })

  test('deleteGroup takes a missing group, and names the reason for a refusal', async () => {
    const failure = (type: string) =>
      new KafkaJSDeleteGroupsError('Error in DeleteGroups', [{ error: reply(type) }])
    const deleteGroups = vi.fn()
    standInForAdmin(() => ({ deleteGroups }))
    const { transport, topic } = open()
    await transport.deleteGroup(topic, 'a b')
    expect(deleteGroups).toHaveBeenCalledWith([`a--0020b@${topic}`])
    deleteGroups.mockRejectedValueOnce(failure('GROUP_ID_NOT_FOUND'))
    await transport.deleteGroup(topic, 'g')
    deleteGroups.mockRejectedValueOnce(failure('NON_EMPTY_GROUP'))
    await expect(transport.deleteGroup(topic, 'g')).rejects.toThrow('The group is not empty')
  })
})
