export const REDIS_URL_FORM =
  'a URL like redis://user:password@host:6379/0 or rediss://…, with special characters percent-encoded'

/** The parts that errors need. A URL with no host is none, or the client would try a default one. */
export function parseRedisUrl(url: unknown): { host: string; password: string } | undefined {
  if (typeof url !== 'string' || !/^rediss?:\/\/\S+$/.test(url)) return undefined
  try {
    const { host, pathname, hash, username, password } = new URL(url)
    decodeURIComponent(username)
    const valid = host && !hash && /^(\/\d*)?$/.test(pathname) && !/\?.*@/.test(url)
    return valid ? { host, password: decodeURIComponent(password) } : undefined
  } catch {
    return undefined
  }
}
