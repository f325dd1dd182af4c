import { ABSENT } from '../core/protocol.js'
import type { Container, Keyed, KeyedDraft, List, ListDraft } from './containers/types.js'
import { checkDepth, misfit } from './errors.js'

/** A container that is being written. `node` is what it was when opened. */
export type Opened =
  | {
      readonly isList: true
      readonly container: List
      readonly node: object
      readonly draft: ListDraft
    }
  | {
      readonly isList: false
      readonly container: Keyed
      readonly node: object
      readonly draft: KeyedDraft
    }

function open(container: Container, node: object): Opened {
  return container.form === 'list'
    ? { isList: true, container, node, draft: container.open(node) }
    : { isList: false, container, node, draft: container.open(node) }
}

/** How an editor opens a value, and finds the step that a part of a path names in it. */
export interface Route<Part> {
  containerOf(value: unknown): Container | undefined
  stepOf(parent: Opened, part: Part): unknown
}

interface Level<Part> {
  readonly opened: Opened
  /** The way here from the level above. */
  readonly part?: Part
  readonly step?: unknown
  isWritten: boolean
}

/**
 * Many writes to a state, which stays as it is. The containers on the latest path stay open, so a
 * run of writes under one of them copies it once, and checks its unique keys once.
 */
export class Editor<Part> {
  private readonly levels: Level<Part>[] = []

  constructor(
    private state: unknown,
    private readonly route: Route<Part>,
  ) {}

  /** The steps to the container that was last reached. */
  get path(): unknown[] {
    return this.levels.slice(1).map(({ step }) => step)
  }

  /** Closes the containers that are not on a path. It throws if one breaks a rule of its kind. */
  leave(parts: readonly Part[]): void {
    const { levels } = this
    const most = Math.min(levels.length, parts.length + 1)
    let kept = 1
    while (kept < most && Object.is(levels[kept].part, parts[kept - 1])) kept++
    this.closeDownTo(kept)
  }

  /** Opens the container at a path. It throws if there is none. */
  reach(parts: readonly Part[]): Opened {
    checkDepth(parts.length)
    const { levels } = this
    this.leave(parts)
    if (levels.length === 0) this.enter(this.state)
    for (const part of parts.slice(levels.length - 1)) {
      const { opened } = levels[levels.length - 1]
      const step = this.route.stepOf(opened, part)
      this.enter(step === ABSENT ? ABSENT : opened.draft.get(step), part, step)
    }
    return levels[levels.length - 1].opened
  }

  /** The same, for a container that is about to be written. */
  write(parts: readonly Part[]): Opened {
    const opened = this.reach(parts)
    this.levels[this.levels.length - 1].isWritten = true
    return opened
  }

  replace(state: unknown): void {
    this.closeDownTo(0)
    this.state = state
  }

  /** The state as it is now. More writes may follow. */
  current(): unknown {
    this.closeDownTo(0)
    return this.state
  }

  private enter(value: unknown, part?: Part, step?: unknown): void {
    const container = this.route.containerOf(value)
    if (value === ABSENT) misfit('its parent is missing')
    if (!container) misfit('its parent has no keys or positions')
    this.levels.push({ opened: open(container, value as object), part, step, isWritten: false })
  }

  private closeDownTo(count: number): void {
    const { levels } = this
    while (levels.length > count) {
      const { opened, step, isWritten } = levels.pop()!
      if (!isWritten) continue
      const parent = levels.at(-1)
      if (parent) {
        parent.opened.draft.set(step, opened.draft.finish())
        parent.isWritten = true
      } else this.state = opened.draft.finish()
    }
  }
}
