export {
  SegmentTree,
  type SegmentMonoid,
  type SegmentTreeAccess,
  type SegmentTreeBuilder,
  type SegmentTreeFactory,
} from './segment-tree.js'
