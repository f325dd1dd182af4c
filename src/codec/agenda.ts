/** So many values take a few milliseconds to write. */
const VALUES_A_SLICE = 4000
const MILLISECONDS_A_SLICE = 5

/**
 * Lets a recursion stop and go on. Once a slice is full, the recursion unwinds and leaves each step
 * that it skips as a task. The tasks run in the order that the recursion would have taken.
 */
export class Agenda {
  /** The values that still fit in this slice. */
  private room: number
  private deadline = Date.now() + MILLISECONDS_A_SLICE
  /** The next task is the last. */
  private readonly waiting: (() => void)[] = []
  /** What the running task has left, the first first. */
  private readonly added: (() => void)[] = []

  constructor(private readonly isSliced: boolean) {
    this.room = isSliced ? VALUES_A_SLICE : 1
  }

  get isFull(): boolean {
    return this.room <= 0
  }

  countValue(): void {
    if (this.isSliced) this.room--
  }

  /** Follows a step whose cost no count of values tells, such as comparing two versions. */
  checkClock(): void {
    if (this.isSliced && Date.now() >= this.deadline) this.room = 0
  }

  add(task: () => void): void {
    this.added.push(task)
  }

  /** Runs the tasks, and yields between slices. */
  *run(): Generator<void, void> {
    for (let task = this.next(); task; task = this.next()) {
      if (this.isFull) {
        yield
        this.room = VALUES_A_SLICE
        this.deadline = Date.now() + MILLISECONDS_A_SLICE
      }
      task()
    }
  }

  private next(): (() => void) | undefined {
    while (this.added.length > 0) this.waiting.push(this.added.pop()!)
    return this.waiting.pop()
  }
}
