/** One entry of a journal. A storage keeps it as it is, and need not understand it. */
export interface JournalEntry {
  /** Sixteen hexadecimal digits, which no other entry has. */
  readonly id: string
  /**
   * One or more texts, each of at most 262,144 UTF-16 code units. None holds a tab, a line break or
   * half of a surrogate pair.
   */
  readonly parts: readonly string[]
}

/**
 * Where a journal lives: a list of entries, which several writers may share. Each call takes effect
 * whole or not at all, also through a crash, and a write is durable when its promise resolves.
 * `storageContract`, from `perdure/testing`, checks an implementation.
 */
export interface JournalStorage {
  /** The entries that follow the one whose id is `after`, in order. If none has that id, all. */
  read(after: string | undefined): Promise<readonly JournalEntry[]>
  /**
   * Adds an entry and gives `true`, provided that the last entry's id is `after`, or that there is
   * no entry and `after` is `undefined`. Otherwise it changes nothing and gives `false`.
   */
  append(entry: JournalEntry, after: string | undefined): Promise<boolean>
  /**
   * Puts an entry in the place of the one with the same id, and removes all before that. If none
   * has that id, it changes nothing.
   */
  replace(entry: JournalEntry): Promise<void>
  /** Calls `listener` after another writer has appended, until the function that it gives is called. */
  watch?(listener: () => void): () => void
  /** Lets go of connections. A later call of another method opens them again. */
  close?(): Promise<void>
}
