import type { Draft, ThunkAction, UnknownAction } from '@reduxjs/toolkit'
import { checkFunction, refuse } from '../core/checks.js'
import { familyOf } from '../core/protocol.js'
import { merge3Deep } from '../deep/merge/merge3.js'

/** What `createApi` of RTK Query gives, as far as `updateTableQuery` needs it. */
interface QueryApi {
  readonly endpoints: object
  readonly util: { updateQueryData(...args: never[]): Thunk<never> }
}

/** A selector takes `skipToken` too, which is a symbol. */
type ArgumentOf<Endpoint> = Endpoint extends { select(argument: infer Argument): unknown }
  ? Exclude<Argument, symbol>
  : never

type StateOf<Endpoint> = Endpoint extends {
  select(argument: never): (state: infer State) => unknown
}
  ? State
  : never

type DataOf<Endpoint> = Endpoint extends { select(argument: never): (state: never) => infer Entry }
  ? NonNullable<Entry['data' & keyof Entry]>
  : never

type Recipe<Data> = (data: Draft<Data>) => Data | void

interface Patch {
  readonly op: 'replace' | 'remove' | 'add'
  readonly path: (string | number)[]
  readonly value?: unknown
}

/** What the thunk of `updateTableQuery` gives. */
export interface TableQueryUpdate {
  /** As those of `updateQueryData`. They replace a collection whole. */
  readonly patches: Patch[]
  readonly inversePatches: Patch[]
  /** Takes back this change alone, once. A value that has changed again since stays as it is. */
  undo(): void
}

type Thunk<State> = ThunkAction<TableQueryUpdate, State, unknown, UnknownAction>

/** The same API, for any endpoint. */
interface AnyApi {
  readonly endpoints: Record<
    string,
    { select?(argument: unknown): (state: unknown) => { readonly data?: unknown } } | undefined
  >
  readonly util: {
    updateQueryData(
      name: string,
      argument: unknown,
      recipe: (data: never) => unknown,
    ): Thunk<unknown>
  }
}

/**
 * A thunk like RTK Query's `updateQueryData`, for cached data that holds a collection. Its
 * `undo()` takes back only its own change, where that of `updateQueryData` puts the whole older
 * collection back. Undoing skips the rows that no edit has touched.
 */
export function updateTableQuery<
  Api extends QueryApi,
  Name extends keyof Api['endpoints'] & string,
>(
  api: Api,
  endpoint: Name,
  argument: ArgumentOf<Api['endpoints'][Name]>,
  recipe: Recipe<DataOf<Api['endpoints'][Name]>>,
): Thunk<StateOf<Api['endpoints'][Name]>>
export function updateTableQuery(
  api: AnyApi,
  endpoint: string,
  argument: unknown,
  recipe: (data: never) => unknown,
): Thunk<unknown> {
  checkFunction('recipe', recipe)
  const select =
    api?.endpoints?.[endpoint]?.select?.(argument) ??
    refuse('endpoint', 'the name of a query of the api', endpoint)
  const update = (change: typeof recipe) => api.util.updateQueryData(endpoint, argument, change)

  return (dispatch, getState) => {
    const cached = () => select(getState()).data
    const before = cached()
    // RTK Query patches with Immer, which takes no class instance as the root.
    if (familyOf(before))
      refuse('the cached data', 'an object around the collection, as { table }', before)
    const { patches, inversePatches } = dispatch(update(recipe))
    const after = cached()
    let isUndone = false
    function undo(): void {
      const now = cached()
      if (isUndone || now === undefined) return
      isUndone = true
      const { merged } = merge3Deep(after, now, before)
      if (merged !== now) dispatch(update(() => merged))
    }
    return { patches, inversePatches, undo }
  }
}
