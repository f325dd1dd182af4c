import { refuse } from '../../core/checks.js'
import { escapeName, unescapeName } from '../broker.js'

/** The Kafka topics behind one of ours. */
export interface TopicNames {
  readonly main: string
  readonly delayed: string
  readonly dead: string
}

const MAX_TOPIC_LENGTH = 249

/**
 * Leaves ordinary names as they are. In the result, `--` only ever starts an escape, so no name
 * can pass for another's topic of delayed messages or dead letters.
 */
export function kafkaName(name: string): string {
  const escaped = escapeName(name, /[^\w.-]|-(?![\w.])|^\.(?=\.?$)/g, '--')
  // Kafka's own topics start with `__`, and the client files topics in plain objects.
  const reserved = name.startsWith('__') || name in Object.prototype
  return reserved ? escapeName(escaped, /^./, '--') : escaped
}

export function topicNames(topic: string): TopicNames {
  const main = kafkaName(topic)
  const names = { main, delayed: `${main}--delayed`, dead: `${main}--dead` }
  const excess = names.delayed.length - MAX_TOPIC_LENGTH
  if (excess > 0) refuse('topic', `${excess} characters shorter for Kafka`, topic, RangeError)
  return names
}

/** The client's assigner needs all of a group's members to read the same topics. */
export function groupId(group: string, { main }: TopicNames): string {
  return `${kafkaName(group)}@${main}`
}

/** The name behind a group's id, or `undefined` if it is not a group of this topic. */
export function groupNameOf(id: string, names: TopicNames): string | undefined {
  const name = unescapeName(id.split('@')[0], '--')
  return groupId(name, names) === id ? name : undefined
}
