// What the files of format 2 in fixtures/ hold. Those files are never written again.
import { BiMap, MultiMap, MultiSet, structural } from '../../src/index.js'
import { Money, named } from './support.js'

const { caseless, copyList } = named

export const before = {
  buffer: Uint8Array.of(0, 255, 16).buffer,
  view: new DataView(Uint8Array.of(1, 2, 3, 4).buffer, 1, 2),
  arrays: [
    Int8Array.of(-1),
    Uint8Array.of(),
    Uint8ClampedArray.of(1, 2),
    Int16Array.of(-2, 258),
    Uint16Array.of(1, 2, 3).subarray(1),
    Int32Array.of(-3),
    Uint32Array.of(2 ** 32 - 1),
    Float32Array.of(0.5, -0),
    Float64Array.of(0.1, Infinity),
    BigInt64Array.of(-4n),
    BigUint64Array.of(2n ** 63n),
  ],
  pattern: /^<\/[a-z]+\n$/giu,
  price: new Money(1250n, 'EUR'),
  multiMap: MultiMap.from<any, any>(
    [
      ['fruit', 'Fig'],
      ['fruit', 'pear'],
      [[1], 'one'],
      ['nut', 'pecan'],
    ],
    { equality: structural, copy: copyList, valueEquality: caseless },
  ),
  multiSet: MultiSet.from(['a', 'A', 'b', 'c', 'c'], { equality: caseless }),
  biMap: BiMap.from<string, any>(
    [
      ['a', [1]],
      ['b', [2]],
      ['c', [3]],
    ],
    { valueEquality: structural },
  ),
}

export const after = {
  ...before,
  arrays: [...before.arrays, Uint8Array.of(7)],
  price: new Money(990n, 'CHF'),
  multiMap: before.multiMap
    .deleteKey([1])
    .delete('fruit', 'FIG')
    .add('fruit', 'kiwi')
    .add('herb', 'dill'),
  multiSet: before.multiSet.delete('a').delete('b').add('d', 3),
  biMap: before.biMap.set('a', [2]).set('d', [1]),
}
