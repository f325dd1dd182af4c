// Do-notation for the sequences: each element is a scope, an object of the names bound so far.

import type { SequenceKind, SequenceName, SequenceOf } from './kinds.js'
import type { Scope } from './sequence-types.js'
import { chain, type Stage } from './sequences.js'
import { map } from './transforms.js'

// The compiler types a computed key as any string, so these two say which it is.
const named = <N extends string, A>(name: N, a: A) => ({ [name]: a }) as { readonly [K in N]: A }
const widened = <A, N extends string, B>(scope: A, name: N, b: B) =>
  ({ ...scope, [name]: b }) as Scope<A, N, B>

export const bindTo =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <N extends string>(name: N) =>
  <A>(fa: SequenceOf<F, A>): SequenceOf<F, { readonly [K in N]: A }> =>
    map(kind)((a: A) => named(name, a))<unknown>(fa)

export const bindValue =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <N extends string, A, B>(
    name: Exclude<N, keyof A>,
    f: (a: A) => B,
  ): Stage<F, A, Scope<A, N, B>> =>
    map(kind)((scope: A) => widened<A, N, B>(scope, name, f(scope)))<unknown>

export const bind =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <N extends string, A, B>(
    name: Exclude<N, keyof A>,
    f: (a: A) => SequenceOf<F, B>,
  ): Stage<F, A, Scope<A, N, B>> =>
    chain(kind)<A, Scope<A, N, B>>((scope) =>
      map(kind)((b: B) => widened<A, N, B>(scope, name, b))<unknown>(f(scope)),
    )

export const apS =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <N extends string, A, B>(
    name: Exclude<N, keyof A>,
    fb: SequenceOf<F, B>,
  ): Stage<F, A, Scope<A, N, B>> =>
    bind(kind)<N, A, B>(name, () => fb)
