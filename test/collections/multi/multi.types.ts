import { BiMap, MultiMap, MultiSet, type HashSet, type PersistentMap } from 'perdure'

const tags = MultiMap.of(['tea', 1])
const codes = BiMap.fromObject({ FR: 33 })

export const values: HashSet<number> = tags.get('tea')
export const inverse: MultiMap<number, string> = tags.inverse()
export const top: [string, number][] = MultiSet.of('a').mostCommon(1)
export const key: string | undefined = codes.keyOf(33)
export const map: PersistentMap<number, string> = codes.inverse()
export const texts: BiMap<string, string> = codes.map(String)

// @ts-expect-error -- the values are numbers
tags.has('tea', 'hot')
// @ts-expect-error -- a pair is removed by its key and its value
tags.delete('tea')
// @ts-expect-error -- a bimap copies no keys
BiMap.empty({ copy: (n: number) => n })
