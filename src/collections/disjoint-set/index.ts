export {
  DisjointSet,
  type DisjointGroups,
  type DisjointSetAccess,
  type DisjointSetBuilder,
  type DisjointSetFactory,
  type DisjointSetOptions,
} from './disjoint-set.js'
