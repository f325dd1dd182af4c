/** Callbacks to tell of an event. One that is added twice is called twice. */
export class Listeners {
  private readonly all = new Set<() => void>()

  get size(): number {
    return this.all.size
  }

  /** Gives the function that removes it. */
  add(listener: () => void): () => void {
    const own = (): void => listener()
    this.all.add(own)
    return () => void this.all.delete(own)
  }

  tell(): void {
    for (const listener of [...this.all]) if (this.all.has(listener)) listener()
  }
}
