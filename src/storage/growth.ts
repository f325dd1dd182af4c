/** A log under this size is never worth a snapshot. */
const LEAST_LOG_SIZE = 16_384
/** Opening replays each change. One to a long history costs as much as this much of a snapshot. */
const COST_OF_A_CHANGE = 32_768
const LEAST_CHANGES = 200

/**
 * Decides when to compact: once the log is half the snapshot's size, which bounds the room taken,
 * or once it has so many changes that they would slow the next opening.
 */
export class Growth {
  private snapshotSize = 0
  private logSize = 0
  private changes = 0

  get isDue(): boolean {
    return (
      this.logSize > Math.max(this.snapshotSize / 2, LEAST_LOG_SIZE) ||
      this.changes > Math.max(this.snapshotSize / COST_OF_A_CHANGE, LEAST_CHANGES)
    )
  }

  addChange(size: number): void {
    this.logSize += size
    this.changes++
  }

  setSnapshot(size: number): void {
    this.snapshotSize = size
  }

  /** Counts the log from here. So a compaction that fails is not tried again at every save. */
  restart(): void {
    this.logSize = 0
    this.changes = 0
  }
}
