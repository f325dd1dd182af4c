import type { GroupStats, TopicStats } from '../operations.js'
import type { Connection } from './connection.js'
import { DeadList } from './dead-letters.js'
import { plainName, redisName, type TopicKeys } from './keys.js'
import {
  COUNT_UNREAD,
  DESTROY_GROUP,
  DROP_DUE_RETRIES,
  DROP_RETRIES,
  LIST_DELAYED,
  LIST_GROUPS,
} from './operation-scripts.js'
import { TIDY } from './scripts.js'

type Group = [name: string, lastDelivered: string, pending: number, returned: number, lag: number]

/** Past this, the server's own figure is used, although it includes other groups' retries. */
const MAX_COUNTED_LAG = 10_000

async function countUnread(connection: Connection, keys: TopicKeys, group: Group): Promise<number> {
  const [name, lastDelivered, , , lag] = group
  if (lag > MAX_COUNTED_LAG) return lag
  let total = 0
  for (let after: string | undefined = lastDelivered; after !== undefined;) {
    const part: [count: number, next?: string] = await connection.run(COUNT_UNREAD, keys, [
      name,
      after,
    ])
    total += part[0]
    after = part[1]
  }
  return total
}

/** By the group that they are for, or '' for all. */
async function countDelayed(
  connection: Connection,
  keys: TopicKeys,
): Promise<Map<string, { due: number; later: number }>> {
  const counts = new Map<string, { due: number; later: number }>()
  const now = Date.now()
  let rank = 0
  for (;;) {
    const some = await connection.run<[group: string, dueAt: string][]>(LIST_DELAYED, keys, [rank])
    if (some.length === 0) return counts
    for (const [group, dueAt] of some) {
      const count = counts.get(group) ?? { due: 0, later: 0 }
      count[Number(dueAt) <= now ? 'due' : 'later']++
      counts.set(group, count)
    }
    rank += some.length
  }
}

export async function topicStats(
  connection: Connection,
  keys: TopicKeys,
  defaultGroup: string,
): Promise<TopicStats> {
  const delayed = await countDelayed(connection, keys)
  const groups = await connection.run<Group[]>(LIST_GROUPS, keys, [])
  if (groups.length === 0) groups.push([redisName(defaultGroup), '0-0', 0, 0, -1])
  const stats = new Map<string, GroupStats>()
  for (const group of groups) {
    const [name, , pending, returned] = group
    const count = (state: 'due' | 'later'): number =>
      (delayed.get('')?.[state] ?? 0) + (delayed.get(name)?.[state] ?? 0)
    const waiting = (await countUnread(connection, keys, group)) + returned + count('due')
    stats.set(plainName(name), {
      waiting,
      delayed: count('later'),
      inFlight: pending - returned,
      dead: 0,
    })
  }
  for (const [name, dead] of await new DeadList(connection, keys).countByGroup()) {
    if (name === undefined) continue
    stats.set(name, { waiting: 0, delayed: 0, inFlight: 0, ...stats.get(name), dead })
  }
  return Object.fromEntries(stats)
}

export async function deleteGroup(
  connection: Connection,
  keys: TopicKeys,
  group: string,
): Promise<void> {
  const name = redisName(group)
  const trim = (): Promise<void> => connection.run(TIDY, keys, ['', 0, ''])
  // If this is the last group, nothing will show afterwards what it had finished.
  await trim()
  await connection.run(DESTROY_GROUP, keys, [name])
  await trim()
  for (let rank = 0; rank >= 0;) rank = await connection.run(DROP_RETRIES, keys, [name, rank])
  for (let after: string | null = '0-0'; after !== null;) {
    after = await connection.run<string | null>(DROP_DUE_RETRIES, keys, [name, after])
  }
  await new DeadList(connection, keys).remove((letter) => letter.group === group, false)
}
