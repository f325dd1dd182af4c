/** An enum, so that the bundler inlines it. The tests build a copy with a smaller `Bits`. */
export const enum Width {
  Bits = 5,
  /** The most elements in a leaf or a buffer, and the most children in a branch. */
  Max = 1 << Bits,
  Mask = Max - 1,
  Half = Max >> 1,
}
