import type { CodecOptions } from '../codec/index.js'
import { checkSettings } from '../codec/options.js'

/** A store's loaded rows are frozen, as the table adapter's own are. A bad option throws at once. */
export function forStore(options: CodecOptions | undefined): CodecOptions {
  checkSettings(options)
  return { ...options, freeze: options?.freeze ?? true }
}
