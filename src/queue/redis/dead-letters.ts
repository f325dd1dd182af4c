// The dead letters are a list. Others push at its end and remove anywhere while we walk it, so a
// letter can move, but only towards the front.

import { decodeDeadLetter, listDeadLetter, revivedEnvelope } from '../envelope.js'
import type { DeadLetter } from '../message.js'
import { readCursor, type LetterPage, type LetterTest } from '../operations.js'
import type { Argument, Connection } from './connection.js'
import { redisName, type TopicKeys } from './keys.js'
import { READ_LETTERS, REMOVE_LETTERS } from './operation-scripts.js'
import { COMMAND_SIZE } from './scripts.js'

type Stored = [index: number, fingerprint: number, text: string]

const END = Number.MAX_SAFE_INTEGER
/** How often a part of the list is read, while others keep moving the letters chosen from it. */
const MAX_TRIES = 5

function listed<T>([index, fingerprint, text]: Stored): DeadLetter<T> {
  return listDeadLetter(text, `${index}.${fingerprint}`)
}

export class DeadList {
  constructor(
    private readonly connection: Connection,
    private readonly keys: TopicKeys,
  ) {}

  private read(
    from: number,
    step: 1 | -1,
    part: 'whole' | 'heads',
    count = COMMAND_SIZE,
  ): Promise<Stored[]> {
    return this.connection.run(READ_LETTERS, this.keys, [from, step, count, part])
  }

  private async *headsBackFrom(start: number): AsyncGenerator<Stored> {
    for (let from = start; from >= 0;) {
      const heads = await this.read(from, -1, 'heads')
      yield* heads
      from = (heads.at(-1)?.[0] ?? 0) - 1
    }
  }

  /** Some letters after one that was at `index`. If it is gone, the first ones: none is skipped. */
  private async readAfter(index: number, fingerprint: number, count: number): Promise<Stored[]> {
    const [first, ...rest] = await this.read(index, 1, 'whole', count + 1)
    if (first?.[1] === fingerprint) return rest
    for await (const [earlier, print] of this.headsBackFrom(index - 1)) {
      if (print === fingerprint) return this.readAfter(earlier, fingerprint, count)
    }
    return this.read(0, 1, 'whole', count)
  }

  async list<T>({ group, limit, after }: LetterPage): Promise<DeadLetter<T>[]> {
    const count = group === undefined ? Math.min(limit, COMMAND_SIZE) : COMMAND_SIZE
    const letters: DeadLetter<T>[] = []
    let last = after === undefined ? undefined : readCursor(after, 2)
    while (letters.length < limit) {
      const some = await (last
        ? this.readAfter(last[0], last[1], count)
        : this.read(0, 1, 'whole', count))
      if (some.length === 0) break
      // The walk has started over.
      if (some[0][0] === 0) letters.length = 0
      letters.push(
        ...some.map(listed<T>).filter((letter) => (group ?? letter.group) === letter.group),
      )
      const [index, fingerprint] = some[some.length - 1]
      last = [index, fingerprint]
    }
    return letters.slice(0, limit)
  }

  async countByGroup(): Promise<Map<string | undefined, number>> {
    const counts = new Map<string | undefined, number>()
    for await (const [, , head] of this.headsBackFrom(END)) {
      const { group } = decodeDeadLetter(head)
      counts.set(group, (counts.get(group) ?? 0) + 1)
    }
    return counts
  }

  /** It walks from the end, so it skips no letter that moves, and leaves those that come later. */
  async remove<T>(test: LetterTest<T>, retry: boolean): Promise<number> {
    let total = 0
    let tries = 1
    for (let from = END; from >= 0;) {
      const some = await this.read(from, -1, 'whole')
      if (some.length === 0) break
      const [removed, missed] = await this.removeAmong(some, test, retry)
      total += removed
      tries = missed > 0 && tries < MAX_TRIES ? tries + 1 : 1
      from = tries > 1 ? some[0][0] - removed : some[some.length - 1][0] - 1
    }
    return total
  }

  private async removeAmong<T>(
    some: Stored[],
    test: LetterTest<T>,
    retry: boolean,
  ): Promise<[removed: number, missed: number]> {
    const args: Argument[] = []
    for (const stored of some) {
      const [index, fingerprint] = stored
      const letter = listed<T>(stored)
      if (!test(letter)) continue
      if (!retry) args.push(index, fingerprint, '', '')
      else if (letter.group)
        args.push(index, fingerprint, redisName(letter.group), revivedEnvelope(letter))
    }
    return args.length > 0 ? this.connection.run(REMOVE_LETTERS, this.keys, args) : [0, 0]
  }
}
