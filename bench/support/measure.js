import Benchmark from 'benchmark'

// Otherwise `benchmark` recompiles each function from its text, and loses its closure.
Benchmark.support.decompilation = false

function median(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** How long a row is measured. The quick mode shortens it. */
export const sampling = { warmUpMs: 60, sampleMs: 8, samples: 7 }

/** A run this long is its own sample: `benchmark` would repeat it many times over. */
const SLOW_RUN_MS = 150

/** Keeps results in use, so that the compiler cannot drop the work. */
export const sink = { result: undefined }

function timeOnce(run) {
  const start = performance.now()
  sink.result = run()
  return performance.now() - start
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
  if (last > SLOW_RUN_MS) {
    return { unit: 'ns', value: (median([last, timeOnce(run), timeOnce(run)]) * 1e6) / operations }
  }
  const benchmark = new Benchmark(() => void (sink.result = run()), {
    minTime: sampling.sampleMs / 1000,
    minSamples: sampling.samples,
    maxTime: 0.01,
  })
  benchmark.run()
  if (benchmark.error) throw benchmark.error
  return { unit: 'ns', value: (median(benchmark.stats.sample) * 1e9) / operations }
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
