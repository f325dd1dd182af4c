import { escapeName, unescapeName } from '../broker.js'
import { randomId } from '../ids.js'

export type TopicKeys = readonly [stream: string, delayed: string, dead: string]

/** Leaves no character that could end a name, in a key or in a member of the delayed set. */
export function redisName(name: string): string {
  return escapeName(name, /[^\w.-]/g, '%')
}

export function plainName(escaped: string): string {
  return unescapeName(escaped, '%')
}

export function topicKeys(prefix: string, topic: string): TopicKeys {
  const base = `${prefix.replace(/:$/, '')}:{${redisName(topic)}}`
  return [`${base}:stream`, `${base}:delayed`, `${base}:dead`]
}

let sender: string | undefined
let sequence = 0

/**
 * A member of the delayed set: a tag, the one group that it is for or nothing, and the envelope.
 * The tag keeps equal envelopes apart, and those of one process and due time in order.
 */
export function delayedMember(group: string, envelope: string): string {
  sender ??= randomId()
  sequence++
  return `${sender}.${sequence.toString(36).padStart(11, '0')} ${group} ${envelope}`
}
