export const REDIS_URL_FORM =
  'a URL like redis://user:password@host:6379/0 or rediss://…, with special characters percent-encoded, and no query but ?family=4 or 6'

/** The parts that errors need. A URL with no host is none, or the client would try a default one. */
export function parseRedisUrl(url: unknown): { host: string; password: string } | undefined {
  if (typeof url !== 'string' || !/^rediss?:\/\/\S+$/.test(url)) return undefined
  try {
    const { host, pathname, search, hash, username, password } = new URL(url)
    decodeURIComponent(username)
    // The client would let a query override its settings, the host and the keys' names among them.
    const valid = host && !hash && /^(\/\d*)?(\?family=[046])?$/.test(pathname + search)
    return valid ? { host, password: decodeURIComponent(password) } : undefined
  } catch {
    return undefined
  }
}
