import { sequenceT } from 'fp-ts/Apply'
import type { Vector } from 'perdure'
import * as V from 'perdure/fp/Vector'

const pairs = sequenceT(V.Apply)(V.of(1), V.of('a'))
export const right: Vector<[number, string]> = pairs
// @ts-expect-error: the result is not `any`
export const wrong: Vector<[string, string]> = pairs
