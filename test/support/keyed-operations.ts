import assert from 'node:assert/strict'
import fc from 'fast-check'
import { KeyExistsError } from '../../src/index.js'
import { failingAfter, pick, Planned, value, write, type KeyedOperations } from './keyed-steps.js'
import type { Contents, Entry, Held, KeyedWorld, Subject } from './keyed-world.js'
import { operation } from './model.js'

/** The steps that maps and sets both take. */
export function sharedOperations({ key, family, from, others = [] }: Subject): KeyedOperations {
  const isSet = family === 'set'
  const entry: fc.Arbitrary<Entry> = isSet ? key.map((k) => [k, k]) : fc.tuple(key, value)
  const entries = fc.array(entry, { maxLength: 150, size: 'max' })
  const kinds = [
    from,
    (elements: any[]) => (isSet ? new Set(elements) : new Map(elements)),
    ...others,
  ]

  /** An old version, which shares nodes with the current one, or an unrelated collection. */
  const operand = fc.oneof(pick, fc.tuple(pick, entries))
  const resolve = (world: KeyedWorld, given: number | [number, Entry[]]): Held => {
    if (typeof given === 'number') return world.version(given)
    const model = world.modelOf(given[1])
    return { real: kinds[given[0] % kinds.length](world.elements([...model.values()])), model }
  }

  const algebra = (name: string, onlyMine: boolean, both: boolean, onlyTheirs: boolean) =>
    operation<KeyedWorld, [any, boolean]>(
      fc.tuple(operand, fc.boolean()),
      (world, [given, asked]) => {
        const other = resolve(world, given)
        const combines = asked && both && !isSet
        const combine = (mine: any, theirs: any) => (2 * (mine || 0) + (theirs || 0)) % 7
        const model: Contents = new Map()
        for (const [id, [k, mine]] of world.current.model) {
          const theirs = other.model.get(id)
          if (!(theirs ? both : onlyMine)) continue
          const plain = theirs && onlyTheirs && !isSet ? theirs[1] : mine
          model.set(id, [k, theirs && combines ? combine(mine, theirs[1]) : plain])
        }
        for (const element of onlyTheirs ? other.real : []) {
          const id = world.id(isSet ? element : element[0])
          if (!world.current.model.has(id)) model.set(id, other.model.get(id)!)
        }
        world.written(world.current.real[name](other.real, combines ? combine : undefined), model)
      },
    )

  return {
    store: write(
      entry,
      (world, real, model, [k, v]) => (
        world.store(model, [k, v]),
        isSet ? real.add(k) : real.set(k, v)
      ),
      6,
    ),
    storeAll: write(
      entries,
      (world, real, model, all) => {
        for (const one of all) world.store(model, one)
        return isSet ? real.addAll(world.elements(all)) : real.setAll(all)
      },
      4,
    ),
    storeOrThrow: write(entry, (world, real, model, [k, v]) => {
      const attempt = () => (isSet ? real.addOrThrow(k) : real.insertOrThrow(k, v))
      if (model.has(world.id(k))) return (assert.throws(attempt, KeyExistsError), real)
      world.store(model, [k, v])
      return attempt()
    }),
    delete: write(
      fc.tuple(key, pick),
      (world, real, model, [given, i]) => {
        const k = i % 4 && model.size ? [...model.values()][i % model.size][0] : given
        const present = model.delete(world.id(k))
        if (real !== world.builder.real) return real.delete(k)
        assert.equal(real.delete(k), present)
        return real
      },
      4,
    ),
    deleteMany: write(
      fc.tuple(pick, pick, fc.nat(2)),
      (world, real, model, [start, length, gap]) => {
        const doomed = world
          .entries(model)
          .slice(start % (model.size + 1))
          .filter((_, i) => i < length % 100 && i % (gap + 1) === 0)
          .map(([k]) => k)
        for (const k of doomed) model.delete(world.id(k))
        return real.deleteAll(doomed)
      },
    ),
    clear: write(fc.nat(3), (_, real, model, n) => (n ? real : (model.clear(), real.clear())), 1),
    from: operation(entries, (world, all) =>
      world.keep(from(world.elements(all)), world.modelOf(all)),
    ),
    branch: operation(pick, (world, i) => void (world.current = world.version(i)), 2),
    transient: operation(
      fc.constant(0),
      (world) => {
        world.builder = {
          real: world.current.real.transient(),
          model: new Map(world.current.model),
        }
      },
      2,
    ),
    persistent: operation(
      fc.constant(0),
      (world) => {
        world.keep(world.builder.real.persistent(), new Map(world.builder.model))
      },
      3,
    ),
    partition: operation(fc.tuple(fc.nat(6), fc.boolean()), (world, [n, useFilter]) => {
      const { real, model } = world.current
      const kept = new Set([...model.keys()].filter((_, i) => (n < 2 ? n : i % (n * n) > 0)))
      const test = (v: any, k: any) => kept.has(world.id(isSet ? v : k))
      const side = (wanted: boolean) =>
        new Map([...model].filter(([id]) => kept.has(id) === wanted))
      const [passed, failed] = real.partition(test)
      world.versions.push({ real: failed, model: side(false) })
      world.written(useFilter ? real.filter(test) : passed, side(true))
    }),
    union: algebra('union', true, true, true),
    intersection: algebra('intersection', false, true, false),
    difference: algebra('difference', true, false, false),
    ...(isSet && {
      symmetricDifference: algebra('symmetricDifference', true, false, true),
      relations: operation(operand, (world, given) => {
        const { real, model } = world.current
        const other = resolve(world, given)
        const common = [...model.keys()].filter((id) => other.model.has(id)).length
        assert.equal(real.isSubsetOf(other.real), common === model.size)
        assert.equal(real.isSupersetOf(other.real), common === other.model.size)
        assert.equal(real.isDisjointFrom(other.real), common === 0)
      }),
    }),
    compare: operation(
      operand,
      (world, given) => {
        const other = resolve(world, given)
        if (other.real.transient) assertDiff(world, world.current, other)
      },
      3,
    ),
    read: operation(
      fc.tuple(fc.boolean(), key),
      (world, [inBuilder, k]) => {
        const { real, model } = inBuilder ? world.builder : world.current
        const found = model.get(world.id(k))
        assert.equal(real.has(k), !!found)
        assert.equal(real.get(k), found?.[1])
        if (!isSet) assert.equal(real.get(k, 'none'), found ? found[1] : 'none')
        const seen: Entry[] = []
        real.forEach((v: any, key: any) => seen.push([key, v]))
        assert.deepEqual(world.elements(seen), real.toArray())
        assert.deepEqual(
          [...real.keys()],
          seen.map(([key]) => key),
        )
        assert.deepEqual(
          [...real.values()],
          seen.map(([, v]) => v),
        )
      },
      3,
    ),
    throwInCallback: operation(fc.tuple(fc.nat(20), entries), (world, [limit, all]) => {
      const { real } = world.current
      if (limit >= real.size) return
      assert.throws(() => real.filter(failingAfter(limit, () => false)), Planned)
      assert.throws(() => real.map(failingAfter(limit, (v) => (isSet ? v : 'x'))), Planned)
      if (!isSet)
        assert.throws(
          () =>
            real.union(
              real,
              failingAfter(limit, () => 'x'),
            ),
          Planned,
        )
      const edit = (builder: any) => {
        builder.deleteAll(all.map(([k]) => k))
        throw new Planned()
      }
      assert.throws(() => real.withMutations(edit), Planned)
    }),
  }
}

function assertDiff(world: KeyedWorld, older: Held, newer: Held) {
  const expected = new Map<unknown, object>()
  for (const id of new Set([...older.model.keys(), ...newer.model.keys()])) {
    const [a, b] = [older.model.get(id), newer.model.get(id)]
    if (a && b && (world.isSet || Object.is(a[1], b[1]))) continue
    const values = world.isSet ? {} : { ...(a && { before: a[1] }), ...(b && { after: b[1] }) }
    expected.set(id, {
      type: a && b ? 'changed' : a ? 'removed' : 'added',
      key: (a ?? b)![0],
      ...values,
    })
  }
  const changes = [...older.real.diff(newer.real)]
  assert.equal(changes.length, expected.size)
  assert.deepEqual(new Map(changes.map((change) => [world.id(change.key), change])), expected)
  assert.equal(older.real.equals(newer.real), expected.size === 0)
  const patched = older.real.patch(changes)
  assert.ok(patched.equals(newer.real))
  assert.equal(patched.hashCode(), world.subject.from([...newer.real]).hashCode())
}
