/** How far one partition has been read, and how far it is finished. */
export class Progress {
  /** The offset after the last one read. */
  end = 0n
  committed = 0n
  /** Set when the partition is no longer ours: what was read and not given out is then dropped. */
  revoked = false
  /** In ascending order, since offsets are read so. */
  private readonly unfinished = new Set<bigint>()

  constructor(
    readonly topic: string,
    readonly partition: number,
  ) {}

  /** Tells whether the offset is new. After a rebalance, reading starts again from the last commit. */
  begin(offset: bigint): boolean {
    if (offset < this.end) return false
    this.unfinished.add(offset)
    this.end = offset + 1n
    return true
  }

  finish(offset: bigint): void {
    this.unfinished.delete(offset)
  }

  /** The offset below which all is finished. */
  safeOffset(): bigint {
    return this.unfinished.values().next().value ?? this.end
  }
}

/** Where a record is. */
export interface Place {
  readonly progress: Progress
  readonly offset: bigint
}
