// The types of paths. Collections are known by a method or two, which keeps the compiler fast.

type Primitive = string | number | bigint | boolean | symbol | null | undefined

/** What has no parts to reach, once the collections with keys or positions are ruled out. */
type Leaf =
  | Primitive
  | Date
  | RegExp
  | ArrayBuffer
  | ArrayBufferView
  | ((...given: never[]) => unknown)
  | { hashCode(): number }
  | { toArray(): unknown; isEmpty(): boolean }

/** What a version has, and a builder lacks. */
interface Version {
  transient(): unknown
}

type KeyedParts<T> = T extends { groups(): infer Groups; readonly keyCount: number }
  ? KeyedParts<Groups>
  : T extends { counts(): infer Counts }
    ? KeyedParts<Counts>
    : T extends { getOrThrow(key: infer Key): infer Value }
      ? ['map', Key, Value]
      : T extends { toggle(member: infer Member): unknown }
        ? ['set', Member, Member]
        : T extends { toArray(): (infer Item)[] } & ({ findIndex: unknown } | { query: unknown })
          ? ['list', number, Item]
          : ['leaf', never, never]

/** The form of a value, with the types of a collection's steps and of what they lead to. */
type Parts<T> = T extends Version
  ? KeyedParts<T>
  : T extends Leaf
    ? ['leaf', never, never]
    : T extends readonly (infer Item)[]
      ? ['list', number, Item]
      : T extends ReadonlyMap<infer Key, infer Value>
        ? ['map', Key, Value]
        : T extends ReadonlySet<infer Member>
          ? ['set', Member, Member]
          : ['fields', Exclude<keyof T, symbol>, never]

type StepOf<T> = unknown extends T ? unknown : Parts<T>[1]

/** Whether an object may lack a field. One with an index signature may lack any. */
type IsOptional<T, Name extends keyof T> = number extends keyof T
  ? true
  : string extends keyof T
    ? true
    : Record<never, never> extends Pick<T, Name>
      ? true
      : false

/** What one step leads to. `Missing` joins it where the step may lead nowhere. */
type Child<T, Step, Missing> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? Step extends number
      ? T[Step] | (`${Step}` extends keyof T ? never : Missing)
      : Missing
    : Parts<T>[0] extends 'fields'
      ? Step extends keyof T
        ? T[Step] | (IsOptional<T, Step> extends true ? Missing : never)
        : Missing
      : Parts<T>[2] | Missing

type At<T, Steps, Missing> = Steps extends readonly []
  ? T
  : Steps extends readonly [infer Step, ...infer Rest]
    ? At<Child<T, Step, Missing>, Rest, Missing>
    : unknown

/** The type of the value at a path. */
export type ValueAt<State, Steps> = At<State, Steps, never>

/** The same, with `undefined` where the path may lead nowhere. */
export type FoundAt<State, Steps> = At<State, Steps, undefined>

/** The path, with its first wrong step replaced by those that could stand there. */
type Corrected<T, Steps> = Steps extends readonly [infer Step, ...infer Rest]
  ? [Step] extends [StepOf<T>]
    ? readonly [Step, ...Corrected<Child<T, Step, never>, Rest>]
    : readonly [StepOf<T>, ...Rest]
  : Steps extends readonly []
    ? readonly []
    : Steps extends readonly (infer Step)[]
      ? unknown extends Step | T
        ? Steps
        : readonly [StepOf<T>]
      : never

/**
 * Any path. TypeScript 5.0 loses a `const` type parameter inside `PathIn`, and it takes the tuple
 * and the two literals here as hints to keep each step's own type.
 */
export type LiteralPath =
  readonly [] | readonly ('' | 0 | NonNullable<unknown> | null | undefined)[]

/** `Steps`, if it is a path through `State`. A `Path`, whose steps are unknown, is not checked. */
export type PathIn<State, Steps> = Steps & NoInfer<Corrected<State, Steps>>

type PartialEntries<Key, Value> =
  | ReadonlyMap<Key, DeepPartial<Value>>
  | { transient(): unknown; entries(): Iterable<[Key, DeepPartial<Value>]> }
  | (Key extends string | number ? { readonly [Name in Key]?: DeepPartial<Value> } : never)

/** A part of a nest. A map or table may be given as any map, or as an object. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends unknown
    ? Parts<T> extends ['map', infer Key, infer Value]
      ? T | PartialEntries<Key, Value>
      : Parts<T>[0] extends 'fields'
        ? { readonly [Name in keyof T]?: DeepPartial<T[Name]> }
        : T
    : never
