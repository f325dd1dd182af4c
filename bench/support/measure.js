import Benchmark from 'benchmark'
import { passTurn } from './turns.js'

// Otherwise `benchmark` recompiles each function from its text, and loses its closure.
Benchmark.support.decompilation = false

/** The mean, without the fastest and the slowest fifth. */
function trimmedMean(numbers) {
  const cut = Math.round(numbers.length / 5)
  const kept = numbers.toSorted((a, b) => a - b).slice(cut, numbers.length - cut)
  return kept.reduce((sum, number) => sum + number) / kept.length
}

/** How long a row is measured. The quick mode shortens it. */
export const sampling = { warmUpMs: 60, sampleMs: 4, samples: 15 }

/** A run this long is its own sample: `benchmark` would repeat it many times over. */
const SLOW_RUN_MS = 40

/** About how long the samples of such runs go on. */
export const SLOW_ROW_MS = 500

/** Keeps results in use, so that the compiler cannot drop the work. */
export const sink = { result: undefined }

function timeOnce(run) {
  const start = performance.now()
  sink.result = run()
  return performance.now() - start
}

/** Milliseconds for each of a few runs: more of them, the shorter they are. */
function sampleSlow(run, firstMs) {
  const count = Math.max(Math.floor(SLOW_ROW_MS / firstMs), 3)
  return Array.from({ length: count }, () => {
    passTurn()
    return timeOnce(run)
  })
}

/** Milliseconds for one run, in each sample. */
function sampleFast(run) {
  const benchmark = new Benchmark(() => void (sink.result = run()), {
    minTime: sampling.sampleMs / 1000,
    minSamples: sampling.samples,
    maxTime: 0.01,
    onCycle: () => passTurn(),
  })
  passTurn()
  benchmark.run()
  if (benchmark.error) throw benchmark.error
  return benchmark.stats.sample.map((seconds) => seconds * 1000)
}

/**
 * Nanoseconds for each of the `operations` that one call of `run` does. `check` gets a result of
 * `run`, and throws if it is wrong.
 */
export function time(run, operations, check) {
  // Garbage from earlier rows must not be collected on this row's time.
  globalThis.gc()
  let last = timeOnce(run)
  check(sink.result)
  for (let spent = last; spent < sampling.warmUpMs; spent += last) last = timeOnce(run)
  const samples = last > SLOW_RUN_MS ? sampleSlow(run, last) : sampleFast(run)
  return { unit: 'ns', value: (trimmedMean(samples) * 1e6) / operations }
}

/** Like `time`, for one long run that waits on something. */
export async function timeAsync(run, operations, check) {
  const start = performance.now()
  const result = await run()
  const value = ((performance.now() - start) * 1e6) / operations
  check(result)
  return { unit: 'ns', value }
}

function settledMemory() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** Bytes that the result of `make` keeps alive, for each of its `parts`. */
export function retained(make, parts, check) {
  sink.result = undefined
  const before = settledMemory()
  sink.result = make()
  const value = (settledMemory() - before) / parts
  check(sink.result)
  return { unit: 'B', value }
}
