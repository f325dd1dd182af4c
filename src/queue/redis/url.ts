export const REDIS_URL_FORM =
  'a URL like redis://user:password@host:6379/0 or rediss://…, with special characters percent-encoded, and no query but ?family=4 or 6'

/** What a URL says. What it leaves out is `undefined`. */
export interface RedisAddress {
  readonly host: string
  readonly port: number | undefined
  readonly username: string | undefined
  readonly password: string | undefined
  readonly db: number | undefined
  readonly family: number | undefined
  readonly secure: boolean
}

const numberOrNothing = (text: string | null): number | undefined =>
  text ? Number(text) : undefined

/** A URL with no host is none, or the client would try a default one. */
export function parseRedisUrl(url: unknown): RedisAddress | undefined {
  if (typeof url !== 'string' || !/^rediss?:\/\/\S+$/.test(url)) return undefined
  try {
    const parts = new URL(url)
    const { hostname, pathname, search, hash } = parts
    // Any other query would be ignored in silence.
    if (!hostname || hash || !/^(\/\d*)?(\?family=[046])?$/.test(pathname + search))
      return undefined
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: numberOrNothing(parts.port),
      username: decodeURIComponent(parts.username) || undefined,
      password: decodeURIComponent(parts.password) || undefined,
      db: numberOrNothing(pathname.slice(1)),
      family: numberOrNothing(parts.searchParams.get('family')),
      secure: parts.protocol === 'rediss:',
    }
  } catch {
    return undefined
  }
}

export function isUrlList(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every(parseRedisUrl)
}
