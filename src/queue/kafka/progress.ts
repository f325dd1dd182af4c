import { DONE, Ledger, type Mark, type Span } from './ledger.js'

/** On `'trial'`, a record runs alone, and a crash counts against it. */
type State = 'waiting' | 'running' | 'trial'

/** A record that has been read. Only its `progress` changes its state. */
export interface Place {
  readonly progress: Progress
  readonly offset: number
  readonly crashes: number
  state: State
}

function markOf({ state, crashes }: Place): Mark {
  if (state === 'waiting') return { state, crashes }
  return { state: 'running', crashes: state === 'trial' ? crashes + 1 : Math.max(crashes, 1) }
}

/** How far one partition has been read, and what has become of each record. */
export class Progress {
  /** The offset after the last one read. */
  private end = 0
  /** From here up to `end`, every record is waiting and has no crash. */
  private touchedEnd = 0
  /** In ascending order, since offsets are read so. */
  private readonly unfinished = new Map<number, Place>()
  private stored = new Ledger()
  private changes = 0
  private lastFinish = 0
  private recordedChanges = 0

  constructor(
    readonly topic: string,
    readonly partition: number,
  ) {}

  /** Takes in what the group has committed, which may be the work of another holder. */
  inherit(stored: Ledger): void {
    this.stored = stored
    this.end = Math.max(this.end, stored.start)
    for (const offset of this.unfinished.keys()) {
      if (stored.markAt(offset).state === 'done') this.unfinished.delete(offset)
    }
    this.touchedEnd = Math.max(this.touchedEnd, Math.min(stored.end, this.end))
  }

  /** Whether it knows of offsets that a log of this length cannot hold. */
  isBeyond(logEnd: number): boolean {
    return Math.max(this.end, this.stored.end) > logEnd
  }

  /** Gives nothing for a record that is finished, or that is read again after a rebalance. */
  begin(offset: number, crashesBefore = 0): Place | undefined {
    if (offset < this.end) return undefined
    this.end = offset + 1
    const mark = this.stored.markAt(offset)
    if (offset < this.stored.end) this.touch(offset)
    if (mark.state === 'done') return undefined
    const crashes = Math.max(mark.crashes, crashesBefore)
    const place: Place = { progress: this, offset, crashes, state: 'waiting' }
    this.unfinished.set(offset, place)
    return place
  }

  /** False once it is finished, by anyone, or the partition is no longer ours. */
  isOpen(place: Place): boolean {
    return this.unfinished.get(place.offset) === place
  }

  setState(place: Place, state: State): void {
    place.state = state
    this.touch(place.offset)
  }

  finish(place: Place): void {
    if (!this.isOpen(place)) return
    this.unfinished.delete(place.offset)
    this.touch(place.offset)
    this.lastFinish = this.changes
  }

  /** Lets go of all that was read. It must not be committed afterwards. */
  revoke(): void {
    this.unfinished.clear()
  }

  private touch(offset: number): void {
    this.touchedEnd = Math.max(this.touchedEnd, offset + 1)
    this.changes++
  }

  get hasUnrecordedChanges(): boolean {
    return this.changes > this.recordedChanges
  }

  get hasUnrecordedWork(): boolean {
    return this.lastFinish > this.recordedChanges
  }

  /** What to commit now, and a function to call once the broker has it. */
  snapshot(): [ledger: Ledger, onRecorded: () => void] {
    const { changes, end, stored } = this
    const start = this.unfinished.keys().next().value ?? end
    const spans: Span[] = []
    const extend = (to: number, { state, crashes }: Mark): void => {
      const last = spans.at(-1)
      if (to <= (last?.end ?? start)) return
      if (last?.state === state && last.crashes === crashes) spans.pop()
      spans.push({ end: to, state, crashes })
    }
    // The spans that were stored for unread records can only follow those of all read ones.
    const limit = stored.end > end ? end : this.touchedEnd
    for (const [offset, place] of this.unfinished) {
      if (offset >= limit) break
      extend(offset, DONE)
      extend(offset + 1, markOf(place))
    }
    extend(limit, DONE)
    if (stored.end > end) for (const span of stored.spans) extend(span.end, span)
    const onRecorded = (): void => {
      this.recordedChanges = changes
    }
    return [new Ledger(start, spans), onRecorded]
  }
}
