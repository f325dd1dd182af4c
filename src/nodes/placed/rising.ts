/**
 * O(n log n), and O(n) where all rise. The indexes of a longest subsequence of `numbers` that
 * rises, in ascending order. It is found by patience sorting.
 */
export function longestRising(numbers: readonly number[]): number[] {
  /** At k, the index of the least number that ends a rising subsequence of k + 1. */
  const ends: number[] = []
  const previous = numbers.map((number, index) => {
    let high = ends.length
    let low = high > 0 && numbers[ends[high - 1]] < number ? high : 0
    while (low < high) {
      const middle = (low + high) >> 1
      if (numbers[ends[middle]] < number) low = middle + 1
      else high = middle
    }
    ends[low] = index
    return low > 0 ? ends[low - 1] : -1
  })
  for (let k = ends.length - 1; k > 0; k--) ends[k - 1] = previous[ends[k]]
  return ends
}
