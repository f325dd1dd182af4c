// Each contender creates a file of its own in the folder, and then lists the folder. Whoever sees no
// other's file holds the lock: of two that overlap, at least one sees the other. No name is ever
// used twice, so removing a dead process's file can never remove a live one's.

import { createHash } from 'node:crypto'
import { existsSync, readlinkSync } from 'node:fs'
import { readdir, stat, unlink, utimes, writeFile } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fieldOf } from '../errors.js'
import { newId } from '../record.js'

const LOCK_NAME = /^lock\.\d+\.([\da-f]+)\.(\d+)\.[\da-f]+$/
const HEARTBEAT_MS = 2000
/** A lock that shows no heartbeat for this long is dead, whatever its process id says. */
const SILENCE_MS = 20_000
const LONGEST_PAUSE_MS = 8

/** Gives `undefined` where the file or folder does not exist. */
export async function ifPresent<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation
  } catch (error) {
    if (fieldOf(error, 'code') === 'ENOENT') return undefined
    throw error
  }
}

/** Names the processes whose ids mean the same as ours. Containers on one host differ in that. */
function processSpace(): string {
  const namespace = existsSync('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : ''
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 12)
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 is never sent: it only asks whether the process exists.
    process.kill(pid, 0)
    return false
  } catch (error) {
    return fieldOf(error, 'code') === 'ESRCH'
  }
}

/** What a task knows of the lock that it runs under. */
export interface Held {
  /** The names in the folder when the lock was taken. */
  readonly names: readonly string[]
  /** Throws if the lock was taken for dead. Synchronous, so that a write can follow with no gap. */
  confirm(): void
}

/** When each rival's heartbeat was first seen, by our own clock: another machine's may differ. */
type Sightings = Map<string, { readonly beat: number; readonly since: number }>

export class FolderLock {
  private readonly space = processSpace()
  /** Our own files that could not be removed. Others must wait until they have been silent. */
  private readonly abandoned = new Set<string>()

  constructor(private readonly folder: string) {}

  async hold<T>(task: (held: Held) => Promise<T>): Promise<T> {
    const own = `lock.${Date.now()}.${this.space}.${process.pid}.${newId()}`
    const path = join(this.folder, own)
    const beat = (): void => void utimes(path, new Date(), new Date()).catch(() => {})
    const heartbeat = setInterval(beat, HEARTBEAT_MS).unref()
    const confirm = (): void => {
      if (existsSync(path)) return
      throw new Error('this process stalled, and lost its lock on the folder')
    }
    try {
      return await task({ names: await this.acquire(own), confirm })
    } finally {
      clearInterval(heartbeat)
      // The task's outcome stands, whatever becomes of the file.
      await ifPresent(unlink(path)).catch(() => this.abandoned.add(own))
    }
  }

  private async acquire(own: string): Promise<string[]> {
    const path = join(this.folder, own)
    const sightings: Sightings = new Map()
    for (;;) {
      await writeFile(path, '')
      const names = await readdir(this.folder)
      const rivals = names.filter((name) => name !== own && LOCK_NAME.test(name))
      if (rivals.length === 0) return names
      // Names sort by age. The oldest contender keeps its file, so that nobody waits for ever.
      if (rivals.some((rival) => rival < own)) await ifPresent(unlink(path))
      for (const rival of rivals) {
        if (await this.isDead(rival, sightings)) await ifPresent(unlink(join(this.folder, rival)))
      }
      await sleep(1 + Math.random() * LONGEST_PAUSE_MS)
    }
  }

  private async isDead(name: string, sightings: Sightings): Promise<boolean> {
    if (this.abandoned.has(name)) return true
    const [, space, pid] = LOCK_NAME.exec(name) ?? []
    if (space === this.space && hasEnded(Number(pid))) return true
    const beat = (await ifPresent(stat(join(this.folder, name))))?.mtimeMs
    if (beat === undefined) return false
    const seen = sightings.get(name)
    if (seen?.beat === beat) return performance.now() - seen.since > SILENCE_MS
    sightings.set(name, { beat, since: performance.now() })
    return false
  }
}
