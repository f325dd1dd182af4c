// Sorted input makes an unbalanced tree a chain, and each insert at its end copies the whole chain:
// five billion nodes for 100,000 keys. So a run of such inserts is only noted, in O(1) each, and
// the first other operation copies the chain once. The shape is just what it would have been.

import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import type { Direction, Engine, SortedRules } from '../engine.js'
import { plainWrites } from '../plain-writes.js'
import { createNode, type BinaryNode, link, sizeOf, type BinaryEngine, type Tree } from './node.js'

/** An edge shorter than this is copied at once. */
const LONG_EDGE = 32

/** A tree, and the entries that are still to be hung from one of its ends. */
class Run {
  constructor(
    readonly base: BinaryNode,
    readonly direction: Direction,
    /** The entry at the very end. Those noted before it follow through `left`. */
    readonly last: BinaryNode,
    readonly size: number,
  ) {}
}

type Root = Tree | Run

const finished = /* @__PURE__ */ new WeakMap<Run, Tree>()

function edgeOf(tree: Tree, direction: Direction): BinaryNode[] {
  const edge: BinaryNode[] = []
  for (; tree !== null; tree = direction > 0 ? tree.right : tree.left) edge.push(tree)
  return edge
}

function finish({ base, direction, last }: Run): Tree {
  const hang = (end: Tree, node: BinaryNode, inner: Tree): Tree =>
    direction > 0 ? link(inner, node, end, 0, null) : link(end, node, inner, 0, null)
  const chain = edgeOf(last, -1).reduce<Tree>((end, node) => hang(end, node, null), null)
  return edgeOf(base, direction).reduceRight(
    (end, node) => hang(end, node, direction > 0 ? node.left : node.right),
    chain,
  )
}

function top(root: Root): Tree {
  if (!(root instanceof Run)) return root
  if (!finished.has(root)) finished.set(root, finish(root))
  return finished.get(root)!
}

function isPast(end: BinaryNode, key: unknown, direction: Direction, rules: SortedRules): boolean {
  return compareKeys(end.key, key, rules) * direction < 0
}

function isPastLongEdge(
  end: Tree,
  key: unknown,
  direction: Direction,
  rules: SortedRules,
): boolean {
  for (let length = 1; end !== null; length++) {
    const next: Tree = direction > 0 ? end.right : end.left
    if (next === null) return length >= LONG_EDGE && isPast(end, key, direction, rules)
    end = next
  }
  return false
}

/** The end at which a key would start or extend a run, or 0. */
function runDirection(root: Root, key: unknown, rules: SortedRules): Direction | 0 {
  if (root instanceof Run) return isPast(root.last, key, root.direction, rules) ? root.direction : 0
  return isPastLongEdge(root, key, 1, rules) ? 1 : isPastLongEdge(root, key, -1, rules) ? -1 : 0
}

/** An unbalanced engine, made to take sorted input in linear time. */
export function deferringRuns(engine: BinaryEngine): BinaryEngine<Root> {
  /** An operation that changes nothing must give back the root that it got. */
  const keep = (root: Root, result: Tree): Root => (result === top(root) ? root : result)
  const write: Engine<Root>['write'] = (root, key, value, decide, rules, owner) => {
    const direction = runDirection(root, key, rules)
    if (!direction) return keep(root, engine.write(top(root), key, value, decide, rules, owner))
    if (decide) value = decide(NONE, value, key)
    if (value === NONE) return root
    if (rules.copy) key = rules.copy(key)
    const [base, previous] = root instanceof Run ? [root.base, root.last] : [root!, null]
    const last = createNode(key, previous, null, rules.keysOnly ? key : value, 1, 0, null)
    return new Run(base, direction, last, root!.size + 1)
  }
  return {
    ...engine,
    top,
    size: (root) => (root instanceof Run ? root.size : sizeOf(root)),
    get: (root, key, fallback, rules) =>
      root instanceof Run && runDirection(root, key, rules)
        ? fallback
        : engine.get(top(root), key, fallback, rules),
    write,
    ...plainWrites(write),
    locate: (root, key, rules) => engine.locate(top(root), key, rules),
    slice: (root, start, end, rules) => engine.slice(top(root), start, end, rules),
    transform: (root, change, rules) => keep(root, engine.transform(top(root), change, rules)),
    merge: (mine, theirs, plan, rules) =>
      keep(mine, engine.merge(top(mine), top(theirs), plan, rules)),
    diff: (older, newer, visit, rules) => engine.diff(top(older), top(newer), visit, rules),
    some: (root, test, rules) => engine.some(top(root), test, rules),
    scan: (root, ...rest) => engine.scan(top(root), ...rest),
    seek: (root, index, rules) => engine.seek(top(root), index, rules),
  }
}
