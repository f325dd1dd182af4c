/** Checks, by kind, that throw through `demand`. A builder has its own kind, as `SortedMapBuilder`. */
export type Checkers = Readonly<Record<string, (collection: never) => void>>
